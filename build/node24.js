// Plain JavaScript, because it runs before any build, on whichever Node the person has.
import { spawnSync } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { handOver } from '../main/cli/hand-over.js';

const REQUIRED_MAJOR = 24;
const INSTALLERS = ['micromamba', 'mamba', 'conda'];

export const nodeIsRecent = Number.parseInt(process.versions.node) >= REQUIRED_MAJOR;

/**
 * Runs a script under Node 24, which is fetched once from conda-forge, and exits as it does.
 * @param {string} script
 * @returns {void}
 */
export function rerunOnRecentNode(script) {
  const node = cachedNode();
  const PATH = dirname(node) + delimiter + (process.env.PATH ?? '');
  handOver(node, [script, ...process.argv.slice(2)], { ...process.env, PATH });
}

/** @returns {string} */
function cachedNode() {
  const cache = process.env.XDG_CACHE_HOME || join(homedir(), '.cache');
  const prefix = join(cache, 'vitrine', `node-${REQUIRED_MAJOR}`);
  const node = join(prefix, process.platform === 'win32' ? 'node.exe' : 'bin/node');
  // Written last, so that an interrupted download is never taken for a whole one.
  const stamp = join(prefix, '.complete');
  if (!existsSync(stamp)) {
    fetchNode(prefix);
    writeFileSync(stamp, '');
  }
  return node;
}

/**
 * @param {string} prefix
 * @returns {void}
 */
function fetchNode(prefix) {
  const problem = `Vitrine needs Node ${REQUIRED_MAJOR} or later, and this is ${process.version}.`;
  const advice = `Install Node ${REQUIRED_MAJOR} from https://nodejs.org and try again.`;
  const installer = INSTALLERS.find((name) => spawnSync(name, ['--version']).status === 0);
  if (!installer) {
    console.error(`${problem} ${advice}`);
    process.exit(1);
  }
  console.error(`${problem} Fetching it once with ${installer}, into ${prefix}`);
  rmSync(prefix, { recursive: true, force: true });
  const channel = ['--override-channels', '-c', 'conda-forge'];
  const create = ['create', '-q', '-y', '-p', prefix, ...channel, `nodejs=${REQUIRED_MAJOR}`];
  // Its output goes to stderr, because stdout may be promised to hold only JSON.
  if (spawnSync(installer, create, { stdio: ['ignore', 2, 2] }).status !== 0) {
    console.error(`${installer} could not fetch it. ${advice}`);
    process.exit(1);
  }
}
