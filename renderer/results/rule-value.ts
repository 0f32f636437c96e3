import type { Facility, ReorderRule } from '../../main/model/facility-schema';
import { limits } from '../../main/model/limits';
import { parseNumber } from '../../main/model/number-text';
import { nearestAllowed, orderRange } from '../../main/model/plan';
import { decimalMark, formatNumber } from '../ui/format';

export const ruleFields = [
  { field: 'reorderPoint', letter: 'R', label: 'Reorder point', heading: 'Reorder point (R)' },
  { field: 'orderQuantity', letter: 'Q', label: 'Order quantity', heading: 'Order quantity (Q)' },
] as const;

/** A typed R or Q, or the reason why it cannot be used at this facility. */
export function readRuleValue(
  text: string,
  field: keyof ReorderRule,
  facility: Pick<Facility, 'minOrder' | 'maxOrder' | 'packSize'>,
): number | string {
  const value = parseNumber(text, decimalMark);
  const least = field === 'reorderPoint' ? 0 : 1;
  if (value === undefined || !Number.isInteger(value) || value < least || value > limits.quantity) {
    return `Enter a whole number from ${least} to ${formatNumber(limits.quantity)}.`;
  }
  const allowed = field === 'orderQuantity' ? nearestAllowed(orderRange(facility), value) : value;
  if (allowed === value) return value;
  return `The order limits or the pack size rule out ${formatNumber(value)}. The nearest allowed is ${formatNumber(allowed)}.`;
}
