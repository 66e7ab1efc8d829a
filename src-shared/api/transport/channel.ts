import { createBirpc } from 'birpc';
import type { Events } from '../api.ts';
import { ConnectionLostError, type ErrorData } from '../errors.ts';
import { decodeFrame, encodeFrame } from './frame.ts';

/** One end of a MessagePort or a WebSocket. */
export interface Channel {
  send(frame: Uint8Array<ArrayBuffer>): void;
  onFrame(listener: (frame: Uint8Array) => void): void;
  onClose(listener: () => void): void;
}

export type Answer = { value: unknown } | { error: ErrorData };

export interface ServiceEnd {
  /** `ticket` names the call in `cancel` and `progress`. */
  call(ticket: number, feature: string, name: string, input: unknown): Promise<Answer>;
  cancel(ticket: number): void;
}

export interface WindowEnd {
  event(name: keyof Events, payload: unknown): void;
  progress(ticket: number, step: unknown): void;
}

/** Calls have no time limit, since a save dialog may stay open; they all fail when the channel closes. */
export function linkEnds<Remote extends object, Local extends object>(
  channel: Channel,
  local: Local,
  onBadFrame: (error: unknown) => void,
) {
  const remote = createBirpc<Remote, Local>(local, {
    post: (frame) => channel.send(frame),
    // Returns nothing: birpc would hold back the first call for it, and so miss a close.
    on: (receive) => void channel.onFrame((frame) => void Promise.resolve(receive(frame)).catch(onBadFrame)),
    serialize: encodeFrame,
    deserialize: decodeFrame,
    timeout: -1,
  });
  channel.onClose(() => remote.$close(new ConnectionLostError()));
  return remote;
}
