import { ipcRenderer } from 'electron';
import { CONNECT_MESSAGE } from '#shared/api/transport/names.ts';

// This file is checked with the main process's types, which have no DOM.
declare const window: {
  addEventListener(
    type: 'message',
    listener: (event: { source: unknown; data: unknown; ports: never[] }) => void,
  ): void;
};

// The page is given nothing. It makes a MessagePort itself, and this hands one end to the service.
window.addEventListener('message', ({ source, data, ports }) => {
  if (source === window && data === CONNECT_MESSAGE) ipcRenderer.postMessage(CONNECT_MESSAGE, null, ports);
});
