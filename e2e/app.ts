import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { test as base, expect, type Locator } from '@playwright/test';
import { SHELLS, type Shell } from './shells.ts';

/** The workers give way to everything else, so on a busy machine they are by far the slowest. */
const WHILE_INDEXING = { timeout: 90_000, intervals: [100] };

/** Vitrine on a library of its own, with a scratch folder to put models in. */
export class App {
  readonly scratch = realpathSync(mkdtempSync(join(tmpdir(), 'vitrine-e2e-')));
  readonly library = join(this.scratch, 'library');
  readonly models = join(this.scratch, 'models');
  readonly pageErrors: string[] = [];
  shell!: Shell;
  private readonly kind: keyof typeof SHELLS;

  constructor(kind: keyof typeof SHELLS) {
    this.kind = kind;
    mkdirSync(this.models);
  }

  get page() {
    return this.shell.page;
  }

  get tiles() {
    return this.results.getByRole('option');
  }

  get results() {
    return this.page.getByRole('listbox', { name: /^(Models|Embedded images)$/ });
  }

  get tally() {
    return this.page.getByRole('status');
  }

  get inspector() {
    return this.page.getByRole('complementary', { name: 'Inspector' });
  }

  /** Above the problems. The grid moves when they come, and a click at that moment is lost. */
  get causes() {
    return this.page.getByRole('list', { name: 'Causes' }).getByRole('listitem');
  }

  get canvas() {
    return this.page.locator('canvas');
  }

  async start(...folders: string[]) {
    await this.stop();
    this.shell = await SHELLS[this.kind].open(this.library, folders);
    this.page.setDefaultTimeout(30_000);
    this.page.on('pageerror', (error) => this.pageErrors.push(String(error)));
    this.page.on('console', (message) => {
      if (message.text().includes('Content Security Policy')) this.pageErrors.push(message.text());
    });
    await this.page.getByRole('main').waitFor();
  }

  /** Until the library has this many models, and has read them all. */
  async indexed(assets: number) {
    const overview = () => this.page.evaluate(async () => (await fetch('/api/overview')).json());
    await expect.poll(overview, WHILE_INDEXING).toMatchObject({ assets, waiting: 0 });
  }

  async stop() {
    await this.shell?.close();
    this.shell = undefined;
  }

  write(name: string, bytes: Uint8Array | string) {
    const path = join(this.models, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, bytes);
    return path;
  }

  tile(name: string) {
    return this.tiles.filter({ has: this.page.getByText(name, { exact: true }) });
  }

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true });
  }

  field(name: string) {
    return this.page.getByRole('textbox', { name, exact: true });
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async tabTo(target: Locator, mostStops = 60) {
    await expect(target).toBeEnabled();
    for (let stops = 0; !(await target.evaluate((it) => it === document.activeElement)); stops++) {
      expect(stops, `Tab reaches ${target}`).toBeLessThan(mostStops);
      await this.press('Tab');
    }
  }

  /** Behind a dialog that is still closing, typing does nothing and reports no error. */
  private dialogsClosed() {
    return expect(this.page.getByRole('dialog')).toHaveCount(0);
  }

  /** Until the tiles of the search before can no longer be taken for those of this one. */
  private answered() {
    return expect(this.results.and(this.page.locator('[aria-busy=true]'))).toHaveCount(0);
  }

  async search(query: string) {
    await this.dialogsClosed();
    await this.page.getByRole('searchbox').fill(query);
    await this.answered();
  }

  /** A sidebar row shows its buttons only under the pointer or with the focus. */
  async useRowButton(name: string) {
    await this.dialogsClosed();
    await expect(this.button(name)).toBeEnabled();
    await this.button(name).press('Enter');
  }

  /** Runs a command by the palette. */
  async command(name: string) {
    await this.dialogsClosed();
    await this.page.keyboard.press('ControlOrMeta+k');
    await expect(this.page.getByRole('combobox', { name: 'Command' })).toBeFocused();
    await this.page.keyboard.insertText(name);
    const palette = this.page.getByRole('dialog', { name: 'Commands' });
    await expect(palette.getByRole('option', { selected: true })).toContainText(name);
    await this.page.keyboard.press('Enter');
    await expect(palette).toBeHidden();
  }

  /**
   * Waits for a text that may be gone again before Playwright would look, and at that very moment
   * clicks a button, if one is named. To be called before what brings the text about.
   */
  async watchFor(text: RegExp, button?: string) {
    const watch = await this.page.evaluateHandle(
      ({ text, button }) => {
        const watch = { hasSeen: false };
        const watcher = new MutationObserver(() => {
          if (!text.test(document.body.textContent)) return;
          watcher.disconnect();
          watch.hasSeen = true;
          if (button) document.querySelector<HTMLElement>(`[aria-label="${button}"]`).click();
        });
        watcher.observe(document.body, { subtree: true, characterData: true, childList: true });
        return watch;
      },
      { text, button },
    );
    return () =>
      expect.poll(() => watch.jsonValue(), `${text} is shown`).toEqual({ hasSeen: true });
  }

  async goTo(place: string) {
    const name = new RegExp(`^${place} [\\d,]+$`);
    await this.page.getByRole('navigation').getByRole('button', { name }).click();
    await this.answered();
  }

  openTab(name: string) {
    return this.page.getByRole('tab', { name }).click();
  }

  async inspect(name: string) {
    await this.tile(name).click();
    await expect(this.inspector.getByRole('heading', { name })).toBeVisible();
  }

  /** Tags the selection, and waits until the library has the tag. */
  async addTag(name: string) {
    await this.page.getByLabel('Add a tag').fill(name);
    await this.page.keyboard.press('Enter');
    await expect(this.button(`Remove the tag ${name}`)).toBeVisible();
  }

  /** Clicks a model, and waits until the 3D view has it. */
  async preview(name: string) {
    await this.inspect(name);
    await expect(this.button('Frame the model')).toBeVisible();
  }

  /** Until every tile in view has a picture that has loaded. */
  async thumbnailsShown() {
    const lacking = () =>
      this.tiles.evaluateAll((tiles) =>
        tiles.length > 0
          ? tiles.filter((it) => !it.querySelector('img')?.naturalWidth).length
          : 'any tile',
      );
    await expect.poll(lacking, WHILE_INDEXING).toBe(0);
  }
}

/** A developer's machine may lack something that a test needs. CI's must not. */
export function skipWithout(lacking: string | undefined) {
  if (lacking && process.env.CI) throw new Error(`This test needs ${lacking}.`);
  base.skip(lacking !== undefined, `This test needs ${lacking}.`);
}

export const test = base.extend<{ app: App }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  app: async ({}, use, { project }) => {
    skipWithout(SHELLS[project.name].lacks());
    const app = new App(project.name);
    await use(app);
    await app.stop();
    // Electron's helper processes outlive it by a moment, and may still be writing their caches.
    rmSync(app.scratch, { recursive: true, force: true, maxRetries: 10 });
    expect(app.pageErrors).toEqual([]);
  },
});

export { expect };
