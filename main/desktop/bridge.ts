// The main process's side of the preload. Nothing that the page sends is taken on trust.
import { clipboard, dialog, ipcMain, nativeTheme, shell, type BrowserWindow } from 'electron';
import * as v from 'valibot';
import { toFailure } from '../../shared/problem.ts';
import { IdsRequest, Path } from '../../shared/requests.ts';
import { splitArchivePath } from '../files/archive.ts';
import type { Answer, Calls, Reply } from './channels.ts';
import { MenuEntries, showContextMenu } from './context-menu.ts';
import { ICON_FILE } from './files.ts';
import type { Log } from './log.ts';
import type { OpenedModels } from './opened-models.ts';
import type { Outbox } from './outbox.ts';
import type { Programs } from './programs.ts';
import { isOwnPage, openLink } from './security.ts';
import { Theme, type Settings } from './settings.ts';

/** What the menu and the page can both set in motion. */
export interface Desktop {
  window: BrowserWindow;
  log: Log;
  settings: Settings;
  opened: OpenedModels;
  outbox: Outbox;
  programs: Programs;
  diagnostics(): Promise<string>;
}

const Ids = v.pipe(IdsRequest.entries.ids, v.nonEmpty());
const Form = v.picklist(['original', 'glb']);
const ProgramChoice = v.union([v.picklist(['default', 'other']), v.object({ path: Path })]);
const Place = v.optional(v.object({ x: v.number(), y: v.number() }));

export function answerThePage(desktop: Desktop): void {
  const { window, log, settings, opened, outbox, programs } = desktop;

  handle('pickFolder', [v.string()], async (title) => {
    const { filePaths } = await dialog.showOpenDialog(window, {
      title,
      properties: ['openDirectory', 'createDirectory'],
    });
    return filePaths[0] ?? null;
  });
  handle('reveal', [Path], (path) =>
    shell.showItemInFolder(splitArchivePath(path)?.archive ?? path),
  );

  handle('listenForModels', [], () => opened.deliverTo(window.webContents));
  handle('pickModels', [], () => opened.pick(window));
  // A drag that ends where it began is no request to open a copy.
  handle('openDropped', [v.array(Path)], (paths) =>
    opened.openFilesAmong(paths.filter((path) => !outbox.holds(path))),
  );

  let files: string[] = [];
  handle('prepareDrag', [Ids, Form], async (ids, form) => {
    files = await outbox.files(ids, form);
  });
  handle('startDrag', [], () =>
    window.webContents.startDrag({ file: files[0], files, icon: ICON_FILE.small }),
  );
  handle('openWith', [v.number(), Form, ProgramChoice], (id, form, program) =>
    programs.open(window, program, async () => (await outbox.files([id], form))[0]),
  );
  handle('programs', [], () => programs.list());

  handle('showMenu', [MenuEntries, Place], (entries, at) => showContextMenu(window, entries, at));
  handle('copyText', [v.string()], (text) => clipboard.writeText(text));
  handle('openLink', [v.string()], openLink);
  handle('setTheme', [Theme], (theme) => {
    nativeTheme.themeSource = theme;
    settings.change({ theme });
  });
  handle('diagnostics', [], () => desktop.diagnostics());
  handle('revealLog', [], () => shell.showItemInFolder(log.path));
}

function handle<Name extends keyof Calls, const Schemas extends v.TupleItems>(
  name: Name,
  schemas: Schemas,
  work: (
    ...args: v.InferOutput<v.TupleSchema<Schemas, undefined>>
  ) => Answer<Name> | Promise<Answer<Name>>,
): void {
  ipcMain.handle(name, async (event, ...args): Promise<Reply<Answer<Name>>> => {
    if (!isOwnPage(event))
      return { failure: { code: 'forbidden', message: "Only Vitrine's own page may ask this." } };
    try {
      return { value: await work(...v.parse(v.tuple(schemas), args)) };
    } catch (error) {
      return { failure: toFailure(error) };
    }
  });
}
