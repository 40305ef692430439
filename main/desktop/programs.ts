import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { dialog, shell, type BrowserWindow, type OpenDialogOptions } from 'electron';
import type { Program } from '../../shared/desktop.ts';
import { VitrineError } from '../../shared/problem.ts';
import { errorCode } from '../files/file-errors.ts';
import type { Settings } from './settings.ts';

const MOST_REMEMBERED = 8;

const PICKERS: Partial<Record<NodeJS.Platform, OpenDialogOptions>> = {
  darwin: { defaultPath: '/Applications', filters: [{ name: 'Programs', extensions: ['app'] }] },
  win32: {
    defaultPath: process.env.ProgramFiles,
    filters: [{ name: 'Programs', extensions: ['exe'] }],
  },
  linux: { defaultPath: '/usr/share/applications' },
};

/** "Open with". Only a program that the person has picked in the system's dialog is ever started. */
export class Programs {
  private readonly settings: Settings;

  constructor(settings: Settings) {
    this.settings = settings;
  }

  list(): Program[] {
    return this.settings.saved.programs
      .filter((path) => existsSync(path))
      .map((path) => ({ name: basename(path).replace(/\.(app|exe|desktop)$/i, ''), path }));
  }

  /** The file is asked for only once there is a program to give it to. */
  async open(
    window: BrowserWindow,
    choice: 'default' | 'other' | { path: string },
    file: () => Promise<string>,
  ): Promise<void> {
    if (choice === 'default') return openWithDefault(await file());
    const known = this.settings.saved.programs;
    if (choice !== 'other' && !known.includes(choice.path))
      throw new VitrineError('forbidden', 'That program has not been chosen before.');
    const program = choice === 'other' ? await pickProgram(window) : choice.path;
    if (program === undefined) return;
    await start(program, await file());
    this.settings.change({ programs: [...new Set([program, ...known])].slice(0, MOST_REMEMBERED) });
  }
}

async function openWithDefault(file: string): Promise<void> {
  const problem = await shell.openPath(file);
  if (problem)
    throw new VitrineError('unsupported', `${basename(file)} was not opened: ${problem}`);
}

async function pickProgram(window: BrowserWindow): Promise<string | undefined> {
  const options = { title: 'Open With', ...PICKERS[process.platform] };
  return (await dialog.showOpenDialog(window, { ...options, properties: ['openFile'] }))
    .filePaths[0];
}

/** With no shell in between, and an absolute path, no file's name can pass for a command or flag. */
async function start(program: string, file: string): Promise<void> {
  const [command, ...args] = launcherOf(program);
  const child = spawn(command, [...args, file], { detached: true, stdio: 'ignore' });
  child.unref();
  await once(child, 'spawn').catch((error: unknown) => {
    const message = `${basename(program)} can't be started (${errorCode(error)}).`;
    throw new VitrineError('unreadable', message);
  });
}

function launcherOf(program: string): string[] {
  if (process.platform === 'darwin') return ['open', '-a', program];
  return program.endsWith('.desktop') ? ['gio', 'launch', program] : [program];
}
