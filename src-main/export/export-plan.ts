import { planCsv } from './plan-csv.ts';
import { reportOn, type PlanToExport } from './plan-report.ts';
import { planWorkbook } from './plan-workbook.ts';

export type PlanFormat = 'xlsx' | 'csv' | 'csv-semicolon';

/** The bytes of the file. Every figure in it comes from `evaluate()`. */
export async function exportPlan(plan: PlanToExport, format: PlanFormat): Promise<Uint8Array> {
  const report = reportOn(plan);
  if (format === 'xlsx') return planWorkbook(report);
  return new TextEncoder().encode(planCsv(report, format === 'csv' ? ',' : ';'));
}
