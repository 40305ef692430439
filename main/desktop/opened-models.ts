// Models that are looked at without being added. The person names a file to the shell, and the page
// gets an address with a number in it, so that it can read that file and no other.
import { basename } from 'node:path';
import { dialog, type BrowserWindow, type WebContents } from 'electron';
import { answer } from '../../shared/answer.ts';
import type { OpenedModel } from '../../shared/desktop.ts';
import { VitrineError } from '../../shared/problem.ts';
import type { ShellClient } from '../engine/client.ts';
import { statOf } from '../files/stats.ts';

export const OPENED_ROUTES = '/api/opened/';

export class OpenedModels {
  private readonly engine: ShellClient;
  /** A file's number is its place here. */
  private readonly paths: string[] = [];
  private waiting: OpenedModel[] = [];
  private page: WebContents | undefined;

  constructor(engine: ShellClient) {
    this.engine = engine;
  }

  /** Gives back the folders. */
  async openFilesAmong(paths: string[]): Promise<string[]> {
    const isFolder = (path: string): boolean => statOf(path)?.isDirectory() ?? false;
    await this.open(paths.filter((path) => !isFolder(path)));
    return paths.filter(isFolder);
  }

  async pick(window: BrowserWindow): Promise<void> {
    const extensions = (await answer(this.engine.extensions.$get())).map((it) => it.slice(1));
    const { filePaths } = await dialog.showOpenDialog(window, {
      title: 'Open a Model',
      properties: ['openFile', 'multiSelections'],
      filters: [
        // GTK's filters tell cases apart, and files from DOS are in capitals.
        { name: 'Models', extensions: extensions.flatMap((it) => [it, it.toUpperCase()]) },
        { name: 'All files', extensions: ['*'] },
      ],
    });
    await this.open(filePaths);
  }

  /** Until this is called, and again while the page reloads, models wait. */
  deliverTo(page: WebContents): void {
    if (!this.page) page.once('did-navigate', () => (this.page = undefined));
    this.page = page;
    this.deliver();
  }

  /** Answers the addresses that `OpenedModel` holds. */
  async serve({ url, signal }: Request): Promise<Response> {
    const { pathname, searchParams } = new URL(url);
    const [, id, part] =
      /^(\d+)\/(summary|preview)$/.exec(pathname.slice(OPENED_ROUTES.length)) ?? [];
    const path = this.paths[Number(id)] as string | undefined;
    if (path === undefined) throw new VitrineError('not-found', 'No such file has been opened.');
    const options = { init: { signal } };
    if (part === 'summary') return this.engine.summary.$post({ json: { path } }, options);
    const animation = searchParams.get('animation') === 'true';
    return this.engine.preview.$post({ json: { path, animation } }, options);
  }

  private async open(paths: string[]): Promise<void> {
    if (paths.length === 0) return;
    const files = await answer(this.engine['look-up'].$post({ json: { paths } }));
    for (const { path, id: asset } of files) {
      const address = OPENED_ROUTES + (this.paths.push(path) - 1);
      const urls = { summaryUrl: `${address}/summary`, previewUrl: `${address}/preview` };
      this.waiting.push({ name: basename(path), path, asset, ...urls });
    }
    this.deliver();
  }

  private deliver(): void {
    if (!this.page || this.page.isDestroyed() || this.waiting.length === 0) return;
    this.page.send('open', this.waiting);
    this.waiting = [];
  }
}
