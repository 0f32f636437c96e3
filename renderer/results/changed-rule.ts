import type { ReorderRule } from '../../main/model/facility-schema';
import { nearestAllowed, ruleOn, type OrderRange, type ScheduledRule } from '../../main/model/plan';

/**
 * A rule after a typed change. With a date only that row of its schedule changes. Without one the
 * first does, and the later ones move by as many units, so that a peak stays provided for.
 */
export function changedRule(
  rule: ScheduledRule,
  values: Partial<ReorderRule>,
  range: OrderRange,
  from?: string,
): ScheduledRule {
  const typed = { ...rule, ...values };
  if (!rule.schedule) return typed;
  const schedule = rule.schedule.map((row) => {
    if (from) return row.from === from ? { ...row, ...values } : row;
    const moved = ruleOn(typed, row.from);
    if (values.orderQuantity) moved.orderQuantity = nearestAllowed(range, moved.orderQuantity);
    return { ...row, ...moved };
  });
  const [{ reorderPoint, orderQuantity }] = schedule;
  const noStock = rule.noStock && reorderPoint === 0;
  return { reorderPoint, orderQuantity, schedule, ...(noStock && { noStock }) };
}
