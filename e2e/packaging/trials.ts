// What every installed Vitrine must do, however it got there.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { test as base, chromium, expect } from '@playwright/test';
import { boxFile } from '../../main/formats/truespace/box.fixture.ts';
import { SOFTWARE_GL } from '../shells.ts';

/** A folder outside the checkout, from which nothing can find the project's packages. */
export const test = base.extend<{ scratch: string }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  scratch: async ({}, use) => {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), 'vitrine package ')));
    await use(folder);
    rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
  },
});

export function run(program: string, args: string[], options = {}) {
  // On Windows the command is a batch file, which only a shell can start.
  const shell = program.endsWith('.cmd');
  const [file, ...rest] = [program, ...args].map((word) => (shell ? `"${word}"` : word));
  return execFileSync(file, rest, { encoding: 'utf8', stdio: 'pipe', shell, ...options });
}

export function writeModels(scratch: string) {
  const models = join(scratch, 'models');
  mkdirSync(models);
  writeFileSync(join(models, 'crate.cob'), boxFile());
  return models;
}

export interface Trial {
  scratch: string;
  models: string;
  env: NodeJS.ProcessEnv;
}

function withNewLibrary({ scratch, env }: Trial) {
  const library = mkdtempSync(join(scratch, 'library-'));
  return { cwd: scratch, env: { ...env, VITRINE_LIBRARY: library } };
}

/** Indexes the models, which takes SQLite and the workers, and exports one. */
export function tryCommand(vitrine: string, trial: Trial) {
  const options = withNewLibrary(trial);
  const json = (...args: string[]) => JSON.parse(run(vitrine, [...args, '--json'], options));
  const { added, failed } = json('index', trial.models);
  expect([added > 0, failed]).toEqual([true, 0]);
  const [{ path }] = json('search', 'triangles:>0').assets;
  const out = mkdtempSync(join(trial.scratch, 'out-'));
  const [{ outputs }] = json('export', path, '--to', 'glb', '--out', out).files;
  expect(readFileSync(outputs[0], 'latin1')).toMatch(/^glTF.*"POSITION"/s);
}

export async function tryServing(vitrine: string, trial: Trial) {
  const options = withNewLibrary(trial);
  const server = spawn(vitrine, ['serve'], { ...options, stdio: ['ignore', 'pipe', 'ignore'] });
  const exited = once(server, 'exit');
  try {
    const [url] = await Promise.race([once(createInterface(server.stdout), 'line'), exited]);
    const get = (path: string) => fetch(new URL(path + new URL(url).search, url));
    const [, script] = /<script.* src="(.*?)"/.exec(await (await get('/')).text());
    expect((await get(script)).status).toBe(200);
    expect(await (await get('/api/overview')).json()).toMatchObject({ assets: 0 });
  } finally {
    server.kill();
    await exited;
  }
}

/**
 * Starts the app on the models, and waits for thumbnails and a preview. Playwright's own way to
 * start Electron needs the inspector, which a fuse has turned off.
 */
export async function tryWindow(program: string, trial: Trial) {
  const options = withNewLibrary(trial);
  const sandbox = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const args = [...sandbox, ...SOFTWARE_GL, '--remote-debugging-port=0', trial.models];
  const app = spawn(program, args, { ...options, stdio: 'ignore' });
  const exited = once(app, 'exit');
  try {
    const portFile = join(options.env.VITRINE_LIBRARY, 'window', 'DevToolsActivePort');
    const port = () => existsSync(portFile) && Number.parseInt(readFileSync(portFile, 'utf8'));
    await expect.poll(port, { timeout: 120_000 }).toBeTruthy();
    const browser = await chromium.connectOverCDP(`http://127.0.0.1:${port()}`, {
      noDefaults: true,
    });
    const [context] = browser.contexts();
    const page = context.pages()[0] ?? (await context.waitForEvent('page'));
    const tile = page
      .getByRole('option')
      .filter({ has: page.locator('img') })
      .first();
    await tile.click({ timeout: 120_000 });
    await expect(page.getByRole('button', { name: 'Frame the model' })).toBeVisible();
    await page.evaluate(() => void setTimeout(close));
    expect(await exited).toEqual([0, null]);
  } finally {
    app.kill();
    await exited;
  }
}
