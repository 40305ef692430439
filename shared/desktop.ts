import type { MenuCommand } from './commands.ts';

/**
 * What the desktop app's preload offers the page. A browser has none of it. A call that fails
 * rejects with an `Error` whose message is fit to show.
 *
 * Links need no call: a click on an `<a>` with an http or https address opens the person's browser.
 */
export interface DesktopBridge {
  /** Gives null if the person cancels. */
  pickFolder(title: string): Promise<string | null>;
  /** Shows a file or folder in the file manager, without opening it. Takes paths into archives. */
  reveal(path: string): Promise<void>;
  /** The path of something that was dropped on the window. */
  pathOf(file: File): string;
  onCommand(listener: (command: MenuCommand) => void): void;

  /**
   * Hears of models that the person opens: from the file manager, the command line, the File menu,
   * `pickModels` or `openDropped`. Those that came before there was a listener wait for it.
   */
  onOpen(listener: (models: OpenedModel[]) => void): void;
  pickModels(): Promise<void>;
  /** Opens the files among what was dropped, and gives the paths of the folders. */
  openDropped(files: File[]): Promise<string[]>;

  /**
   * Call it from `dragstart`, after `preventDefault()`. Gives false if the button was let go before
   * the files were ready; they are kept, so that another try starts at once.
   */
  dragOut(assets: number[], form: Form): Promise<boolean>;
  /** `other` asks the person for a program, which `programs` then lists. */
  openWith(asset: number, form: Form, program: 'default' | 'other' | Program): Promise<void>;
  /** The latest used comes first. */
  programs(): Promise<Program[]>;

  /** A native menu, at the pointer or at a place in the page. Gives the `id` chosen, or null. */
  showMenu(entries: MenuEntry[], at?: { x: number; y: number }): Promise<string | null>;
  /** The page itself has no permission to use the clipboard. */
  copyText(text: string): Promise<void>;
  /** For the frame, menus and dialogs. It is remembered, and `prefers-color-scheme` follows it. */
  setTheme(theme: Theme): Promise<void>;
  /** Versions, the library's counts and the end of the log, as text for a bug report. */
  diagnostics(): Promise<string>;
  revealLog(): Promise<void>;
}

export type Theme = 'system' | 'light' | 'dark';

/** How an asset leaves Vitrine. An original in an archive is unpacked first. */
export type Form = 'original' | 'glb';

/** A file that can be looked at without being added. Its addresses last until the app is closed. */
export interface OpenedModel {
  name: string;
  path: string;
  /** Its id, if the library has it anyway. */
  asset?: number;
  /** Answers with a `ModelSummary`, or with the failure that says why the file can't be read. */
  summaryUrl: string;
  /** Answers as an asset's preview does, and likewise takes `?animation=true`. */
  previewUrl: string;
}

export interface Program {
  name: string;
  path: string;
}

export type MenuEntry =
  | 'separator'
  | { label: string; submenu: MenuEntry[] }
  | {
      id: string;
      label: string;
      enabled?: boolean;
      checked?: boolean;
      /** Such as `CmdOrCtrl+E`. It is only shown: the page handles the keys. */
      shortcut?: string;
    };
