// The library: see docs/engineering/library.md. What only some callers need is loaded when they ask for it.
import { z } from 'zod';
import type { BackTest } from './evidence/back-test/answer';
import type { Cut } from './evidence/back-test/history-split';
import type { ServiceCurve } from './evidence/curve/answer';
import { DEFAULT_TARGETS } from './evidence/curve/targets';
import {
  DEFAULT_FLOOR,
  type Goal,
  type GoalAnswer,
  type GoalChoices,
} from './evidence/goal/answer';
import * as goalTargets from './evidence/goal/targets';
import type { KeptPlan, WhatIf } from './evidence/what-if/answer';
import type { Why } from './evidence/why/ask';
import { writeFileAtomic } from './files/atomic-write';
import type { ExportedPlan, ExportOptions } from './files/export/plan-export';
import type { ImportOutcome } from './files/import/importer';
import type { ReportContent } from './files/report/report';
import { checkShape, serializeScenario } from './files/scenario-file';
import type { ForecastAnswer } from './forecast/answer';
import { rankItems } from './forecast/rank-items';
import { JobStopped } from './jobs/executor';
import { checked, checkOptions, option, type OptionName } from './jobs/options';
import type { ReportChoices } from './jobs/report-content';
import { Runner, type OnItem, type Plans, type RunOptions } from './jobs/runner';
import type { Ranking } from './model/abc';
import type { ImportChoices } from './model/import-choices';
import type { ImportProgress } from './model/import-report';
import { InputError } from './model/input-error';
import { itemsOf } from './model/item-model';
import { stockReport, type StockReport } from './model/money-figures';
import { currentPlan, fittingPlan, type Plan } from './model/plan';
import { findProblems } from './model/problems';
import { mendReferences } from './model/references';
import { itemResultSchema, type ItemResult } from './model/result';
import type { Scenario } from './model/scenario';
import type { Variant } from './model/variant-schema';
import type { Orders } from './orders/answer';

export { parseScenario, readScenario, serializeScenario } from './files/scenario-file';
export type { Executor } from './jobs/executor';
export { defaultCacheDir, ResultStore } from './jobs/result-store';
export type { RunProgress } from './jobs/runner';
export { planOf } from './model/plan';
export type { Concern, Order, Orders, Place } from './orders/answer';
export type { Problem } from './model/problems';
export { ENGINE_VERSION, type SavedItem } from './model/saved-results';
export { findProblems, InputError, JobStopped };
export type { BackTest, Cut, ExportOptions, ImportChoices, ImportOutcome, ItemResult, Plan, Plans };
export type {
  ForecastAnswer,
  Goal,
  GoalAnswer,
  Ranking,
  ReportContent,
  RunOptions,
  Scenario,
  ServiceCurve,
  Variant,
  WhatIf,
  Why,
};

export interface OptimizeOptions extends RunOptions {
  /** Hears of each result as it arrives, in the form that `scenario.results.items` holds. */
  onItem?: OnItem;
}

export interface EvaluateOptions extends OptimizeOptions {
  /** By item. An item without one is evaluated on its current plan. */
  plans?: ReadonlyMap<string, Plan>;
  replications?: number;
}

export interface ImportOptions {
  /** The scenario to start from. It is not changed. */
  into?: Scenario;
  choices?: ImportChoices;
  signal?: AbortSignal;
  onProgress?: (progress: ImportProgress) => void;
}

function runnerFor(scenario: Scenario, options: RunOptions, ...own: OptionName[]): Runner {
  const shared = ['itemIds', 'threads', 'signal', 'onProgress', 'onWarning'] as const;
  checkOptions(options, ...shared, 'store', 'executor', 'problems', ...own);
  const problems = options.problems ?? findProblems(scenario);
  if (options.problems || problems.every(({ severity }) => severity !== 'error')) {
    return new Runner(scenario, { ...options, problems });
  }
  // As in a file, a code may be referred to in its other Unicode form.
  const copy = structuredClone(checkShape(scenario, problems));
  return new Runner(copy, {
    ...options,
    problems: mendReferences(copy) ? findProblems(copy) : problems,
  });
}

export interface ValuedPlans extends Plans {
  /** Absent where no item has a result. */
  stock?: StockReport;
}

const valued = ({ scenario }: Runner, plans: Plans): ValuedPlans => ({
  ...plans,
  ...(plans.items.length > 0 && { stock: stockReport(scenario, plans.items) }),
});

/** The cheapest plan that meets the targets, for each item. Aborting gives the best so far. */
export async function optimize(
  scenario: Scenario,
  options: OptimizeOptions = {},
): Promise<ValuedPlans> {
  const runner = runnerFor(scenario, options, 'onItem');
  return valued(runner, await runner.plans((model) => ({ model }), options.onItem));
}

