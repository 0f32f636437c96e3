import type { Facility, ReorderRule } from './facility-schema';
import { InputError } from './input-error';
import { displayName, type ItemModel } from './item-model';
import { limits } from './limits';
import type { Outcome } from './result';

/** One rule for each of an item's sites, in the order of `ItemModel.sites`. */
export type Plan = ReorderRule[];

/** The plan in use today, if every site has one. */
export function currentPlan(model: ItemModel): Plan | undefined {
  const rules = model.sites.flatMap(({ current }) => current ?? []);
  return rules.length === model.sites.length ? rules : undefined;
}

export function requiredCurrentPlan(model: ItemModel): Plan {
  const lacking = model.sites.find(({ current }) => !current);
  if (lacking) throw new InputError(`"${displayName(lacking)}" has no current plan.`);
  return currentPlan(model) ?? [];
}

/** Checks a plan that comes from outside. */
export function fittingPlan(plan: Plan, { sites }: ItemModel): Plan {
  if (plan.length === sites.length) return plan;
  throw new InputError('This plan is for other facilities. Optimise again.');
}

export function planOf(outcome: Outcome): Plan {
  return outcome.facilities.map(({ reorderPoint, orderQuantity }) => ({
    reorderPoint,
    orderQuantity,
  }));
}

/** The order quantities that may be chosen: `min`, `min + step`, ... `max`. */
export interface OrderRange {
  min: number;
  max: number;
  step: number;
}

/** `min` is above `max` where the limits leave no choice. */
export function orderRange(site: Pick<Facility, 'minOrder' | 'maxOrder' | 'packSize'>): OrderRange {
  const step = site.packSize ?? 1;
  return {
    min: Math.ceil(Math.max(site.minOrder ?? 1, 1) / step) * step,
    max: Math.floor((site.maxOrder ?? limits.quantity) / step) * step,
    step,
  };
}

export function nearestAllowed(range: OrderRange, quantity: number): number {
  return Math.min(range.max, Math.max(range.min, Math.round(quantity / range.step) * range.step));
}
