import { withoutAbsent } from '#shared/collections.ts';
import { InputError } from '#shared/errors.ts';
import type { OrderFile } from '#shared/import/result.ts';
import { LIMITS } from '#shared/limits.ts';
import {
  TIME_UNITS,
  type Changeover,
  type Interval,
  type Machine,
  type Option,
  type Order,
  type Problem,
  type TimeAxis,
} from '#shared/planning/problem.ts';
import { formatCount, quote, someOf } from '../text.ts';
import { isTimeZone } from '../time-zone.ts';
import { Entry } from './entry.ts';
import { looksLikeJson, parseJson } from './json.ts';

const FORMAT = 'orderfront-problem';
const VERSION = 1;

/** Drops absent fields, and notes the names that were not read: a misspelt rule must not vanish in silence. */
type Finish = <T extends object>(entry: Entry, values: T) => T;

function checkFormat(file: Entry): void {
  const format = file.id('format');
  if (format === 'orderfront-result') file.refuse('it is a result file. Give the problem that it was made from.');
  if (format !== FORMAT) file.refuse(`it is not a problem file: "format" must be "${FORMAT}".`);
  const version = file.number('version') ?? file.missing('version');
  if (version > VERSION) {
    file.refuse(`it is of version ${version}, from a newer Orderfront; this one reads ${VERSION}. Update Orderfront.`);
  }
  if (version !== VERSION) file.refuse(`"version" must be ${VERSION}, not ${version}.`);
}

function isWallClock(text: string): boolean {
  const [, day, time = 'T00:00'] = /^(\d{4}-\d\d-\d\d)(T\d\d:\d\d(?::\d\d(?:\.\d+)?)?)?$/.exec(text) ?? [];
  return day !== undefined && new Date(`${day}${time}Z`).toJSON()?.startsWith(day);
}

function readTimeAxis(file: Entry): TimeAxis {
  const [unit, start, timeZone] = ['timeUnit', 'start', 'timeZone'].map((name) => file.id(name));
  const timeUnit = TIME_UNITS.find((known) => known === unit);
  if (unit && !timeUnit) file.refuse(`"timeUnit" must be one of ${TIME_UNITS.join(', ')}, not ${quote(unit)}.`);
  if (start && !isWallClock(start)) file.refuse(`"start" must be a time like 2027-01-04T06:00, not ${quote(start)}.`);
  if (timeZone && !isTimeZone(timeZone)) {
    file.refuse(`"timeZone" must be a zone like Europe/Berlin, not ${quote(timeZone)}.`);
  }
  return { timeUnit, start, timeZone };
}

function readIdentified<T>(file: Entry, noun: 'machine' | 'order', read: (entry: Entry, id: string) => T): T[] {
  const values = file.list(`${noun}s`) ?? file.missing(`${noun}s`);
  const limit = LIMITS[`${noun}s`];
  if (values.length > limit) {
    file.refuse(`it has ${formatCount(values.length)} ${noun}s; the limit is ${formatCount(limit)}.`);
  }
  const ids = new Set<string>();
  return values.map((value, index) => {
    const numbered = new Entry(value, () => `${noun} number ${index + 1}`);
    const id = numbered.id('id') ?? numbered.missing('id');
    if (ids.has(id)) file.refuse(`the ${noun} id ${quote(id)} is repeated. Give each ${noun} its own id.`);
    ids.add(id);
    return read(new Entry(value, () => `${noun} ${quote(id)}`), id);
  });
}

function readInterval(machine: Entry, value: unknown): Interval {
  if (!Array.isArray(value) || value.length !== 2) machine.refuse('each "downtime" must be a pair [from, to].');
  const [from, to] = value.map((time) => machine.asNumber('downtime', time));
  if (to < from) machine.refuse(`the downtime [${from}, ${to}] has a negative duration: it ends before it starts.`);
  return [from, to];
}

function readMachine(machine: Entry, id: string): Machine {
  return {
    id,
    availableFrom: machine.number('availableFrom'),
    initialFamily: machine.id('initialFamily'),
    downtime: machine.list('downtime')?.map((value) => readInterval(machine, value)),
    pinned: machine.list('pinned')?.map((value) => machine.asId('pinned', value)),
  };
}

