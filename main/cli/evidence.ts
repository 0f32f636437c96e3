import { parse } from 'node:path';
import { backTestExhibit } from '../evidence/back-test/exhibit';
import { curveExhibit } from '../evidence/curve/exhibit';
import type { GoalChoices } from '../evidence/goal/answer';
import { goalCurveTable, goalExhibit } from '../evidence/goal/exhibit';
import { targetsOf as goalTargets } from '../evidence/goal/targets';
import { applicableQuestions, isQuickToStudy, questions } from '../evidence/questions';
import type { KeptPlan } from '../evidence/what-if/answer';
import { describeChanges, variantPlanTable, whatIfExhibit } from '../evidence/what-if/exhibit';
import { partsExhibit, whyExhibit } from '../evidence/why/exhibit';
import * as restock from '../index';
import { withRecords } from '../model/back-test-record';
import { InputError } from '../model/input-error';
import { limits } from '../model/limits';
import { variantsSchema, type Variant } from '../model/variant-schema';
import { changeOf, cutOf, questionsOf, targetsOf } from './evidence-flags';
import type { RunFlags } from './flags';
import { goalOf, levelOf, type GoalFlags } from './goal-flags';
import { exportOptionsOf, writeResults } from './output-files';
import { exitStatus } from './program';
import { openSession, sayFailures, show, type Session } from './session';
import { printJson, say, sayAll } from './terminal';
import { checkScenarioName, writeTargets } from './write-targets';

export interface EvidenceFlags extends RunFlags, GoalFlags {
  targets?: string;
  variant?: string[];
  change?: string[];
  /** A variant's name. For the back-test it is only a switch. */
  save?: string;
  keep: KeptPlan;
  split?: string;
  facility?: string;
  current?: boolean;
  plan?: string;
  with?: string;
}

export async function curve(path: string, flags: EvidenceFlags): Promise<void> {
  const targets = targetsOf(flags.targets);
  const exportOptions = await exportOptionsOf(flags);
  if (flags.out && targets.length > 1) {
    throw new InputError('--out writes the plan of one point. Choose it, as in --targets 98.');
  }
  const { scenario, words, ask } = await openSession(path, flags);
  const answer = await ask('Optimising for each target', restock.serviceCurve, { targets });
  show(answer, curveExhibit(answer, words), flags);
  if (answer.points.some((point) => point.targetsMissed > 0))
    process.exitCode = exitStatus.incomplete;
  if (!flags.out) return;
  const [{ items }] = answer.points;
  const { bytes, warnings } = await restock.exportPlan(scenario, items, exportOptions);
  sayAll('warning', warnings, Infinity);
  await writeResults(flags.out, bytes, { scenario, itemsDone: items.length });
}

export async function goal(path: string, flags: EvidenceFlags): Promise<void> {
  const wanted = goalOf(flags);
  const floor = flags.floor === undefined ? undefined : levelOf('--floor', flags.floor);
  checkScenarioName(flags.out);
  const { words, ask } = await openSession(path, flags);
  const answer = await ask(
    'Optimising for several targets',
    (scenario, options?: Partial<GoalChoices>) => restock.reachGoal(scenario, wanted, options),
    { floor, weigh: flags.weigh },
  );
  const exhibit = goalExhibit(answer, words);
  exhibit.tables.push(goalCurveTable(answer, words));
  show(answer, exhibit, flags);
  if (!answer.reached || answer.total.targetsMissed > 0) process.exitCode = exitStatus.incomplete;
  if (flags.out) await writeTargets(path, flags.out, goalTargets(answer.items));
}

function variantsAsked(
  path: string,
  flags: EvidenceFlags,
  { scenario, words }: Session,
): Variant[] {
  const { variants: saved = [], facilities } = scenario;
  const named = (flags.variant ?? []).map((name) => {
    const variant = saved.find((one) => one.name === name);
    if (variant) return variant;
    const known = saved.map((one) => `"${one.name}"`).join(', ') || 'none';
    throw new InputError(`${path}: There is no variant "${name}". It has: ${known}.`);
  });
  if (flags.change) {
    const codes = facilities.map(({ id }) => id);
    const changes = flags.change.map((text) => changeOf(text, codes));
    return [...named, { name: flags.save ?? describeChanges(changes, words), changes }];
  }
  if (flags.save !== undefined) throw new InputError('--save needs at least one --change.');
  if (saved.length > 0) return flags.variant ? named : saved;
  throw new InputError(
    `${path}: It has no saved variants. Make one up, as in --change demand=+20%.`,
  );
}

