import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { MenuCommand } from '../../shared/commands.ts';
import type { DesktopBridge, OpenedModel } from '../../shared/desktop.ts';
import type { Answer, Calls, Reply } from './channels.ts';

// The project's Node side is compiled without the DOM's types.
declare const window: EventTarget;
type Clicked = EventTarget & { closest?(selector: string): { href: string } | null };

function call<Name extends keyof Calls>(name: Name) {
  return async (...args: Parameters<Calls[Name]>): Promise<Answer<Name>> => {
    const reply = (await ipcRenderer.invoke(name, ...args)) as Reply<Answer<Name>>;
    if ('failure' in reply) throw new Error(reply.failure.message);
    return reply.value;
  };
}

/** Hears what the person does, and not what a script pretends. */
function onInput(type: string, listener: (event: Event) => void): void {
  window.addEventListener(type, (event) => event.isTrusted && listener(event), { capture: true });
}

/** Gives '' for a file that a script has made, so that the page can't name a path of its choice. */
function pathOf(file: File): string {
  if (!(file instanceof File)) return '';
  // Electron before 29 has no webUtils, and puts the path on the file.
  return webUtils?.getPathForFile(file) ?? (file as File & { path: string }).path;
}

/** The press of a button that is still held, and has not been called off. */
let press: Event | undefined;
onInput('pointerdown', (event) => (press = event));
onInput('pointerup', () => (press = undefined));
onInput('keydown', (event) => 'key' in event && event.key === 'Escape' && (press = undefined));

onInput('click', (event) => {
  const link = (event.target as Clicked).closest?.('a[href]:not([download], [href^="#"])');
  if (!link) return;
  event.preventDefault();
  call('openLink')(link.href).catch(() => {});
});

const bridge: DesktopBridge = {
  pickFolder: call('pickFolder'),
  reveal: call('reveal'),
  pathOf,
  onCommand: (listener) =>
    void ipcRenderer.on('command', (_, command: MenuCommand) => listener(command)),

  onOpen(listener) {
    ipcRenderer.on('open', (_, models: OpenedModel[]) => listener(models));
    void call('listenForModels')();
  },
  pickModels: call('pickModels'),
  openDropped: (files) => call('openDropped')(files.map(pathOf).filter(Boolean)),

  async dragOut(assets, form) {
    const first = press;
    await call('prepareDrag')(assets, form);
    // A drag that starts with no button held would follow the pointer until the next click.
    if (!press || press !== first) return false;
    // The system takes the pointer, and the page doesn't see it go up.
    press = undefined;
    await call('startDrag')();
    return true;
  },
  openWith: call('openWith'),
  programs: call('programs'),

  showMenu: call('showMenu'),
  copyText: call('copyText'),
  setTheme: call('setTheme'),
  diagnostics: call('diagnostics'),
  revealLog: call('revealLog'),
};

contextBridge.exposeInMainWorld('desktop', bridge);
