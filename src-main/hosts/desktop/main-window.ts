import { dirname, join } from 'node:path';
import { BrowserWindow, nativeTheme, screen, type MessagePortMain } from 'electron';
import { entryPath } from '#main/entry-path.ts';
import type { Log } from '#main/service/log.ts';
import type { Service } from '#main/service/service.ts';
import type { Channel } from '#shared/api/transport/channel.ts';
import { CONNECT_MESSAGE } from '#shared/api/transport/names.ts';
import { desktopWindowOf } from './desktop-window.ts';
import { PAGE_ADDRESS } from './lockdown.ts';
import { recallWindow, rememberWindow } from './window-memory.ts';

/** A page that crashes again this soon after a reload is left alone. */
const CRASH_LOOP_MS = 10_000;

function portChannel(port: MessagePortMain): Channel {
  return {
    send: (frame) => port.postMessage(frame),
    onFrame: (listener) => port.on('message', ({ data }) => listener(data)).start(),
    onClose: (listener) => port.on('close', listener),
  };
}

function firstSize() {
  const { width, height } = screen.getPrimaryDisplay().workAreaSize;
  return { width: Math.min(1440, width), height: Math.min(900, height) };
}

function reloadAfterCrash({ webContents }: BrowserWindow, log: Log): void {
  let lastCrash = 0;
  webContents.on('render-process-gone', (_, { reason }) => {
    log.write(`The page ended: ${reason}`);
    if (reason !== 'clean-exit' && Date.now() - lastCrash > CRASH_LOOP_MS) webContents.reload();
    lastCrash = Date.now();
  });
}

export function openMainWindow(service: Service, log: Log): BrowserWindow {
  const builtFolder = dirname(entryPath('desktop'));
  const memory = recallWindow();
  const window = new BrowserWindow({
    ...(memory.bounds ?? firstSize()),
    minWidth: 960,
    minHeight: 600,
    title: 'Orderfront',
    icon: join(builtFolder, '../../resources/icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#111113' : '#ffffff',
    webPreferences: {
      preload: join(builtFolder, '../preload/preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  if (memory.maximized) window.maximize();
  window.on('close', () =>
    rememberWindow({ ...memory, bounds: window.getNormalBounds(), maximized: window.isMaximized() }),
  );
  window.webContents.ipc.on(CONNECT_MESSAGE, ({ senderFrame, ports: [port] }) => {
    if (!port || !senderFrame?.url.startsWith(PAGE_ADDRESS)) return;
    service.connect(portChannel(port), desktopWindowOf(window, memory));
  });
  reloadAfterCrash(window, log);
  window.loadURL(PAGE_ADDRESS).catch((error) => log.write('The page did not load', error));
  return window;
}
