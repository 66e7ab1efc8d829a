import type { Budget } from '../engine/budget.ts';
import type { Random } from '../random.ts';
import type { Archive } from './archive.ts';
import { POLISH, TOUCH_UP, type Cooling } from './cooling.ts';
import { Recaster, suitsBeam } from './recast.ts';
import type { Searcher } from './searcher.ts';

/** Short visits that find the temperature, as shares of the budget. */
const TRIAL_SHARES = [0.005, 0.005, 0.005, 0.005, 0.01, 0.01, 0.02];
const BEAMS = 4;
const BEAM_SHARE = 0.6;

/** Works on the most profitable plan alone. */
export class Polisher {
  private readonly searcher: Searcher;
  private readonly archive: Archive;
  private readonly recaster?: Recaster;

  constructor(searcher: Searcher, archive: Archive, random: Random) {
    this.searcher = searcher;
    this.archive = archive;
    if (suitsBeam(searcher.schedule.shop)) this.recaster = new Recaster(searcher.schedule, random);
  }

  polish(budget: Budget): void {
    const { recaster } = this;
    this.searcher.resume(Infinity);
    for (const share of TRIAL_SHARES) this.anneal(budget.part(share), recaster ? TOUCH_UP : POLISH);
    if (recaster && this.archive.best) this.alternate(recaster, budget);
    else this.anneal(budget, POLISH);
  }

  private anneal(budget: Budget, cooling: Cooling): void {
    if (!budget.spent) this.searcher.visit(this.searcher.schedule.shop.finishBy, budget, cooling);
  }

  /** Takes turns between beams and annealing. The last beam blends what the turns before it found. */
  private alternate(recaster: Recaster, budget: Budget): void {
    const { schedule, annealer } = this.searcher;
    for (let left = BEAMS; left > 0 && !budget.spent; left--) {
      const turn = budget.part(1 / left);
      if (left === 1 && this.archive.best) recaster.remember(this.archive.best.options);
      recaster.recast(left === 1, turn.part(BEAM_SHARE));
      annealer.offer();
      recaster.remember(schedule.snapshot().options);
      this.anneal(turn, TOUCH_UP);
      recaster.remember(schedule.snapshot().options);
    }
  }
}
