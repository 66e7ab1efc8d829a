import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer } from 'ws';
import type { Channel } from '#shared/api/transport/channel.ts';
import { SOCKET_NAME } from '#shared/api/transport/names.ts';
import { LIMITS } from '#shared/limits.ts';
import { pageFileReader } from '../page-files.ts';
import { socketChannel } from './socket-channel.ts';

export interface LoopbackServer {
  /** Holds the token. */
  address: string;
  close(): void;
}

function startsWithSecret(text: string, secret: string): boolean {
  const [given, wanted] = [Buffer.from(text.slice(0, secret.length)), Buffer.from(secret)];
  return given.length === wanted.length && timingSafeEqual(given, wanted);
}

/**
 * Serves the page and its socket to this computer alone. The token keeps out its other users, the Host check a
 * rebound domain name, and the Origin check other sites in the same browser.
 */
export async function serveOnLoopback(onWindow: (channel: Channel) => void): Promise<LoopbackServer> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const origin = `http://${host}`;
  const root = `/${randomBytes(24).toString('hex')}/`;
  const readPageFile = pageFileReader(`ws://${host}`);
  const sockets = new WebSocketServer({ noServer: true, maxPayload: LIMITS.unpackedBytes });

  /** The path after the token, or null for a request that is refused. */
  function admit({ url = '', headers }: IncomingMessage): string | null {
    const allowed = headers.host === host && (headers.origin ?? origin) === origin && startsWithSecret(url, root);
    return allowed ? url.slice(root.length).split('?')[0] : null;
  }

  server.on('request', async (request, response) => {
    const refuse = (status: number, text: string) =>
      response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(text);
    const path = admit(request);
    if (path === null) return refuse(403, 'Open the whole address that Orderfront printed when it started.');
    if (request.method !== 'GET' && request.method !== 'HEAD') return refuse(405, 'Method not allowed.');
    const file = await readPageFile(path).catch(() => null);
    return file ? response.writeHead(200, file.headers).end(file.body) : refuse(404, 'Not found.');
  });

  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    if (admit(request) === SOCKET_NAME && request.headers.origin === origin) {
      sockets.handleUpgrade(request, socket, head, (webSocket) => onWindow(socketChannel(webSocket)));
    } else {
      socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
    }
  });

  return {
    address: origin + root,
    close() {
      for (const socket of sockets.clients) socket.terminate();
      server.close();
      server.closeAllConnections();
    },
  };
}
