import type { Plan } from '../model/plan';

/** R at 2i and Q at 2i + 1 for site i. A batch is several of these end to end. */
export type PackedPlan = Float32Array;

export const getR = (plan: ArrayLike<number>, site: number): number => plan[2 * site];
export const getQ = (plan: ArrayLike<number>, site: number): number => plan[2 * site + 1];

/** `putR` and `putQ` take any value. `SearchSpace` has setters that keep to what may be chosen. */
export function putR(plan: PackedPlan, site: number, value: number): void {
  plan[2 * site] = value;
}

export function putQ(plan: PackedPlan, site: number, value: number): void {
  plan[2 * site + 1] = value;
}

export function pack(plan: Plan): PackedPlan {
  return Float32Array.from(plan.flatMap((rule) => [rule.reorderPoint, rule.orderQuantity]));
}

export function unpack(packed: PackedPlan): Plan {
  return Array.from({ length: packed.length / 2 }, (_, site) => ({
    reorderPoint: getR(packed, site),
    orderQuantity: getQ(packed, site),
  }));
}

export function joinPlans(plans: readonly PackedPlan[]): Float32Array {
  const batch = new Float32Array(plans.length * plans[0].length);
  plans.forEach((plan, index) => batch.set(plan, index * plan.length));
  return batch;
}

export function samePlan(a: PackedPlan, b: PackedPlan): boolean {
  return a.every((value, index) => value === b[index]);
}
