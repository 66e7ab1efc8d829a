import { InputError } from '#shared/errors.ts';

// Another window may delete what this one still shows.
export const missingScenario = () => new InputError('This scenario has been deleted. Choose another one.');
export const missingRun = () => new InputError('This run has been deleted. Choose another one under History.');
