import { app, protocol, session } from 'electron';
import { DESKTOP_SCHEME } from '#shared/api/transport/names.ts';
import { pageFileReader } from '../page-files.ts';

export const PAGE_ADDRESS = `${DESKTOP_SCHEME}://app/`;

const LOCAL_PREFIXES = [PAGE_ADDRESS, `blob:${PAGE_ADDRESS}`, 'data:', 'devtools:'];
const GRID_PERMISSIONS = ['clipboard-read', 'clipboard-sanitized-write'];

/** Must come before the app is ready. */
export function lockDownApp(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: DESKTOP_SCHEME, privileges: { standard: true, secure: true } }]);
  // Chromium itself would look for a proxy, and for dictionaries.
  app.commandLine.appendSwitch('no-proxy-server');
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.on('web-contents-created', (_, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.on('will-navigate', (event, address) => {
      if (address.split('#')[0] !== PAGE_ADDRESS) event.preventDefault();
    });
  });
}

/** Serves the page's own files, and lets no other request out. */
export function lockDownSession(): void {
  const readPageFile = pageFileReader();
  protocol.handle(DESKTOP_SCHEME, async ({ url }) => {
    const file = url.startsWith(PAGE_ADDRESS) && (await readPageFile(new URL(url).pathname.slice(1)));
    return file ? new Response(file.body, { headers: file.headers }) : new Response('Not found.', { status: 404 });
  });
  const { defaultSession } = session;
  defaultSession.setSpellCheckerLanguages([]);
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.webRequest.onBeforeRequest(({ url }, decide) =>
    decide({ cancel: !LOCAL_PREFIXES.some((prefix) => url.startsWith(prefix)) }),
  );
  defaultSession.setPermissionRequestHandler((_, permission, decide) => decide(GRID_PERMISSIONS.includes(permission)));
  defaultSession.setPermissionCheckHandler((_, permission) => GRID_PERMISSIONS.includes(permission));
}
