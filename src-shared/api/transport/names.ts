/** The page posts this with a MessagePort, which the desktop's preload script hands on to the service. */
export const CONNECT_MESSAGE = 'orderfront:connect';

/** The desktop serves the page from this scheme, and the browser host from `http:`. */
export const DESKTOP_SCHEME = 'orderfront';

/** The browser host's WebSocket, beside the page. */
export const SOCKET_NAME = 'socket';
