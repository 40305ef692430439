import { checkLimit } from '../../shared/check-limit.ts';
import { LIMITS } from '../../shared/limits.ts';

export interface Instance<Use> {
  use: Use;
  /** An index into the list, always lower than the instance's own. */
  parent: number | null;
}

/** Definitions that use each other, any number of times. */
export interface UseGraph<Use> {
  definitionOf(use: Use): object;
  usesWithin(use: Use): Use[];
  /** Told of a use that lies within its own definition, which is left out. */
  onCycle(use: Use): void;
}

/** Unfolds the graph into a tree, depth first. */
export function unfoldInstances<Use>(roots: Use[], graph: UseGraph<Use>): Instance<Use>[] {
  const instances: Instance<Use>[] = [];
  const open = new Set<object>();
  const path: { definition: object; index: number | null; uses: Iterator<Use> }[] = [
    { definition: roots, index: null, uses: roots.values() },
  ];
  for (let steps = 0; path.length > 0;) {
    const above = path[path.length - 1];
    const next = above.uses.next();
    if (next.done) {
      open.delete(above.definition);
      path.pop();
      continue;
    }
    checkInstanceCount(++steps);
    const use = next.value;
    const definition = graph.definitionOf(use);
    if (open.has(definition)) {
      graph.onCycle(use);
      continue;
    }
    open.add(definition);
    const index = instances.push({ use, parent: above.index }) - 1;
    path.push({ definition, index, uses: graph.usesWithin(use).values() });
  }
  return instances;
}

export function checkInstanceCount(count: number): void {
  checkLimit(count, LIMITS.instances, 'objects, with each instance counted');
}
