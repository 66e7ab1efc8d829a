import { inspect } from 'node:util';
import { CommanderError } from 'commander';
import { InputError, NoPlanError } from '#shared/errors.ts';
import { tell } from './terminal.ts';

const DONE = 0;
const OUR_FAULT = 1;
const BAD_INPUT = 2;
const NO_PLAN = 3;

/** Says what went wrong, with a stack trace only for a fault of ours. */
export function exitStatusOf(error: unknown): number {
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? DONE : BAD_INPUT;
  if (error instanceof InputError || error instanceof NoPlanError) {
    tell(`error: ${error.message}`);
    return error instanceof NoPlanError ? NO_PLAN : BAD_INPUT;
  }
  tell(`error: Orderfront failed through a fault of its own. Please report this:\n${inspect(error)}`);
  return OUR_FAULT;
}
