/** Work is counted in steps of an inner loop. This many take about a second, with every core busy. */
export const WORK_PER_SECOND = 1.2e8;

/** How long something may take: seconds on the clock, or, to be repeatable, their worth in counted work. */
export interface Allowance {
  seconds: number;
  counted: boolean;
}

/** Counts one thread's work. */
export class Meter {
  work = 0;
  private readonly stopFlag: Int32Array;

  /** Another thread ends every budget of this meter by setting `stopFlag`. */
  constructor(stopFlag: Int32Array = new Int32Array(1)) {
    this.stopFlag = stopFlag;
  }

  get stopped(): boolean {
    return Atomics.load(this.stopFlag, 0) !== 0;
  }
}

export class Budget {
  readonly meter: Meter;
  private readonly allowance: Allowance;
  private readonly began: number;

  constructor(meter: Meter, allowance: Allowance) {
    this.meter = meter;
    this.allowance = allowance;
    this.began = this.now();
  }

  private now(): number {
    return this.allowance.counted ? this.meter.work / WORK_PER_SECOND : performance.now() / 1000;
  }

  get secondsLeft(): number {
    return this.meter.stopped ? 0 : Math.max(0, this.allowance.seconds - (this.now() - this.began));
  }

  /** From 0 to 1. */
  get used(): number {
    return this.allowance.seconds > 0 ? 1 - this.secondsLeft / this.allowance.seconds : 1;
  }

  get spent(): boolean {
    return this.secondsLeft <= 0;
  }

  /** A budget for a share of what is left of this one. */
  part(share: number): Budget {
    return new Budget(this.meter, { ...this.allowance, seconds: this.secondsLeft * share });
  }
}
