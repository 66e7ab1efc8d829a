import { parentPort, workerData } from 'node:worker_threads';
import loadHighs from 'highs';
import { InputError } from '#shared/errors.ts';
import { traceFront } from './epsilon-constraint.ts';
import { formulate } from './formulate.ts';
import { HighsSolver } from './highs-solver.ts';
import type { ExactJob, ExactMessage } from './solve-exactly.ts';

const { problem, settings }: ExactJob = workerData;
const send = (message: ExactMessage) => parentPort?.postMessage(message);

void loadHighs().then((highs) => {
  try {
    const solver = new HighsSolver(highs, settings.effort);
    traceFront({ problem, formulation: formulate(problem, settings), solver, tell: send }, settings.single);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    send({ kind: 'refusal', message: error.message });
  }
});
