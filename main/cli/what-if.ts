import type { KeptPlan } from '../evidence/what-if/answer';
import { describeChanges, variantPlanTable, whatIfExhibit } from '../evidence/what-if/exhibit';
import * as restock from '../index';
import { InputError } from '../model/input-error';
import { limits } from '../model/limits';
import { variantsSchema, type Variant } from '../model/variant-schema';
import { changeOf } from './evidence-flags';
import type { RunFlags } from './flags';
import { exitStatus } from './program';
import { openSession, show, type Session } from './session';
import { say, sayAll } from './terminal';

interface WhatIfFlags extends RunFlags {
  variant?: string[];
  change?: string[];
  /** The name to save the changes under. */
  save?: string;
  keep?: KeptPlan;
}

function variantsAsked(path: string, flags: WhatIfFlags, { scenario, words }: Session): Variant[] {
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

export async function whatIf(path: string, flags: WhatIfFlags): Promise<void> {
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
