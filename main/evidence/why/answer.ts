import type { Interval } from '../../model/figures';
import type { ScheduledRule } from '../../model/plan';

/** `leadTimeDemand`, `supplierWait` and `remainingSafetyStock` are units, and add up to R. */
export interface ReorderPointParts extends ScheduledRule {
  id: string;
  /** Under a forecast, the first day of the week whose R this is. */
  asOf?: string;
  /** Under a forecast, that of the days which this week's orders have to cover. */
  dailyDemand: number;
  leadTimeDays: number;
  /** How long the average unit ordered waits for the supplier to send it. */
  waitDays: number;
  leadTimeDemand: number;
  supplierWait: number;
  remainingSafetyStock: number;
}

/** The plan with one facility's R or Q moved. */
export interface Nudge {
  value: number;
  /** Of the whole network, against the plan as it is. */
  extraCost: Interval;
  service: number;
  /** That of the customers of this facility and of those below it. */
  customerService: number;
  targetsMissed: number;
}

export interface Explanation {
  itemId: string;
  days: number;
  parts: ReorderPointParts;
  serviceTarget?: number;
  suppliesOthers: boolean;
  reviewDays: number;
  /** Where orders are placed only on certain weekdays, such as "Mon, Thu". */
  orderWeekdays?: string;
  reorderPoints: Nudge[];
  orderQuantities: Nudge[];
}
