import {
  exportLayouts,
  type CsvLocale,
  type ExportFormat,
  type ExportLayout,
} from '../../model/export-layouts';
import { InputError } from '../../model/input-error';
import type { ItemResult } from '../../model/result';
import type { Scenario } from '../../model/scenario';
import { doubtAbout } from '../../present/verdicts';
import { assumptionsTable } from './assumptions';
import { csvBytes, needsFormulaGuard } from './csv';
import { erpTable } from './erp-tables';
import { erpWarnings } from './erp-warnings';
import { planRows, type PlanRow } from './plan-rows';
import { planTable } from './plan-table';
import { someOf } from './table';

export interface ExportOptions {
  layout: ExportLayout;
  format: ExportFormat;
  /** For CSV. Commas and decimal points where absent. */
  locale?: CsvLocale;
}

/** Leading zeros, more digits than Excel shows, or what it takes for an exponent or a date. */
const CHANGED_BY_EXCEL = /^(0\d+|\d{12,}|\d+e\d+|\d+\.\d*0|\d{1,2}[-/]\d{1,2})$/i;

export function* changedCodeWarnings(codes: readonly string[]): Generator<string> {
  const changed = codes.filter((code) => CHANGED_BY_EXCEL.test(code));
  if (changed.length > 0) {
    yield `Excel turns codes such as ${someOf(changed)} into numbers or dates when it opens a CSV file. An xlsx export keeps them.`;
  }
}

function* csvWarnings(rows: readonly PlanRow[], layout: ExportLayout): Generator<string> {
  const codes = [...new Set(rows.flatMap(({ item, facility }) => [item.id, facility.id]))];
  yield* changedCodeWarnings(codes);
  const guarded = codes.filter(needsFormulaGuard);
  if (guarded.length > 0 && layout !== 'restock') {
    yield `An apostrophe was put before ${someOf(guarded)} so that no spreadsheet runs it as a formula. The ERP will not know that code: export as xlsx instead.`;
  }
}

/** An ERP's layout has no column in which to say these. */
function* doubtfulPlanWarnings(rows: readonly PlanRow[]): Generator<string> {
  const where = (test: (row: PlanRow) => unknown): string =>
    someOf(rows.filter(test).map(({ facility }) => facility.id));
  const missed = where(({ result }) => doubtAbout(result));
  const items = rows.filter(({ result }) => doubtAbout(result)).map(({ item }) => item.id);
  const several = rows.some(({ item }) => item !== rows[0].item);
  if (missed) {
    yield `The plan misses a service target at ${missed}${several ? `, for ${someOf(items)}` : ''}.`;
  }
  const assumed = where(({ facility }) => facility.assumed?.length);
  if (assumed) yield `The plan rests on values that were assumed, not supplied, at ${assumed}.`;
  if (rows.some((row) => row.stoppedEarly))
    yield 'The search was stopped early: a full run may find a better plan.';
}

export async function exportPlan(
  scenario: Scenario,
  results: readonly ItemResult[],
  { layout, format, locale }: ExportOptions,
): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  if (results.length === 0) throw new InputError('There is no plan to export yet.');
  const rows = planRows(scenario, results);
  const table = layout === 'restock' ? planTable(rows) : erpTable(layout, rows);
  const warnings =
    layout === 'restock'
      ? []
      : [...erpWarnings(layout, scenario, rows), ...doubtfulPlanWarnings(rows)];
  if (format === 'csv') {
    const bytes = csvBytes(table, exportLayouts[layout].commasOnly ? undefined : locale);
    return { bytes, warnings: [...warnings, ...csvWarnings(rows, layout)] };
  }
  const { xlsxBytes } = await import('./xlsx');
  // An ERP's importer gets the one sheet it expects.
  const tables =
    layout === 'restock' ? [table, assumptionsTable(scenario, results, rows)] : [table];
  return { bytes: await xlsxBytes(tables), warnings };
}