/** Read afresh, so that neither this run's flags nor an older copy reach the file. */
async function saveVariant(path: string, variant: Variant): Promise<void> {
  const scenario = await restock.readScenario(path);
  const saved = scenario.variants ?? [];
  const at = saved.findIndex(({ name }) => name === variant.name);
  const variants = at < 0 ? [...saved, variant] : saved.with(at, variant);
  if (!variantsSchema.safeParse(variants).success) {
    throw new InputError(
      `--save: A scenario holds up to ${limits.variants} variants, each with up to ` +
        `${limits.variantChanges} changes and a name of 1 to ${limits.textLength} characters.`,
    );
  }
  await restock.writeScenario(path, { ...scenario, variants });
  say(`${at < 0 ? 'Saved' : 'Replaced'} the variant "${variant.name}" in ${path}`);
}

export async function whatIf(path: string, flags: EvidenceFlags): Promise<void> {
  const session = await openSession(path, flags);
  const { words, ask } = session;
  const variants = variantsAsked(path, flags, session);
  const answer = await ask('Comparing', restock.whatIf, { variants, keep: flags.keep });
  const exhibit = whatIfExhibit(answer, words);
  if (answer.items.length === 1 && answer.variants.length === 1) {
    const [{ name, facilities }] = answer.items[0].variants;
    exhibit.tables.push(variantPlanTable(name, facilities, words));
  }
  show(answer, exhibit, flags);
  sayAll(
    'error',
    answer.refused.map(({ name, message }) => `variant "${name}": ${message}`),
  );
  if (answer.refused.length > 0) process.exitCode = exitStatus.incomplete;
  const isRefused = answer.refused.some(({ name }) => name === flags.save);
  if (flags.save !== undefined && !isRefused)
    await saveVariant(path, variants[variants.length - 1]);
}

/** Read afresh, like a variant. */
async function saveVerdicts(path: string, { items }: restock.BackTest): Promise<void> {
  const scenario = await restock.readScenario(path);
  const fresh = items.map(({ record }) => record);
  const backTests = withRecords(scenario.results?.backTests, fresh);
  await restock.writeScenario(path, {
    ...scenario,
    results: { items: [], ...scenario.results, backTests },
  });
  say(`Saved the verdict in ${path}`);
}

export async function backTest(path: string, flags: EvidenceFlags): Promise<void> {
  const cut = cutOf(flags.split);
  const { words, ask } = await openSession(path, flags);
  const answer = await ask('Planning through the past', restock.backTest, { cut });
  show(answer, backTestExhibit(answer, words), flags);
  if (flags.save) await saveVerdicts(path, answer);
  else if (!flags.json)
    say('note: With --save, optimize, report and the app show this verdict too.');
}

export async function why(path: string, flags: EvidenceFlags): Promise<void> {
  const { plan: file, current, facility } = flags;
  const { scenario, items, words, ask } = await openSession(path, flags);
  if (items.length > 1) throw new InputError(`${path}: Choose one of its items with --item.`);
  const [{ id }] = items;
  const plans = file === undefined ? undefined : await restock.readPlanFile(file, scenario);
  if (plans && !plans.has(id)) throw new InputError(`${file}: There is no plan for item "${id}".`);
  const answer = await ask('Explaining', restock.why, { plan: plans?.get(id), current, facility });
  const exhibit =
    'parts' in answer ? whyExhibit(answer, words) : partsExhibit(answer.facilities, words);
  show(answer, exhibit, flags);
}

export async function report(path: string, flags: EvidenceFlags): Promise<void> {
  const { out = '', keep } = flags;
  if (!/\.html?$/i.test(out)) throw new InputError(`--out ${out}: The name must end in .html.`);
  const cut = cutOf(flags.split);
  const { scenario, items, ask, doing } = await openSession(path, flags);
  const possible = applicableQuestions(scenario, items);
  const asked = questionsOf(
    flags.with ?? (isQuickToStudy(scenario, items) ? 'all' : 'none'),
    possible,
  );
  if (flags.with === undefined && asked.length < possible.length) {
    say(
      `note: The scenario is large, so ${possible.join(', ')} are left out. Add them with --with.`,
    );
  }
  const { html, content } = await ask('Optimising', restock.report, {
    questions: asked,
    keep,
    cut,
    title: parse(path).name,
    onQuestion: (now) => doing(questions[now]),
  });
  if (flags.json) printJson(content);
  sayFailures(content);
  sayAll('warning', content.notes);
  await writeResults(out, html, { scenario, itemsDone: content.items.length });
  if (content.items.some(({ feasible }) => !feasible)) process.exitCode = exitStatus.incomplete;
}
