import { firstEndingAfter, WORK_TOLERANCE, type Downtime } from '#shared/planning/working-time.ts';

/** A clock that stands still while its machine is down. On it, work is plain addition. */
export class WorkClock {
  private readonly downtime: Downtime;
  /** The reading at which each downtime begins, then Infinity. */
  private readonly pauseAt: Float64Array;
  /** The length of all downtime before each of those. */
  private readonly pausedBefore: Float64Array;
  /** For evenly spaced readings, the first pause that may lie at or after them. */
  private readonly pauseNear: Int32Array;
  private readonly slotsPerUnit: number;

  constructor(downtime: Downtime) {
    const count = downtime.length / 2;
    this.downtime = downtime;
    this.pauseAt = new Float64Array(count + 1).fill(Infinity);
    this.pausedBefore = new Float64Array(count + 1);
    for (let pause = 0; pause < count; pause++) {
      this.pauseAt[pause] = downtime[2 * pause] - this.pausedBefore[pause];
      this.pausedBefore[pause + 1] = this.pausedBefore[pause] + downtime[2 * pause + 1] - downtime[2 * pause];
    }
    const span = count > 0 ? this.pauseAt[count - 1] - this.pauseAt[0] : 0;
    this.slotsPerUnit = span > 0 ? (2 * count) / span : 0;
    this.pauseNear = new Int32Array(2 * count + 1);
    for (let slot = 2, pause = 0; span > 0 && slot <= 2 * count; slot++) {
      const reading = this.pauseAt[0] + (slot - 1) / this.slotsPerUnit;
      while (this.pauseAt[pause] + WORK_TOLERANCE < reading) pause++;
      this.pauseNear[slot] = pause;
    }
  }

  readingAt(time: number): number {
    const pause = firstEndingAfter(this.downtime, time) / 2;
    return Math.min(time - this.pausedBefore[pause], this.pauseAt[pause]);
  }

  /** The first time at which the clock shows `reading`. */
  timeAt(reading: number): number {
    const { pauseAt, pauseNear } = this;
    if (reading <= pauseAt[0]) return reading;
    let pause = pauseNear[Math.min((reading - pauseAt[0]) * this.slotsPerUnit, pauseNear.length - 1) | 0];
    while (pauseAt[pause] + WORK_TOLERANCE < reading) pause++;
    return reading + this.pausedBefore[pause];
  }
}
