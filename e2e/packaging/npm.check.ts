import { existsSync, mkdirSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from '@playwright/test';
import { PROJECT } from '../shells.ts';
import { run, test, tryCommand, tryServing, writeModels } from './trials.ts';

/** The oldest Node on the PATH, which does the installing, and the one that runs these tests. */
function nodesToTry() {
  const major = (node: string) => Number.parseInt(run(node, ['--version']).slice(1));
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, 'node'));
  const [oldest] = onPath.filter((it) => existsSync(it)).sort((a, b) => major(a) - major(b));
  return [...new Set([oldest, process.execPath])];
}

/** Without the project's tools, or the settings that `npm run` passes down. */
function environmentFor(node: string) {
  const isOwn = (name: string) => /^npm_(package_|lifecycle_|config_local_prefix)/.test(name);
  const inherited = Object.entries(process.env).filter(([name]) => !isOwn(name));
  const folders = process.env.PATH.split(delimiter).filter((it) => !it.includes('node_modules'));
  return { ...Object.fromEntries(inherited), PATH: [dirname(node), ...folders].join(delimiter) };
}

const SOURCES = {
  'the packed tarball': (scratch: string) => {
    const printed = run('npm', ['pack', '--pack-destination', scratch], { cwd: PROJECT });
    return join(scratch, printed.trim().split('\n').at(-1));
  },
  'a git URL, at the latest commit': () => `git+${pathToFileURL(PROJECT)}`,
};

for (const [name, sourceIn] of Object.entries(SOURCES)) {
  test(`npm installs a working command from ${name}`, async ({ scratch }) => {
    const nodes = nodesToTry();
    console.log(`On Node ${nodes.map((node) => run(node, ['--version']).trim()).join(' and ')}`);
    const cwd = join(scratch, 'empty');
    mkdirSync(cwd);
    const flags = ['--prefix', cwd, '--prefer-offline', '--no-audit', '--no-fund'];
    run('npm', ['install', ...flags, sourceIn(scratch)], { cwd, env: environmentFor(nodes[0]) });
    expect(existsSync(join(cwd, 'node_modules', 'vite'))).toBe(false);

    const vitrine = join(cwd, 'node_modules', '.bin', 'vitrine');
    const models = writeModels(scratch);
    for (const node of nodes) {
      const trial = { scratch, models, env: environmentFor(node) };
      tryCommand(vitrine, trial);
      await tryServing(vitrine, trial);
    }
  });
}
