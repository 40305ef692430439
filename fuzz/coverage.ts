// Counts the branches that an input takes, by adding a counter to each as its module is loaded.
// Jazzer.js does the same, but its native part needs a later C library than Debian 12 has.
import { registerHooks, stripTypeScriptTypes } from 'node:module';
import { parseAst } from 'vite';

interface Syntax {
  type: string;
  start: number;
  end: number;
}

const GUIDING = /\/(main\/(formats|images|files|geometry|library|textures|export\/batch)|shared)\//;
/** The parts of each kind of syntax that may or may not run. */
const BRANCHES: Record<string, string[] | undefined> = {
  IfStatement: ['consequent', 'alternate'],
  ConditionalExpression: ['consequent', 'alternate'],
  LogicalExpression: ['right'],
  ArrowFunctionExpression: ['body'],
  ForStatement: ['body'],
  ForOfStatement: ['body'],
  WhileStatement: ['body'],
  SwitchCase: ['consequent'],
};

/** The offspring of one slow input would take up the whole run. */
const MOST_STEPS = 40_000;

const hits = new Uint32Array(65_536);
/** For each branch, a bit for each order of magnitude of times that an input has taken it. */
const reached = new Uint8Array(hits.length);
let branchCount = 0;

/** Of modules that are imported from now on. */
export function countBranches(): void {
  Object.assign(globalThis, { __hits: hits });
  registerHooks({
    load(url, context, next) {
      const loaded = next(url, context);
      if (loaded.format !== 'module-typescript' || !GUIDING.test(url)) return loaded;
      const source = stripTypeScriptTypes(Buffer.from(loaded.source as Uint8Array).toString());
      return { format: 'module', source: withCounters(source) };
    },
  });
}

/** Whether what has run since the last call did, in few steps, something that nothing before it did. */
export function tookNewPath(): boolean {
  let steps = 0;
  for (let branch = 0; branch < branchCount; branch++) steps += hits[branch];
  let isNew = false;
  for (let branch = 0; branch < branchCount && steps <= MOST_STEPS; branch++) {
    if (hits[branch] === 0) continue;
    const magnitude = 1 << Math.min(3, (33 - Math.clz32(hits[branch])) >> 2);
    isNew ||= (reached[branch] & magnitude) === 0;
    reached[branch] |= magnitude;
  }
  hits.fill(0, 0, branchCount);
  return isNew;
}

export function branchesReached(): number {
  return reached.filter(Boolean).length;
}

/** Lines keep their numbers, for the sake of stack traces. */
function withCounters(source: string): string {
  const insertions: [at: number, text: string][] = [];
  const visit = (node: Syntax, isBranch: boolean): void => {
    const isBlock = node.type === 'BlockStatement';
    const isStatement = /Statement|Declaration/.test(node.type);
    const isWrapped = isBranch && !isBlock && !node.type.endsWith('Declaration');
    if (isBlock) insertions.push([node.start + 1, `__hits[${branchCount++}]++;`]);
    if (isWrapped) {
      const counter = `__hits[${branchCount++}]++`;
      insertions.push([node.start, isStatement ? `{${counter};` : `(${counter},`]);
    }
    for (const [key, value] of Object.entries(node)) {
      for (const child of [value as unknown].flat().filter(isSyntax)) {
        visit(child, BRANCHES[node.type]?.includes(key) ?? false);
      }
    }
    if (isWrapped) insertions.push([node.end, isStatement ? '}' : ')']);
  };
  visit(parseAst(source), false);

  insertions.sort(([a], [b]) => a - b);
  const pieces = insertions.map(([at, text], i) => source.slice(insertions[i - 1]?.[0], at) + text);
  return pieces.join('') + source.slice(insertions.at(-1)?.[0]);
}

function isSyntax(value: unknown): value is Syntax {
  return typeof value === 'object' && value !== null && 'type' in value && 'start' in value;
}
