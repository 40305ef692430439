export interface TreeRow {
  index: number;
  depth: number;
  hasChildren: boolean;
}

/** The rows of a tree whose items each name their parent, without what is inside closed ones. */
export function treeRows(
  parents: (number | null)[],
  closed: { has(index: number): boolean },
): TreeRow[] {
  const children = new Map<number | null, number[]>();
  parents.forEach((parent, index) => {
    const siblings = children.get(parent);
    if (siblings) siblings.push(index);
    else children.set(parent, [index]);
  });

  const rows: TreeRow[] = [];
  // A stack and no recursion: a file decides how deep this goes.
  const stack: TreeRow[] = [];
  const push = (parent: number | null, depth: number): void => {
    for (const index of children.get(parent)?.toReversed() ?? []) {
      stack.push({ index, depth, hasChildren: children.has(index) });
    }
  };
  push(null, 0);
  for (let row = stack.pop(); row; row = stack.pop()) {
    rows.push(row);
    if (!closed.has(row.index)) push(row.index, row.depth + 1);
  }
  return rows;
}
