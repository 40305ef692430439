#!/usr/bin/env node
// The `vitrine` command: the built program, under a Node that can run it.
import { fileURLToPath } from 'node:url';
import { nodeIsRecent, rerunOnRecentNode } from './node24.js';

const program = new URL('../dist/node/cli.js', import.meta.url);

if (nodeIsRecent) await import(program.href);
else rerunOnRecentNode(fileURLToPath(program));
