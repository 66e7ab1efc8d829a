import type { ImportProblem, ImportQuestion } from '#shared/import/result.ts';
import type { Sheet } from './sheets/sheet.ts';
import { formatCount } from './text.ts';

const MOST_LISTED = 1000;

export interface Place {
  sheet: Sheet;
  row?: number;
  column?: { index: number; header: string };
}

export function placeName({ sheet, row, column }: Place): string {
  return [sheet.id, row && `row ${row}`, column?.header].filter(Boolean).join(', ');
}

export function problemAt(place: Place, reason: string, value?: string): ImportProblem {
  const { sheet, row, column } = place;
  const message = `${placeName(place)}: ${reason}`;
  return {
    message,
    reason,
    file: sheet.file,
    sheet: sheet.id,
    row,
    column: column && column.index + 1,
    header: column?.header,
    value,
  };
}

/** All that an import has to say, so that the planner hears it at once. */
export class Report {
  readonly problems: ImportProblem[] = [];
  problemCount = 0;
  readonly questions: ImportQuestion[] = [];
  private readonly warningTexts = new Set<string>();
  private unlistedWarnings = 0;

  get blocked(): boolean {
    return this.problemCount > 0 || this.questions.length > 0;
  }

  get warnings(): string[] {
    const more =
      this.unlistedWarnings > 0 ? [`${formatCount(this.unlistedWarnings)} more warnings are not listed.`] : [];
    return [...this.warningTexts, ...more];
  }

  add(problem: ImportProblem): void {
    if (this.problemCount++ < MOST_LISTED) this.problems.push(problem);
  }

  /** A problem of a whole file, or of all files together. */
  refuse(message: string, file?: string): void {
    this.add({ message, reason: message, file });
  }

  ask(choice: ImportQuestion['choice'], phrase: () => Omit<ImportQuestion, 'choice'>): void {
    if (!this.questions.some((question) => question.choice === choice)) this.questions.push({ choice, ...phrase() });
  }

  warn(text: string): void {
    this.warningTexts.add(text);
  }

  /** One of what may be a million, which must not crowd out the other warnings. */
  warnOfRow(text: string): void {
    if (this.warningTexts.size < MOST_LISTED) this.warn(text);
    else this.unlistedWarnings++;
  }
}
