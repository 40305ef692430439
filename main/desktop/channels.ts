// The calls between the preload and the main process. Only types, because a sandboxed preload can't
// load a module that it shares with the main process.
import type { DesktopBridge, Form } from '../../shared/desktop.ts';
import type { Failure } from '../../shared/problem.ts';

type PassedOn =
  | 'pickFolder'
  | 'reveal'
  | 'pickModels'
  | 'openWith'
  | 'programs'
  | 'showMenu'
  | 'copyText'
  | 'setTheme'
  | 'diagnostics'
  | 'revealLog';

/** The page has no direct way to make those that are declared here. */
export interface Calls extends Pick<DesktopBridge, PassedOn> {
  listenForModels(): Promise<void>;
  openDropped(paths: string[]): Promise<string[]>;
  prepareDrag(assets: number[], form: Form): Promise<void>;
  startDrag(): Promise<void>;
  openLink(url: string): Promise<void>;
}

export type Answer<Name extends keyof Calls> = Awaited<ReturnType<Calls[Name]>>;

/** Electron would put its own words before a thrown message. */
export type Reply<T> = { value: T } | { failure: Failure };
