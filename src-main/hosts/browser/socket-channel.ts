import type { WebSocket } from 'ws';
import type { Channel } from '#shared/api/transport/channel.ts';

export function socketChannel(socket: WebSocket): Channel {
  socket.on('error', () => socket.terminate());
  return {
    send: (frame) => socket.send(frame),
    onFrame: (listener) => socket.on('message', (data) => listener(data as Buffer)),
    onClose: (listener) => socket.on('close', listener),
  };
}
