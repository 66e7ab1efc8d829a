import type { Group } from './design.ts';
import type { Reading } from './generate-problem.ts';
import { Journal } from './journal.ts';
import { runInProcesses } from './process-pool.ts';
import type { Instance, InstanceResult } from './run-instance.ts';

export interface StudySettings extends Reading {
  groups: readonly Group[];
  /** For each group. */
  instances: number;
  seed: number;
  threads: number;
  /** The folder for the journal, the tables and the figure. */
  out: string;
}

interface StudyControl {
  signal?: AbortSignal;
  onProgress?: (done: number, total: number) => void;
}

/** Round by round, so that a study that is stopped early has about as many instances in every group. */
function instancesOf({ groups, instances, seed, eligibility, tardinessCost }: StudySettings): Instance[] {
  const round = (number: number) =>
    groups.map((group) => ({ ...group, number, studySeed: seed, eligibility, tardinessCost }));
  return Array.from({ length: instances }, (_, at) => round(at + 1)).flat();
}

/** Runs the instances that the folder does not hold yet, and returns all that are finished. */
export async function runStudy(
  settings: StudySettings,
  { signal, onProgress }: StudyControl,
): Promise<InstanceResult[]> {
  const journal = new Journal(settings.out);
  const instances = instancesOf(settings);
  const waiting = instances.filter((instance) => !journal.resultOf(instance));
  let done = instances.length - waiting.length;
  onProgress?.(done, instances.length);
  const keep = (result: InstanceResult) => {
    journal.add(result);
    onProgress?.(++done, instances.length);
  };
  await runInProcesses(waiting, settings.threads, keep, signal);
  return instances.flatMap((instance) => journal.resultOf(instance) ?? []);
}
