import type { BookMachine } from '#shared/book/book.ts';
import { withoutAbsent } from '#shared/collections.ts';
import { InputError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import { isWord } from '../headers/vocabulary.ts';
import { remembering } from '../remember.ts';
import { placeName } from '../report.ts';
import { columnFor, type Column, type Table } from '../tables/table.ts';
import { quote, someOf } from '../text.ts';
import { costPerHourIn } from './options.ts';
import { momentIn } from './read-moment.ts';
import { readRows, type Reading, type RowReader } from './row-reader.ts';

const CODE = /^\p{L}+[ _-]?\d+$/u;
/** Rows that are left out may name machines too, so the limit itself is checked on the whole book. */
const FAR_PAST_LIMIT = 20 * LIMITS.machines;

const isAll = remembering((text) => text === '*' || isWord('all', text));

/** The machines of a book: those of its Machines tables, then those that its routing names. */
export class Machines {
  private readonly byId = new Map<string, BookMachine>();
  /** The machines of Machines tables and of the scenario, by their names in lower case. */
  private readonly declared = new Map<string, string>();
  private readonly declaredIds = new Set<string>();
  private readonly lists = new Map<string, string[]>();
  private readonly named = new Set<string>();
  private hasRates = false;

  constructor(tables: Table[], reading: Reading) {
    for (const { id } of reading.choices.into?.machines ?? []) this.register(id);
    for (const table of tables) this.read(table, reading);
  }

  private register(id: string): void {
    this.declared.set(id.toLowerCase(), id);
    this.declaredIds.add(id);
  }

  private read(table: Table, reading: Reading): void {
    const [machine, costPerHour, availableFrom, initialFamily, pinned] = (
      ['machine', 'costPerHour', 'availableFrom', 'initialFamily', 'pinned'] as const
    ).map((field) => columnFor(table, field));
    readRows(table, reading, (row) => {
      const id = row.need(machine, row.text(machine));
      const values = withoutAbsent({
        costPerHour: costPerHourIn(row, costPerHour),
        availableFrom: momentIn(row, availableFrom),
        initialFamily: row.text(initialFamily),
        pinned: row
          .text(pinned)
          ?.split(table.sheet.ownBook ? /\r?\n/ : /\s*[\n,;]\s*/)
          .filter(Boolean),
      });
      if (id === undefined || !machine) return undefined;
      const earlier = this.byId.get(id);
      const differs = ([name, value]: [string, unknown]) =>
        String(earlier?.[name as keyof BookMachine] ?? value) !== String(value);
      if (earlier && Object.entries(values).some(differs))
        row.fail(machine, 'is repeated, with other values. Keep one row for it.');
      return () => {
        this.hasRates ||= values.costPerHour !== undefined && !table.sheet.ownBook;
        this.register(id);
        Object.assign(this.add(id), values);
      };
    });
  }

  /** Returns the machine's row, which is new unless it had one. */
  add(id: string): BookMachine {
    const row = this.byId.get(id) ?? { key: this.byId.size + 1, id };
    this.byId.set(id, row);
    return row;
  }

  get rows(): BookMachine[] {
    return [...this.byId.values()];
  }

  private knows(id: string): boolean {
    return this.byId.has(id) || this.declaredIds.has(id);
  }

  /** `p1` is the declared `P1`. */
  spelling(name: string): string {
    return this.declaredIds.has(name) ? name : (this.declared.get(name.toLowerCase()) ?? name);
  }

  /** `P1, P2` is a list, and so are `P1/P2` and `P1 P2`; `Press 1` and `Saw 1/2` are not. */
  private split(text: string): string[] {
    if (this.declaredIds.has(text)) return [text];
    const parts = text
      .replace(/^\[(.*)\]$/s, (_, list: string) => list.replace(/["']/g, ''))
      .split(/\s*[,;|、，；\n]\s*/);
    return parts.filter(Boolean).flatMap((part) => {
      if (this.declaredIds.has(part)) return [part];
      const lists = [/\s*[/+&]\s*| (?:or|oder|ou|o|and) /, /\s+/].map((mark) => part.split(mark));
      const list = lists.find(
        (names) => names.length > 1 && names.every((name) => this.declaredIds.has(name) || CODE.test(name)),
      );
      // `DMG50 V2` is one machine: the codes of a list parted by spaces start alike.
      const isOneName = list === lists[1] && list.some((name) => !this.declaredIds.has(name) && name[0] !== part[0]);
      return list && !isOneName ? list : [part];
    });
  }

  private listed(row: RowReader, column: Column): string[] {
    const text = row.text(column) ?? '';
    if (row.table.sheet.ownBook) return [text];
    const names = this.lists.get(text) ?? [...new Set(this.split(text).map((name) => this.spelling(name)))];
    if (!this.lists.has(text)) for (const name of names) this.named.add(name);
    this.lists.set(text, names);
    if (this.named.size > FAR_PAST_LIMIT) {
      throw new InputError(
        `${placeName({ sheet: row.table.sheet, column })}: it names too many machines: the limit is ${LIMITS.machines}.`,
      );
    }
    if (names.length === 0) row.fail(column, 'names no machine.');
    return names;
  }

  /** The machines in a cell of routing. `any` needs a Machines table to say which there are. */
  forRouting(row: RowReader, column: Column): string[] {
    const names = this.listed(row, column);
    const [name = ''] = names;
    if (names.length > 1 || row.table.sheet.ownBook || this.declaredIds.has(name) || !isAll(name)) return names;
    if (this.declaredIds.size === 0) row.fail(column, 'names no machine. List them, or add a Machines table.');
    return [...this.declaredIds];
  }

  /** Where the Machines table gives the hourly costs, a machine that it lacks would run for free. */
  needRate(row: RowReader, column: Column, id: string): void {
    if (this.hasRates && !this.declaredIds.has(id)) {
      row.fail(
        column,
        `names an unknown machine: ${quote(id)} is not in the Machines table. Add it there, or mend the name.`,
      );
    }
  }

  /** The machines that a shift, a downtime or a changeover is for; `[undefined]` stands for all. */
  concerned(row: RowReader, column: Column | undefined): (string | undefined)[] {
    const text = row.text(column);
    if (!column || text === undefined) return [undefined];
    if (!this.knows(text) && isAll(text)) return [undefined];
    const names = this.knows(text) ? [text] : this.listed(row, column);
    const unknown = names.find((name) => !this.knows(name));
    if (unknown !== undefined && !row.table.sheet.ownBook) {
      const known = someOf([...new Set([...this.byId.keys(), ...this.declaredIds])]) || 'none';
      row.fail(
        column,
        `names an unknown machine: no Routing or Machines row has ${quote(unknown)}. The machines are: ${known}.`,
      );
    }
    return names;
  }

  /** The machines that only the routing names, where a Machines table was given. */
  undeclared(): string[] {
    return this.rows.map(({ id }) => id).filter((id) => !this.declaredIds.has(id));
  }
}
