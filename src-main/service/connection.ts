import { z } from 'zod';
import { CALLS } from '#shared/api/api.ts';
import type { Call } from '#shared/api/call.ts';
import { CancelledError, errorToData } from '#shared/api/errors.ts';
import type { FileContents } from '#shared/api/schemas.ts';
import { linkEnds, type Channel, type ServiceEnd, type WindowEnd } from '#shared/api/transport/channel.ts';
import { InputError } from '#shared/errors.ts';
import type { Caller, Context, Emit } from './context.ts';
import { safeFileName } from './file-name.ts';
import type { AllHandlers } from './handlers.ts';
import type { DesktopWindow } from './host.ts';
import { toUserError } from './user-error.ts';

type Handler = (input: unknown, caller: Caller<unknown>) => unknown;
type ByName<Value> = Record<string, Record<string, Value>>;

function dispatch(handlers: AllHandlers, feature: string, name: string, input: unknown, caller: Caller<unknown>) {
  const calls: ByName<Call<unknown, unknown, unknown>> = CALLS;
  if (!Object.hasOwn(calls, feature) || !Object.hasOwn(calls[feature], name)) {
    throw new InputError(`There is no call ${feature}.${name}.`);
  }
  const parsed = calls[feature][name].input.safeParse(input);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw new InputError(`Orderfront cannot take this ${z.core.toDotPath(path) || 'value'}. ${message}.`);
  }
  return (handlers as unknown as ByName<Handler>)[feature][name](parsed.data, caller);
}

/** Answers one window's calls. Returns the function that sends it an event. */
export function serveWindow(context: Context, handlers: AllHandlers, channel: Channel, desktop?: DesktopWindow): Emit {
  const underWay = new Map<number, AbortController>();
  const send: Emit = (name, payload) => void (window.$closed || window.event.asEvent(name, payload));

  async function saveFile({ name, bytes }: FileContents) {
    const file = { name: safeFileName(name), bytes };
    if (desktop) return desktop.saveFile(file);
    send('download', file);
    return { name: file.name };
  }

  const window = linkEnds<WindowEnd, ServiceEnd>(
    channel,
    {
      async call(ticket, feature, name, input) {
        const canceller = new AbortController();
        const onProgress = (step: unknown) => void (window.$closed || window.progress.asEvent(ticket, step));
        underWay.set(ticket, canceller);
        try {
          const caller = { signal: canceller.signal, onProgress, saveFile, desktop };
          return { value: await dispatch(handlers, feature, name, input, caller) };
        } catch (error) {
          const cause = error instanceof InputError ? error.message : error;
          if (!(error instanceof CancelledError)) context.log.write(`${feature}.${name} failed`, cause);
          return { error: errorToData(toUserError(error, context.dataFolder)) };
        } finally {
          underWay.delete(ticket);
        }
      },
      cancel: (ticket) => underWay.get(ticket)?.abort(),
    },
    (error) => context.log.write('A window sent a message that could not be read', error),
  );
  channel.onClose(() => underWay.forEach((canceller) => canceller.abort()));
  return send;
}