function knownMachine(entry: Entry, machineIds: Set<string>): string | undefined {
  const machine = entry.id('machine');
  if (machine === undefined || machineIds.has(machine)) return machine;
  return entry.refuse(`unknown machine ${quote(machine)}. Add it to "machines".`);
}

function readOptions(order: Entry, id: string, machineIds: Set<string>, finish: Finish): Option[] {
  const used = new Set<string>();
  let number = 0;
  const place = () => `order ${quote(id)}, option ${number}`;
  return (order.list('options') ?? order.missing('options')).map((value) => {
    number++;
    const option = new Entry(value, place);
    const machine = knownMachine(option, machineIds) ?? option.missing('machine');
    if (used.has(machine)) option.refuse(`the machine ${quote(machine)} is repeated. Keep one option for it.`);
    used.add(machine);
    const time = option.notNegative('time') ?? option.missing('time');
    const cost = option.number('cost');
    return cost === undefined ? finish<Option>(option, { machine, time, cost }) : { machine, time, cost };
  });
}

function readOrder(order: Entry, id: string, options: Option[]): Order {
  return {
    id,
    revenue: order.number('revenue') ?? order.missing('revenue'),
    due: order.number('due'),
    tardinessCost: order.notNegative('tardinessCost'),
    release: order.number('release'),
    deadline: order.number('deadline'),
    family: order.id('family'),
    required: order.flag('required'),
    options,
  };
}

function readChangeover(changeover: Entry, machineIds: Set<string>): Changeover {
  return {
    machine: knownMachine(changeover, machineIds),
    from: changeover.id('from') ?? null,
    to: changeover.id('to') ?? changeover.missing('to'),
    time: changeover.notNegative('time') ?? changeover.missing('time'),
    cost: changeover.number('cost'),
  };
}

function checkPins(machines: Machine[], orders: Order[]): void {
  const ordersById = new Map(orders.map((order) => [order.id, order]));
  const pinnedIds = new Set<string>();
  for (const machine of machines) {
    for (const id of machine.pinned ?? []) {
      const fault = (reason: string) =>
        new InputError(`machine ${quote(machine.id)}: the pinned order ${quote(id)} ${reason}`);
      const order = ordersById.get(id);
      if (!order) throw fault('is unknown. Add it to "orders", or remove the pin.');
      if (pinnedIds.has(id)) throw fault('is pinned twice. Remove one pin.');
      if (!order.options.some((option) => option.machine === machine.id)) {
        throw fault('is not eligible for this machine. Add the option, or remove the pin.');
      }
      pinnedIds.add(id);
    }
  }
}

function readProblem(file: Entry, finish: Finish): Problem {
  checkFormat(file);
  const machines = readIdentified(file, 'machine', (entry, id) => finish(entry, readMachine(entry, id)));
  const machineIds = new Set(machines.map((machine) => machine.id));
  const orders = readIdentified(file, 'order', (entry, id) =>
    finish(entry, readOrder(entry, id, readOptions(entry, id, machineIds, finish))),
  );
  checkPins(machines, orders);
  const changeovers = file.list('changeovers')?.map((value, index) => {
    const entry = new Entry(value, () => `changeover number ${index + 1}`);
    return finish(entry, readChangeover(entry, machineIds));
  });
  const horizon = file.number('horizon');
  const axis = readTimeAxis(file);
  return finish<Problem>(file, { format: FORMAT, version: VERSION, ...axis, horizon, machines, orders, changeovers });
}

export function isProblemFile({ name, bytes }: OrderFile): boolean {
  return /\.json$/i.test(name) || looksLikeJson(bytes);
}

export function readProblemFile({ name, bytes }: OrderFile): { problem: Problem; warnings: string[] } {
  const unread = new Set<string>();
  const finish: Finish = (entry, values) => {
    for (const unreadName of entry.namesOtherThan(values)) unread.add(unreadName);
    return withoutAbsent(values);
  };
  try {
    const problem = readProblem(new Entry(parseJson(bytes), () => ''), finish);
    const names = someOf([...unread].map(quote));
    return {
      problem,
      warnings: unread.size > 0 ? [`${name}: fields that mean nothing here were ignored: ${names}.`] : [],
    };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
  }
}