/** Simulates given plans, or the current ones. */
export async function evaluate(
  scenario: Scenario,
  options: EvaluateOptions = {},
): Promise<ValuedPlans> {
  const runner = runnerFor(scenario, options, 'onItem', 'plans', 'replications');
  const { plans, replications, onItem } = options;
  const known = new Set(itemsOf(scenario).map(({ id }) => id));
  const stray = [...(plans?.keys() ?? [])].find((id) => !known.has(id));
  if (stray !== undefined) throw new InputError(`The scenario has no item "${stray}".`);
  const evaluated = await runner.plans((model) => {
    const plan = plans?.get(model.id) ?? currentPlan(model);
    if (plan) return { model, plan: fittingPlan(plan, model), replications };
    const lacking = model.sites.find(({ current }) => !current)?.id;
    throw new InputError(
      `facility "${lacking}", field "current": There is no current plan to evaluate.`,
    );
  }, onItem);
  return valued(runner, evaluated);
}

/** Expected demand by period, whether or not the scenario plans from it. `accuracy` tests it too. */
export async function forecast(
  scenario: Scenario,
  options: Pick<RunOptions, 'itemIds' | 'problems'> & { periods?: number; accuracy?: boolean } = {},
): Promise<ForecastAnswer> {
  checkOptions(options, 'itemIds', 'problems', 'periods', 'accuracy');
  const runner = runnerFor(scenario, options, 'periods', 'accuracy');
  const { forecastAnswer } = await import('./forecast/answer');
  return forecastAnswer(runner.scenario, runner.items, options);
}

/** What to buy and transfer today, what may run out, and what needs attention. */
export async function orders(
  scenario: Scenario,
  options: RunOptions & { language?: string } = {},
): Promise<Orders> {
  const runner = runnerFor(scenario, options, 'language');
  return (await import('./orders/ask')).todaysOrders(runner, options.language);
}

/** What each level of service costs. */
export async function serviceCurve(
  scenario: Scenario,
  options: RunOptions & { targets?: readonly number[] } = {},
): Promise<ServiceCurve> {
  const runner = runnerFor(scenario, options, 'targets');
  const question = await import('./evidence/curve/ask');
  return question.serviceCurve(runner, options.targets ?? DEFAULT_TARGETS);
}

/** A service target for each item, so that together they reach one goal. The scenario is not changed. */
export async function reachGoal(
  scenario: Scenario,
  goal: Goal,
  options: RunOptions & Partial<GoalChoices> = {},
): Promise<GoalAnswer> {
  checked(option.goal, goal);
  checkOptions({ onProgress: options.onProgress }, 'onProgress');
  // The runner counts each pass over the items from 0 to 1.
  let [from, to] = [0, 1];
  const onProgress: RunOptions['onProgress'] = ({ fraction, itemCount }) => {
    const done = from + (to - from) * fraction;
    options.onProgress?.({ fraction: done, itemsDone: Math.floor(done * itemCount), itemCount });
  };
  const runner = runnerFor(scenario, { ...options, onProgress }, 'floor', 'weigh');
  const { floor = DEFAULT_FLOOR, weigh = 'units' } = options;
  const question = await import('./evidence/goal/ask');
  return question.reachGoal(runner, goal, { floor, weigh }, (...pass) => ([from, to] = pass));
}

/** Each item's ABC class and group, and the yearly demand that ranks it. */
export function itemClasses(scenario: Scenario): Ranking {
  return rankItems(runnerFor(scenario, {}).scenario);
}

/** A copy with these service targets, by item, at each unlocked place that has customers. */
export function withTargets(scenario: Scenario, targets: ReadonlyMap<string, number>): Scenario {
  checked(z.map(z.string(), z.number().min(0).max(1)), targets);
  if (targets.size === 0) return scenario;
  const runner = runnerFor(scenario, { itemIds: [...targets.keys()] });
  const sound = new Set(runner.items.map(({ id }) => id));
  const faulty = [...targets.keys()].find((id) => !sound.has(id));
  if (faulty !== undefined)
    throw new InputError(`Item "${faulty}" has errors, so its targets cannot be set.`);
  return goalTargets.withTargets(runner.scenario, targets);
}

/** Compares variants, the scenario's own by default, with the plan kept and re-optimised. */
export async function whatIf(
  scenario: Scenario,
  options: RunOptions & { variants?: Variant[]; keep?: KeptPlan } = {},
): Promise<WhatIf> {
  const runner = runnerFor(scenario, options, 'variants', 'keep');
  const { variants = scenario.variants ?? [], keep = 'proposed' } = options;
  return (await import('./evidence/what-if/ask')).whatIf(runner, variants, keep);
}

/** Plans again and again through the last part of the sales history, and replays what really sold. */
export async function backTest(
  scenario: Scenario,
  options: RunOptions & { cut?: Cut } = {},
): Promise<BackTest> {
  const runner = runnerFor(scenario, options, 'cut');
  return (await import('./evidence/back-test/ask')).backTest(runner, options.cut);
}

