import type { Placement, Timeline } from '#shared/planning/timeline.ts';

/**
 * Places all pinned lots on an empty timeline, with the steps that have to come before them. False where the pins wait
 * for each other, or one never fits. A step's last pin with open parts takes all that the others leave.
 */
export function placePins(timeline: Timeline, choose: (placements: Placement[]) => Placement): boolean {
  const { problem } = timeline;
  const pins = problem.pins.map((list) => [...list]);
  const reserved = new Int32Array(problem.stepCount);
  const openPins = new Int32Array(problem.stepCount);
  for (const { step, parts } of pins.flat()) {
    reserved[step] += parts || 1;
    if (!parts) openPins[step]++;
  }

  const placeAmong = (step: number, parts: number, allows: (option: number) => boolean) => {
    const placements: Placement[] = [];
    for (let option = problem.stepOptionStart[step]; option < problem.stepOptionStart[step + 1]; option++) {
      const placement = allows(option) && timeline.tryLot(option, parts);
      if (placement) placements.push(placement);
    }
    if (placements.length > 0) timeline.add(choose(placements));
    return placements.length > 0;
  };
  const completeBefore = (step: number) => {
    for (let earlier = problem.stepStart[problem.stepOrder[step]]; earlier < step; earlier++) {
      const parts = timeline.partsLeft(earlier);
      if (reserved[earlier] > 0) return false;
      if (parts > 0 && !placeAmong(earlier, parts, (option) => pins[problem.optionMachine[option]].length === 0))
        return false;
    }
    return true;
  };
  const placeNext = (machine: number) => {
    const [pin] = pins[machine];
    if (!completeBefore(pin.step)) return false;
    const spare = timeline.partsLeft(pin.step) - reserved[pin.step];
    const allows = (option: number) =>
      pin.option < 0 ? problem.optionMachine[option] === machine : option === pin.option;
    const fewest = pin.parts || 1;
    const most = !pin.parts && openPins[pin.step] === 1 ? 1 + spare : fewest;
    if (spare < 0 || !(placeAmong(pin.step, most, allows) || placeAmong(pin.step, fewest, allows))) return false;
    reserved[pin.step] -= fewest;
    if (!pin.parts) openPins[pin.step]--;
    return pins[machine].shift() !== undefined;
  };

  /** A lot whose tool is there only for a while, as that of running work, cannot wait for the others. */
  const isUrgent = (machine: number) => {
    const { option } = pins[machine][0];
    const { claims } = problem.needs[option < 0 ? machine : problem.optionNeeds[option]];
    return Number(claims.some(({ resource }) => problem.capacities[resource].capacity.at(-1) === 0));
  };

  // The machine that is free first goes first, so that tools and crews are taken in the order of time.
  for (;;) {
    const waiting = [...pins.keys()].filter((machine) => pins[machine].length > 0);
    if (waiting.length === 0) return true;
    const byFreeTime = (a: number, b: number) => (isUrgent(a) ? 0 : timeline.machineFree[a] - timeline.machineFree[b]);
    if (!waiting.sort((a, b) => isUrgent(b) - isUrgent(a) || byFreeTime(a, b)).some(placeNext)) return false;
  }
}

export const soonest = (choices: Placement[]) => choices.reduce((a, b) => (b.end < a.end ? b : a));
