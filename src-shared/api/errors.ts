import { InputError, NoPlanError } from '../errors.ts';

/** An edit was made on a book that has changed since. Nothing was saved. */
export class StaleEditError extends InputError {
  override readonly name = 'StaleEditError';

  constructor() {
    super('This scenario was changed in another window, so your last edit was not saved. Check it and edit again.');
  }
}

export class ConnectionLostError extends Error {
  override readonly name = 'ConnectionLostError';

  constructor() {
    super('This window has lost its connection to Orderfront. Start Orderfront again; all that was saved is safe.');
  }
}

/** The caller's own signal ended the work. Not worth showing. */
export class CancelledError extends Error {
  override readonly name = 'CancelledError';

  constructor() {
    super('Cancelled.');
  }
}

/** An error as plain data, to pass between processes without losing its kind. */
export type ErrorData =
  | { kind: 'stale' | 'cancelled' }
  | { kind: 'input'; message: string }
  | { kind: 'noPlan'; orders: string[]; proven: boolean }
  | { kind: 'fault'; message: string; stack?: string };

export function errorToData(error: unknown): ErrorData {
  if (error instanceof StaleEditError) return { kind: 'stale' };
  if (error instanceof CancelledError) return { kind: 'cancelled' };
  if (error instanceof InputError) return { kind: 'input', message: error.message };
  if (error instanceof NoPlanError) return { kind: 'noPlan', orders: error.orders, proven: error.proven };
  if (error instanceof Error) return { kind: 'fault', message: error.message, stack: error.stack };
  return { kind: 'fault', message: String(error) };
}

export function errorFromData(data: ErrorData): Error {
  switch (data.kind) {
    case 'stale':
      return new StaleEditError();
    case 'cancelled':
      return new CancelledError();
    case 'input':
      return new InputError(data.message);
    case 'noPlan':
      return new NoPlanError(data.orders, data.proven);
    case 'fault':
      return Object.assign(new Error(data.message), data.stack && { stack: data.stack });
  }
}
