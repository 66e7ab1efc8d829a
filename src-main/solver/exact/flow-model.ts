import type { IndexedProblem } from '#shared/planning/indexed-problem.ts';
import { PartialPlan } from '../paper/partial-plan.ts';
import { openOptions, type Arc } from './arc.ts';
import { LARGEST_MODEL, Milp, tooLarge, type Formulation, type PlanModel, type Term } from './milp.ts';
import { orderArcs } from './order-arcs.ts';
import { sequenceArcs } from './sequence-arcs.ts';

/** Up to this many options, a machine's sequences are listed whole. */
const FEW_OPTIONS = 12;

const LEGEND = [
  'x_mI_sK_oJ_oL = 1: machine I, in its state K, next runs orders J and L. A state is a time and a family; 0 is the first.',
  'order_J: the order runs at most once. flow_mI_sK: a machine leaves only a state that it has reached.',
  'pinned is 1, and carries the profit of the pinned orders.',
];

function addMachine(milp: Milp, machine: number, arcs: Arc[], orderTerms: Term[][]): number[] {
  const flows = new Map<number, Term[]>(arcs.map(({ from }) => [from, []]));
  const columns = arcs.map(({ orders, from, to, profit }) => {
    const column = milp.addBinary(
      `x_m${machine + 1}_s${from}${orders.map((order) => `_o${order + 1}`).join('')}`,
      profit,
    );
    for (const order of orders) orderTerms[order].push([column, 1]);
    flows.get(from)?.push([column, 1]);
    flows.get(to)?.push([column, -1]);
    return column;
  });
  for (const [state, terms] of flows)
    milp.addRow(`flow_m${machine + 1}_s${state}`, terms, { most: state === 0 ? 1 : 0 });
  return columns;
}

function flowModel(indexed: IndexedProblem, networks: Arc[][], pinnedProfit: number, required: Uint8Array): PlanModel {
  const milp = new Milp();
  const orderTerms = indexed.orderIds.map((): Term[] => []);
  const pinned = milp.addBinary('pinned', pinnedProfit, 1);
  for (const order of indexed.pinned.flat()) orderTerms[order].push([pinned, 1]);
  const columns = networks.map((arcs, machine) => addMachine(milp, machine, arcs, orderTerms));
  orderTerms.forEach((terms, order) => {
    if (required[order]) milp.addRow(`order_${order + 1}`, terms, { least: 1, most: 1 });
    else if (terms.length > 0) milp.addRow(`order_${order + 1}`, terms, { most: 1 });
  });
  return {
    milp,
    read: (values) =>
      networks.map((arcs, machine) => [
        ...indexed.pinned[machine],
        ...arcs.filter((_arc, at) => values[columns[machine][at]] > 0.5).flatMap(({ orders }) => orders),
      ]),
  };
}

/**
 * Each machine takes one path through a network of its states, and each order lies on at most one path.
 * Times and money are settled in the arcs, so it holds every rule, with fractions, and needs no "very large number".
 */
export function flowFormulation(indexed: IndexedProblem, finishBy?: number, fewOptions = FEW_OPTIONS): Formulation {
  const plan = new PartialPlan(indexed, finishBy);
  const { profit: pinnedProfit, makespan: pinnedEnd } = plan;
  let room = LARGEST_MODEL;
  const networks = indexed.machineIds.map((_id, machine) => {
    const options = openOptions(indexed, machine);
    const arcs =
      options.length <= fewOptions ? sequenceArcs(plan, machine, options) : orderArcs(plan, machine, options, room);
    room -= arcs.length;
    if (room < 0) throw tooLarge('variables');
    return arcs;
  });
  const laterEnds = networks.flatMap((arcs) => arcs.map(({ end }) => end)).filter((end) => end > pinnedEnd);
  return {
    makespans: [pinnedEnd, ...new Set(laterEnds)].sort((a, b) => a - b),
    within(limit, required) {
      const inTime = networks.map((arcs) => arcs.filter(({ end }) => end <= limit));
      return flowModel(indexed, inTime, pinnedProfit, required);
    },
    legend: LEGEND,
  };
}
