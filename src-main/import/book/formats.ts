import type { DateOrder, DecimalMark, ImportChoices } from '#shared/import/choices.ts';
import { DURATION_FIELDS, ID_FIELDS, MOMENT_FIELDS } from '../headers/meanings.ts';
import { textOf } from '../sheets/sheet.ts';
import { isDuration, mostly } from '../tables/content.ts';
import { isRead, type Column, type Table } from '../tables/table.ts';
import { readDate } from '../values/dates.ts';
import { readDuration } from '../values/durations.ts';
import { isReadable, readNumber } from '../values/numbers.ts';

/** One thing that a file can write in two ways. */
interface Doubt<Way extends string> {
  /** The only way in which this text can be read, if there is just one. */
  wayOf(text: string): Way | undefined;
  /** Whether a column with a field holds such texts, and whether an unknown one seems to. */
  concerns(column: Column, table: Table): boolean;
  /** Such texts among the words of a title. */
  inTitles?: RegExp;
  chosenFor(table: Table): Way | undefined;
}

function textsOf({ rows }: Table, { index }: Column): Set<string> {
  const texts = new Set<string>();
  for (const { cells } of rows) if (typeof cells[index] === 'string') texts.add(textOf(cells[index]));
  return texts;
}

/** Settles a doubt for a whole column: by its own cells, then its sheet's, then its file's, then the planner's choice. */
class Evidence<Way extends string> {
  private readonly tables: Table[];
  private readonly doubt: Doubt<Way>;
  private readonly tallies = new Map<Column, Map<Way, number>>();
  private readonly verdicts = new Map<Column, Way | undefined>();

  constructor(tables: Table[], doubt: Doubt<Way>) {
    this.tables = tables.filter(({ kind }) => kind);
    this.doubt = doubt;
  }

  private tally(table: Table, column: Column): Map<Way, number> {
    const tally = this.tallies.get(column) ?? new Map<Way, number>();
    for (const text of this.tallies.has(column) ? [] : textsOf(table, column)) {
      const way = this.doubt.wayOf(text);
      if (way) tally.set(way, (tally.get(way) ?? 0) + 1);
    }
    this.tallies.set(column, tally);
    return tally;
  }

  /** What a column's own cells say. Where they disagree, the odd ones out become bad cells. */
  own(table: Table, column: Column): Way | undefined {
    const tally = this.tally(table, column);
    if (tally.size < 2) return tally.keys().next().value;
    return this.doubt.chosenFor(table) ?? [...tally].sort((a, b) => b[1] - a[1])[0][0];
  }

  private waysIn(table: Table, known: boolean): Way[] {
    const { concerns, inTitles, wayOf } = this.doubt;
    const columns = table.columns.filter((column) => isRead(column) === known && concerns(column, table));
    const titles = table.titles.flatMap(({ cells }) => cells.filter((cell) => typeof cell === 'string')).join(' ');
    const titled: string[] = (!known && inTitles && titles.match(inTitles)) || [];
    return [...columns.map((column) => this.own(table, column)), ...titled.map(wayOf)].filter(
      (way) => way !== undefined,
    );
  }

  private fromOthers(table: Table): Way | undefined {
    const file = this.tables.filter(({ sheet }) => sheet.file === table.sheet.file);
    for (const known of [true, false]) {
      for (const tables of [[table], file]) {
        const ways = new Set(tables.flatMap((other) => this.waysIn(other, known)));
        // The planner's word counts for more than a column that we do not know.
        if (ways.size > 0) return ways.size === 1 && (known || !this.doubt.chosenFor(table)) ? [...ways][0] : undefined;
      }
    }
    return undefined;
  }

  settled(table: Table, column: Column): Way | undefined {
    if (!this.verdicts.has(column)) {
      this.verdicts.set(column, this.own(table, column) ?? this.fromOthers(table) ?? this.doubt.chosenFor(table));
    }
    return this.verdicts.get(column);
  }
}

function onlyOne<Way extends string>(readings: Record<Way, number> | undefined, first: Way, second: Way) {
  if (!readings || Number.isNaN(readings[first]) === Number.isNaN(readings[second])) return undefined;
  return Number.isNaN(readings[first]) ? second : first;
}

export function holdsMoments({ field }: Column, { kind }: Table): boolean {
  if (field === 'from' || field === 'to') return kind === 'downtime';
  return field !== undefined && field !== 'ignore' && MOMENT_FIELDS.has(field);
}

export const holdsDurations = (column: Column) => isRead(column) && DURATION_FIELDS.has(column.field);

export interface Formats {
  decimal: Evidence<DecimalMark>;
  dateOrder: Evidence<DateOrder>;
}

export function formatsOf(tables: Table[], choices: ImportChoices): Formats {
  return {
    decimal: new Evidence<DecimalMark>(tables, {
      wayOf(text) {
        if (!/[.,，．]/.test(text)) return undefined;
        const number = readNumber(text);
        return onlyOne(isReadable(number) ? number : readDuration(text), 'point', 'comma');
      },
      concerns(column, { rows }) {
        if (isRead(column)) return !ID_FIELDS.has(column.field) && !/^(days|from|to|pinned|reason)$/.test(column.field);
        return mostly(
          rows.slice(0, 100).map(({ cells }) => cells[column.index]),
          isDuration,
        );
      },
      chosenFor: (table) => choices.decimal ?? table.remembered?.decimal,
    }),
    dateOrder: new Evidence<DateOrder>(tables, {
      wayOf: (text) => (/\d[-/. ]+\d\d?[-/. ]+\d/.test(text) ? onlyOne(readDate(text)?.days, 'dmy', 'mdy') : undefined),
      inTitles: /\b\d\d?[-/.]\d\d?[-/.]\d{4}\b/g,
      concerns: (column, table) => !isRead(column) || holdsMoments(column, table),
      chosenFor: (table) => choices.dateOrder ?? table.remembered?.dateOrder,
    }),
  };
}
