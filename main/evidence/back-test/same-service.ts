import type { FormulaPoint } from './answer';

/** From far too little to as much as the formula can give. */
export const FORMULA_TARGETS = [
  0.5, 0.7, 0.8, 0.85, 0.9, 0.93, 0.95, 0.965, 0.975, 0.985, 0.992, 0.996, 0.999, 0.9999, 0.999999,
];
/** A formula that gives this much more even at its lowest target is not at the same service. */
const SAME_SERVICE = 0.01;

/**
 * The least that the formula needs for a service, with its target tuned in hindsight. Undefined
 * where no target gives it that service. The points are by rising target.
 */
export function formulaCostAt(curve: FormulaPoint[], service: number): number | undefined {
  if (curve.every((point) => point.service > service + SAME_SERVICE)) return undefined;
  const costs = curve.flatMap((point, at) => {
    if (point.service < service) return [];
    const lower = curve[at - 1];
    if (!lower || lower.service >= service) return point.cost;
    const along = (service - lower.service) / (point.service - lower.service);
    // Cost bends upwards, so a straight line between the points would overcharge the formula.
    return [point.cost, lower.cost ** (1 - along) * point.cost ** along];
  });
  return costs.length > 0 ? Math.min(...costs) : undefined;
}
