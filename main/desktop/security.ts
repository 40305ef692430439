// Every rule about what the page may do. Names in model files come from anywhere.
import { app, protocol, session, type IpcMainInvokeEvent, type WebPreferences } from 'electron';

export const SCHEME = 'app';
export const PAGE_URL = `${SCHEME}://vitrine/`;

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
  app.on('web-contents-created', (_, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
  void app.whenReady().then(() => {
    const { defaultSession } = session;
    defaultSession.setPermissionRequestHandler((_contents, _permission, decide) => decide(false));
    defaultSession.setPermissionCheckHandler(() => false);
    defaultSession.setSpellCheckerLanguages([]);
  });
}

export function checkSender({ senderFrame }: IpcMainInvokeEvent): void {
  if (!senderFrame?.url.startsWith(PAGE_URL))
    throw new Error("Only Vitrine's own page may ask this");
}
