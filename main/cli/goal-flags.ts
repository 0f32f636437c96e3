import type { Goal, Weighing } from '../evidence/goal/answer';
import { InputError } from '../model/input-error';
import { serviceFloorSchema } from '../model/money-schema';
import { decimalMarkOf, parseNumber } from '../model/number-text';
import { plainNumbers } from '../present/numbers';
import { shareOf } from './evidence-flags';

export interface GoalFlags {
  service?: string;
  budget?: string;
  floor?: string;
  weigh?: Weighing;
}

/** A service level, within the range that a goal works in. */
export function levelOf(flag: string, text: string): number {
  const share = shareOf(text);
  if (share !== undefined && serviceFloorSchema.safeParse(share).success) return share;
  const { minValue, maxValue } = serviceFloorSchema;
  const [low, high] = [minValue, maxValue].map((bound) => plainNumbers.target(bound ?? 0));
  throw new InputError(`${flag} ${text}: Give a percentage from ${low} to ${high}, such as 97.5.`);
}

export function goalOf({ service, budget }: GoalFlags): Goal {
  if (service !== undefined) return { service: levelOf('--service', service) };
  if (budget === undefined)
    throw new InputError('Give a goal: --service, such as 96, or --budget, such as 50000.');
  // 50.000 is fifty thousand in much of Europe.
  const isClear = !budget.includes('%') && decimalMarkOf(budget) !== 'ambiguous';
  const amount = isClear ? parseNumber(budget, '.') : undefined;
  if (amount !== undefined && amount > 0) return { budget: amount };
  throw new InputError(
    `--budget ${budget}: Give an amount above 0 in plain digits, such as 50000.`,
  );
}
