import type { Api, Events } from '../api.ts';
import type { Control } from '../call.ts';
import { CancelledError, ConnectionLostError, errorFromData } from '../errors.ts';
import { linkEnds, type Channel, type ServiceEnd, type WindowEnd } from './channel.ts';

export interface Client {
  api: Api;
  /** Returns the function that stops listening. */
  onEvent<Name extends keyof Events>(name: Name, listener: (payload: Events[Name]) => void): () => void;
}

/** An object that has every property. The names come from types alone, so the window need not load the schemas. */
const byName = (make: (name: string) => unknown) =>
  new Proxy({}, { get: (_, name) => (typeof name === 'string' && name !== 'then' ? make(name) : undefined) });

export function createClient(channel: Channel, onFault: (error: unknown) => void): Client {
  const listeners = new Set<{ name: keyof Events; listener: (payload: never) => void }>();
  const controls = new Map<number, Control<unknown>>();
  let lastTicket = 0;

  const service = linkEnds<ServiceEnd, WindowEnd>(
    channel,
    {
      event(name, payload) {
        for (const entry of [...listeners]) {
          try {
            if (entry.name === name) entry.listener(payload as never);
          } catch (error) {
            onFault(error);
          }
        }
      },
      progress: (ticket, step) => controls.get(ticket)?.onProgress?.(step),
    },
    onFault,
  );

  async function request(feature: string, name: string, input: unknown, control: Control<unknown> = {}) {
    if (service.$closed) throw new ConnectionLostError();
    if (control.signal?.aborted) throw new CancelledError();
    const ticket = ++lastTicket;
    const cancel = () => void (service.$closed || service.cancel.asEvent(ticket));
    controls.set(ticket, control);
    control.signal?.addEventListener('abort', cancel);
    try {
      const answer = await service.call(ticket, feature, name, input);
      if (control.signal?.aborted) throw new CancelledError();
      if ('error' in answer) throw errorFromData(answer.error);
      return answer.value;
    } finally {
      controls.delete(ticket);
      control.signal?.removeEventListener('abort', cancel);
    }
  }

  return {
    api: byName((feature) => byName((name) => request.bind(null, feature, name))) as Api,
    onEvent(name, listener) {
      const entry = { name, listener };
      listeners.add(entry);
      return () => void listeners.delete(entry);
    },
  };
}
