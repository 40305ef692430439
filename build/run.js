// Every npm script starts here, so that it works on a fresh clone and on an older Node.
import { fileURLToPath } from 'node:url';
import { nodeIsRecent, rerunOnRecentNode } from './node24.js';

const tasks = new URL('tasks.ts', import.meta.url);

if (nodeIsRecent) await import(tasks.href);
else rerunOnRecentNode(fileURLToPath(tasks));