/** Splits one item's reorder points into their parts. */
export async function why(
  scenario: Scenario,
  options: RunOptions & { plan?: Plan; current?: boolean; facility?: string } = {},
): Promise<Why> {
  const runner = runnerFor(scenario, options, 'plan', 'current', 'facility');
  const plan = options.plan ?? (options.current ? 'current' : undefined);
  return (await import('./evidence/why/ask')).why(runner, plan, options.facility);
}

/** A report to print or send, as one HTML page, and the figures that it shows. */
export async function report(
  scenario: Scenario,
  options: RunOptions & Partial<ReportChoices> & { title?: string; language?: string } = {},
): Promise<{ html: string; content: ReportContent }> {
  const runner = runnerFor(
    scenario,
    options,
    'questions',
    'keep',
    'cut',
    'onQuestion',
    'title',
    'language',
  );
  const { questions = [], keep = 'proposed', cut } = options;
  const { onQuestion, title = 'Restock', language = 'en-GB' } = options;
  const { reportContent } = await import('./jobs/report-content');
  const content = await reportContent(runner, { questions, keep, cut, onQuestion });
  const request = { scenario: { ...scenario, results: undefined }, content, title, language };
  return { html: await runner.run('report', request), content };
}

/** Makes a scenario from text, workbook or Parquet files. Where it cannot, `report.obstacles` says why. */
export async function importTables(
  files: readonly (string | { name: string; bytes: Uint8Array })[],
  options: ImportOptions = {},
): Promise<ImportOutcome> {
  const [{ Importer }, { tableFiles }, { importChoicesSchema }] = await Promise.all([
    import('./files/import/importer'),
    import('./files/import/read-sheets'),
    import('./model/import-choices'),
  ]);
  const upload = z.object({ name: z.string(), bytes: z.instanceof(Uint8Array) });
  checked(z.array(z.union([z.string(), upload])).min(1), files);
  checkOptions(options, 'into', 'choices', 'signal', 'onProgress');
  const { into, choices = {}, signal, onProgress } = options;
  const onDisk = tableFiles(files.filter((file) => typeof file === 'string')).values();
  const tables = files.flatMap((file) =>
    typeof file === 'string' ? (onDisk.next().value ?? []) : file,
  );
  return new Importer(tables).run(
    into && checkShape(into),
    checked(importChoicesSchema, choices),
    (progress) => {
      onProgress?.(progress);
      if (signal?.aborted) throw new JobStopped();
    },
  );
}

/** The plans in a CSV or xlsx file, by item, as `evaluate` takes them. */
export async function readPlanFile(path: string, scenario: Scenario): Promise<Map<string, Plan>> {
  return (await import('./files/import/plan-file')).readPlanFile(path, checkShape(scenario));
}

/** Replaces the file only once the new one is complete. */
export async function writeScenario(path: string, scenario: Scenario): Promise<void> {
  await writeFileAtomic(path, serializeScenario(checkShape(scenario)));
}

/** The plans as a file for a spreadsheet or an ERP. With an executor, the file is made there. */
export async function exportPlan(
  scenario: Scenario,
  results: readonly ItemResult[],
  options: Partial<ExportOptions> & Pick<RunOptions, 'executor'> = {},
): Promise<ExportedPlan> {
  checkOptions(options, 'layout', 'format', 'locale', 'week', 'executor');
  checked(z.array(itemResultSchema), results);
  const { executor, layout = 'restock', format = 'csv', locale, week } = options;
  const request = [
    { ...scenario, results: undefined },
    results,
    { layout, format, locale, week },
  ] as const;
  if (executor) return executor.run('exportPlan', [...request]);
  return (await import('./files/export/plan-export')).exportPlan(...request);
}

/** A forecast as a table that can be edited and imported again as the planner's own. */
export async function exportForecast(
  scenario: Scenario,
  answer: ForecastAnswer,
  options: Partial<Pick<ExportOptions, 'format' | 'locale'>> = {},
): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  checkOptions(options, 'format', 'locale');
  const { forecastFile } = await import('./files/export/forecast-export');
  return forecastFile(scenario, answer, { ...options, format: options.format ?? 'csv' });
}

/** The order list as a file for a spreadsheet. */
export async function exportOrders(
  scenario: Scenario,
  answer: Pick<Orders, 'asOf' | 'orders'>,
  options: Partial<Pick<ExportOptions, 'format' | 'locale'>> = {},
): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  checkOptions(options, 'format', 'locale');
  const { orderFile } = await import('./files/export/order-export');
  return orderFile(scenario, answer, { ...options, format: options.format ?? 'csv' });
}

/** The whole scenario as an xlsx workbook, to edit and import again. */
export async function exportWorkbook(scenario: Scenario): Promise<Uint8Array> {
  return (await import('./files/workbook/write-workbook')).scenarioWorkbook(checkShape(scenario));
}
