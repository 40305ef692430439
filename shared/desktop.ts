/** What the desktop app's preload offers the page. A browser has none of it. */
export interface DesktopBridge {
  /** Gives null if the person cancels. */
  pickFolder(title: string): Promise<string | null>;
  /** Shows a file or folder in the file manager, without opening it. */
  reveal(path: string): Promise<void>;
  /** The path of something that was dropped on the window. */
  pathOf(file: File): string;
  onCommand(listener: (command: MenuCommand) => void): void;
}

export type MenuCommand = 'add-folder' | 'export' | 'find' | 'rescan' | 'undo' | 'redo';
