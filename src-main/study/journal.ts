import { appendFileSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '#shared/errors.ts';
import { groupName } from './design.ts';
import type { Instance, InstanceResult } from './run-instance.ts';

const keyOf = (instance: Instance) =>
  [groupName(instance), instance.number, instance.studySeed, instance.eligibility, instance.tardinessCost].join(' ');

/** Every finished instance as one line of `runs.jsonl`, so that a study goes on where it was stopped. */
export class Journal {
  private readonly folder: string;
  private readonly file: string;
  private readonly results = new Map<string, InstanceResult>();

  constructor(folder: string) {
    this.folder = folder;
    this.file = join(folder, 'runs.jsonl');
    this.append('');
    const lines = readFileSync(this.file, 'utf8').split('\n');
    for (const line of lines) this.recall(line);
    if (lines.at(-1) !== '') this.append('\n');
  }

  resultOf(instance: Instance): InstanceResult | undefined {
    return this.results.get(keyOf(instance));
  }

  add(result: InstanceResult): void {
    this.append(`${JSON.stringify(result)}\n`);
    this.results.set(keyOf(result.instance), result);
  }

  private recall(line: string): void {
    try {
      const result: InstanceResult = JSON.parse(line);
      this.results.set(keyOf(result.instance), result);
    } catch {
      // A line that a crash cut off: its instance runs again.
    }
  }

  private append(text: string): void {
    try {
      mkdirSync(this.folder, { recursive: true });
      appendFileSync(this.file, text);
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      throw new InputError(`${this.folder}: the study cannot write here (${cause}). Choose another folder with --out.`);
    }
  }
}
