import type { ReorderRule } from '../../model/facility-schema';
import { customerDemands, weightedService } from '../../model/figures';
import type { ItemModel } from '../../model/item-model';
import { limits } from '../../model/limits';
import { flowMoments, leadTimeMoments } from '../../model/moments';
import { nearestAllowed, orderRange, type Plan } from '../../model/plan';
import { branchOf } from '../../model/tree';
import { weekdaysText } from '../../model/weekdays';
import { leadTimeDemand } from '../../optimize/formula';
import { clamp } from '../../optimize/statistics';
import { firstWeekFlows } from '../../simulate/schedule';
import { Simulator, type SimulatorOptions } from '../../simulate/simulator';
import { pairedInterval, servicesOf } from '../sampled';
import type { Explanation, Nudge, ReorderPointParts } from './answer';
import { supplierWaits } from './supplier-wait';

const STEPS = [-5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5];
const QUANTITY_FACTORS = [0.25, 0.4, 0.55, 0.7, 0.85, 1.15, 1.3, 1.5, 1.75, 2];
/** Facility-days for each plan tried. */
const WORK = 8e6;

/** Splits every site's R. The parts are rounded as they are shown, so that they add up to the eye. */
export function reorderPointParts(
  { model, plan }: { model: ItemModel; plan: Plan },
  { stop }: SimulatorOptions = {},
): ReorderPointParts[] {
  const flows = firstWeekFlows(model) ?? flowMoments(model).map(({ mean }) => mean);
  const waits = supplierWaits(model, plan, stop);
  return model.sites.map(({ id, leadTime }, site) => {
    const dailyDemand = flows[site];
    const leadTimeDays = leadTimeMoments(leadTime).mean;
    const [onRoad, waiting] = [leadTimeDays, waits[site]].map((days) =>
      Math.round(10 * dailyDemand * days),
    );
    return {
      id,
      ...plan[site],
      asOf: model.timeline?.asOf,
      dailyDemand,
      leadTimeDays,
      waitDays: waits[site],
      leadTimeDemand: onRoad / 10,
      supplierWait: waiting / 10,
      remainingSafetyStock: (10 * plan[site].reorderPoint - onRoad - waiting) / 10,
    };
  });
}

const distinct = (values: number[]): number[] => [...new Set(values)].sort((a, b) => a - b);

function valuesToTry(model: ItemModel, rule: ReorderRule, site: number): number[][] {
  const { reorderPoint, orderQuantity } = rule;
  const demand = leadTimeDemand(model.sites[site], flowMoments(model)[site]);
  const reach = Math.max(2 * Math.sqrt(demand.variance), 0.3 * Math.max(reorderPoint, demand.mean));
  const step = Math.max(1, Number((reach / 5).toPrecision(1)));
  const range = orderRange(model.sites[site]);
  const scaled = QUANTITY_FACTORS.map((factor) => factor * orderQuantity);
  // Multiples of a Q of one or two packs would hardly leave it.
  const few =
    orderQuantity < 5 * range.step ? STEPS.map((k) => orderQuantity + k * range.step) : [];
  return [
    distinct(STEPS.map((k) => clamp(reorderPoint + k * step, 0, limits.quantity))),
    distinct([orderQuantity, ...[...scaled, ...few].map((value) => nearestAllowed(range, value))]),
  ];
}

/** One site's R in parts, and what follows as its R or Q moves with all else fixed. */
export function explainSite(
  { model, plan, siteIndex }: { model: ItemModel; plan: Plan; siteIndex: number },
  options: SimulatorOptions = {},
): Explanation {
  const { days, confidence } = model.simulation;
  const { id, serviceTarget, reviewDays, orderWeekdays } = model.sites[siteIndex];
  const rule = plan[siteIndex];
  const [points, quantities] = valuesToTry(model, rule, siteIndex);
  const rules = [
    ...points.map((reorderPoint) => ({ ...rule, reorderPoint })),
    ...quantities.map((orderQuantity) => ({ ...rule, orderQuantity })),
  ];
  const simulator = new Simulator(model, options);
  const count = 32 * Math.round(clamp(WORK / simulator.workPerReplication, 64, 8192) / 32);
  const plans = rules.map((moved) => plan.with(siteIndex, moved));
  const seen = simulator.runPlans(plans, { first: 0, count }, { costs: true });

  const branch = branchOf(model.sites, [id]);
  const demands = customerDemands(model).map((demand, site) =>
    branch.has(model.sites[site].id) ? demand : 0,
  );
  const unmoved = seen.replicationCosts(points.indexOf(rule.reorderPoint));
  const nudge = (value: number, row: number): Nudge => {
    const services = servicesOf(model, seen, row);
    // This sample is smaller than a report's, so only a clear miss counts.
    const missed = model.sites.filter(
      ({ serviceTarget = 0 }, site) =>
        services[site] + 3 * seen.serviceError(row, site) < serviceTarget,
    );
    return {
      value,
      extraCost: pairedInterval(seen.replicationCosts(row), unmoved, confidence),
      service: services[siteIndex],
      customerService: weightedService(services, demands),
      targetsMissed: missed.length,
    };
  };
  return {
    itemId: model.id,
    days,
    parts: reorderPointParts({ model, plan }, options)[siteIndex],
    serviceTarget,
    suppliesOthers: branch.size > 1,
    reviewDays,
    ...(orderWeekdays && { orderWeekdays: weekdaysText(orderWeekdays) }),
    reorderPoints: points.map(nudge),
    orderQuantities: quantities.map((value, at) => nudge(value, points.length + at)),
  };
}
