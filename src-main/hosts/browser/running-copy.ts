import { once } from 'node:events';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { WebSocket } from 'ws';
import type { FileContents } from '#shared/api/schemas.ts';
import { createClient } from '#shared/api/transport/client.ts';
import { SOCKET_NAME } from '#shared/api/transport/names.ts';
import { socketChannel } from './socket-channel.ts';

const addressFile = (dataFolder: string) => join(dataFolder, 'browser-address');

/** Lets a second start find this one; only this user may read it. Returns the function that takes it back. */
export function publishAddress(dataFolder: string, address: string): () => void {
  writeFileSync(addressFile(dataFolder), address, { mode: 0o600 });
  return () => rmSync(addressFile(dataFolder), { force: true });
}

/** Connects as a window does. */
export async function connectTo(address: string) {
  const options = { origin: new URL(address).origin, handshakeTimeout: 5000, maxPayload: 0 };
  const socket = new WebSocket(address.replace(/^http/, 'ws') + SOCKET_NAME, options);
  await once(socket, 'open');
  return { ...createClient(socketChannel(socket), console.error), close: () => socket.close() };
}

/** Gives the files to the browser host that has this data folder, and returns its address; null where none answers. */
export async function handOver(dataFolder: string, files: FileContents[]): Promise<string | null> {
  try {
    const address = readFileSync(addressFile(dataFolder), 'utf8');
    const { api, close } = await connectTo(address);
    await api.app.addLaunchFiles(files).finally(close);
    return address;
  } catch {
    return null;
  }
}
