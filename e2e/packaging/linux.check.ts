import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, globSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import manifest from '../../package.json' with { type: 'json' };
import { skipWithout } from '../app.ts';
import { corpusFolder } from '../corpus.ts';
import { PROJECT, SHELLS } from '../shells.ts';
import { run, test, tryCommand, tryServing, tryWindow, writeModels } from './trials.ts';

/** The older Electron that can stand in for the project's can't load the engine's SQLite. */
const env = process.env.ELECTRON_OVERRIDE_DIST_PATH
  ? { ...process.env, VITRINE_ENGINE_NODE: process.execPath }
  : process.env;

const built = (extension: string) => globSync(join(PROJECT, 'release', `*.${extension}`));

/** In the binary they follow a marker, a version and their count, as the digits 0 and 1. */
function fusesOf(program: string) {
  const marker = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX';
  const bytes = readFileSync(program);
  const start = bytes.indexOf(marker) + marker.length + 2;
  const [runAsNode, , nodeOptions, inspector, asarIntegrity, onlyAsar] = bytes
    .toString('latin1', start, start + 6)
    .split('')
    .map((digit) => digit === '1');
  return { runAsNode, nodeOptions, inspector, asarIntegrity, onlyAsar };
}

test.skip(process.platform !== 'linux');

test.beforeAll(() => {
  test.setTimeout(15 * 60_000);
  skipWithout(SHELLS.electron.lacks());
  for (const path of [...built('tar.gz'), ...built('deb')]) rmSync(path);
  run(process.execPath, [join(PROJECT, 'build', 'run.js'), 'package', 'tar.gz', 'deb'], {
    env: { ...process.env, ELECTRON_BUILDER_COMPRESSION_LEVEL: '0' },
  });
});

test('the tar.gz runs where it is unpacked, and indexes real files', async ({ scratch }) => {
  run('tar', ['-xzf', ...built('tar.gz'), '-C', scratch, '--strip-components=1']);
  const app = join(scratch, 'vitrine-desktop');
  expect(fusesOf(app)).toEqual({
    runAsNode: true,
    nodeOptions: false,
    inspector: false,
    asarIntegrity: true,
    onlyAsar: true,
  });
  for (const name of Object.keys(manifest.dependencies))
    expect(existsSync(join(scratch, 'resources/app.asar.unpacked/node_modules', name))).toBe(true);

  const vitrine = join(scratch, 'vitrine');
  symlinkSync('resources/bin/vitrine', vitrine);
  const trial = { scratch, models: corpusFolder('real/truespace'), env };
  await tryWindow(app, trial);
  tryCommand(vitrine, trial);
  await tryServing(vitrine, trial);
  // As it runs for a user: in the package's own Electron.
  expect(run(vitrine, ['--version'])).toBe(`${manifest.version}\n`);
});

test('the .deb installs the app, its command and its file types', async ({ scratch }) => {
  test.skip(!process.env.VITRINE_TEST_DPKG, 'It changes the system. Set VITRINE_TEST_DPKG=1.');
  expect(spawnSync('dpkg', ['--status', 'vitrine']).status, 'already installed').not.toBe(0);
  try {
    run('dpkg', ['--install', ...built('deb')]);
    const entry = readFileSync('/usr/share/applications/vitrine-desktop.desktop', 'utf8');
    expect(entry).toContain('Exec=/opt/Vitrine/vitrine-desktop %U');
    expect(entry).toMatch(/^MimeType=.*model\/x-cob;.*model\/gltf-binary;/m);
    expect(entry).not.toContain('blend');

    const models = writeModels(scratch);
    tryCommand('/usr/bin/vitrine', { scratch, models, env });

    // With no command it opens the window, whose shell alone writes a log.
    const library = join(scratch, 'library');
    const app = spawn('/usr/bin/vitrine', ['--library', library, models], { env, stdio: 'ignore' });
    const exited = once(app, 'exit');
    const search = () => spawnSync('/usr/bin/vitrine', ['--library', library, 'search'], { env });
    try {
      await expect.poll(() => existsSync(join(library, 'logs', 'vitrine.log'))).toBe(true);
      await expect.poll(() => String(search().stdout)).toContain('crate.cob');
    } finally {
      app.kill();
      await exited;
    }
  } finally {
    run('dpkg', ['--purge', 'vitrine']);
  }
  expect(globSync(['/opt/Vitrine', '/usr/bin/vitrine*'])).toEqual([]);
});
