// Every rule about what the page may do. Names in model files come from anywhere.
import {
  app,
  protocol,
  session,
  shell,
  type IpcMainInvokeEvent,
  type WebPreferences,
} from 'electron';
import { VitrineError } from '../../shared/problem.ts';

export const SCHEME = 'app';
export const PAGE_URL = `${SCHEME}://vitrine/`;

/** What a request may be for. None of these leaves the app. */
const OWN_URLS = [PAGE_URL, 'blob:', 'data:', 'devtools:'];

export const WEB_PREFERENCES: WebPreferences = {
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  webviewTag: false,
  // The spell checker downloads dictionaries.
  spellcheck: false,
};

/** Must be called before the app is ready. */
export function lockDown(): void {
  protocol.registerSchemesAsPrivileged([
    {
      scheme: SCHEME,
      privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true },
    },
  ]);
  // For what Chromium does by itself, which no session's filter sees.
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.commandLine.appendSwitch('no-proxy-server');
  app.on('web-contents-created', (_, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
  void app.whenReady().then(() => {
    const { defaultSession } = session;
    defaultSession.setPermissionRequestHandler((_contents, _permission, decide) => decide(false));
    defaultSession.setPermissionCheckHandler(() => false);
    defaultSession.setSpellCheckerLanguages([]);
    defaultSession.webRequest.onBeforeRequest(({ url }, decide) =>
      decide({ cancel: !OWN_URLS.some((start) => url.startsWith(start)) }),
    );
  });
}

export function isOwnPage({ senderFrame }: IpcMainInvokeEvent): boolean {
  return senderFrame?.url.startsWith(PAGE_URL) ?? false;
}

/** Any other scheme may start a program. The preload asks this only after a real click. */
export async function openLink(url: string): Promise<void> {
  const { protocol, href } = new URL(url);
  if (protocol !== 'http:' && protocol !== 'https:')
    throw new VitrineError('forbidden', 'Only http and https links are opened.');
  await shell.openExternal(href);
}
