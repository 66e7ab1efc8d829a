/**
 * Order ids by machine id. Ids are users' text and may be `__proto__` or `constructor`:
 * build with `Object.fromEntries`, and read with `sequenceOf` or `Object.entries`.
 */
export type Sequences = Record<string, string[]>;

export interface Figures {
  makespan: number;
  profit: number;
}

export interface Plan extends Figures {
  /** Proven: no plan within this makespan earns more. Null from algorithms that prove nothing. */
  ceiling: number | null;
  sequences: Sequences;
}

/** By rising makespan and profit; no plan dominates another. */
export type Front = Plan[];

export function sequenceOf(sequences: Sequences, machine: string): string[] {
  return Object.hasOwn(sequences, machine) ? sequences[machine] : [];
}
