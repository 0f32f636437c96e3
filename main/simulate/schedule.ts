// Under a forecast, a site's R and Q change from week to week. The search still has two numbers for
// each site, those of a typical week, and a table turns them into every week's.
import { dayOfIso, isoDate, weekdayOf } from '../model/calendar';
import { coverCaps } from '../model/cover';
import { meanOn, SCHEDULE_WEEKS, varianceOver, type Timeline } from '../model/dated-demand';
import type { ItemModel, Site } from '../model/item-model';
import { limits } from '../model/limits';
import { demandMoments, leadTimeMoments, orderById } from '../model/moments';
import { orderRange, ruleOn, type Plan } from '../model/plan';
import type { ScheduleRow } from '../model/result';
import { average } from '../model/series-checks';
import { buildTree } from '../model/tree';
import { longestOrderGap, orderCalendar } from '../model/weekdays';
import { getQ, getR, putQ, putR, unpack, type PackedPlan } from './packed-plan';

/** R is ⌊timesR × the plan's R + plusR⌋, and Q likewise in packs. */
type Row = [timesR: number, plusR: number, timesQ: number, plusQ: number];

/** One site's table, as `followSchedule` in native/core reads it. */
export interface Schedule {
  bounds: [leastR: number, packSize: number, leastQ: number, mostQ: number];
  /** By week from the as-of date. The first holds during the warm-up, and the last for ever. */
  rows: Row[];
  /** Beside each row, the most that R + Q may be, where there is a maximum cover. */
  caps?: number[];
}

type Scheduled = Pick<ItemModel, 'sites' | 'rules' | 'simulation' | 'timeline'>;
type Dated = Scheduled & { timeline: Timeline };

const isDated = (model: Scheduled): model is Dated => model.timeline !== undefined;

/** R stays as it is until it is this many deviations of lead-time demand out, and Q this share. */
const SLACK_IN_R = 0.05;
const SLACK_IN_Q = 0.1;
/** An order is sized for the demand of at least a week and at most a quarter. */
const CYCLE_DAYS = { least: 7, most: 91 };

const UNBOUNDED: Schedule['bounds'] = [0, 1, 1, limits.quantity];
const AS_PLANNED: Schedule = { bounds: UNBOUNDED, rows: [[1, 0.5, 1, 0.5]] };
/** An empty shelf is above an R of -1, so nothing is ever ordered. */
const NO_STOCK: Schedule = { bounds: [-1, 1, 1, 1], rows: [[0, -1, 0, 1]] };

function weeksOf({ simulation, timeline }: Dated): number {
  const days = simulation.warmupDays + simulation.days - timeline.leadIn;
  return Math.max(SCHEDULE_WEEKS, Math.ceil(days / 7));
}

/** Days from reaching R until the order is on the shelf, if the supplier has stock. */
const daysToCover = (site: Site): number =>
  Math.round(leadTimeMoments(site.leadTime).mean) + longestOrderGap(site) - 1;

/**
 * For each week, the demand from an order until the next one has arrived. One R serves the whole
 * week, so it has to suit the ordering day with the most demand ahead of it.
 */
function weeklyCovers(model: Dated, site: Site, before: Float64Array): number[] {
  const { cycleDays, days } = orderCalendar(site, weekdayOf(dayOfIso(model.timeline.asOf)));
  const transit = Math.round(leadTimeMoments(site.leadTime).mean);
  const covers: number[] = [];
  for (let week = 0; week < weeksOf(model); week++) {
    const ahead = [0, 1, 2, 3, 4, 5, 6].flatMap((weekday) => {
      const day = 7 * week + weekday;
      const turn = days.indexOf(day % cycleDays);
      if (turn < 0) return [];
      const gap = (days[turn + 1] ?? days[0] + cycleDays) - days[turn];
      return before[day + gap + transit] - before[day + 1];
    });
    covers.push(ahead.length > 0 ? Math.max(...ahead) : covers[week - 1]);
  }
  return covers;
}

/**
 * By site, the demand that it meets before each day. A child orders ahead of its own sales by its
 * lead time, so a peak reaches each level of the tree that much earlier.
 */
function demandBefore(model: Dated, days: number): Float64Array[] {
  const tree = buildTree(model.sites, orderById(model));
  const ends: number[] = [];
  for (const index of tree.topDown) {
    ends[index] = (ends[tree.parent[index]] ?? days) + daysToCover(model.sites[index]);
  }
  const totals = ends.map((end) => new Float64Array(end + 1));
  for (const index of tree.topDown.toReversed()) {
    const { forecast, demand } = model.sites[index];
    const [own, steady] = [totals[index], demandMoments(demand).mean];
    for (let day = 0, sum = 0; day < own.length - 1; day++) {
      own[day + 1] += sum += forecast ? meanOn(forecast, day) : steady;
    }
    const lead = daysToCover(model.sites[index]);
    totals[tree.parent[index]]?.forEach(
      (_, day, above) => (above[day] += own[day + lead] - own[lead]),
    );
  }
  return totals;
}

/**
 * The week that the packed plan describes. That is the first, so that today's R and Q can be kept
 * exactly; but where it is far from typical, its whole units would be too coarse for the others.
 */
function reference(weeks: number[]): number {
  const mean = average(weeks);
  return weeks[0] > mean / 2 && weeks[0] < 2 * mean ? weeks[0] : mean;
}

function scheduleAt(model: Dated, index: number, before: Float64Array, caps?: number[]): Schedule {
  const site = model.sites[index];
  const weeks = Array.from({ length: weeksOf(model) }, (_, week) => 7 * week);
  const lead = daysToCover(site);
  const demandIn = (from: number, days: number): number => before[from + days] - before[from];
  const flow = demandIn(0, 7 * weeks.length) / (7 * weeks.length);
  if (site.locked) return AS_PLANNED;
  if (before[before.length - 1] === 0) return NO_STOCK;

  const covers = weeklyCovers(model, site, before);
  const economic = Math.sqrt((2 * site.orderCost) / (site.holdingCost * flow)) || 0;
  const cycle = Math.round(
    Math.min(CYCLE_DAYS.most, Math.max(CYCLE_DAYS.least, economic, site.minOrder / flow)),
  );
  const rates = weeks.map((first) => demandIn(first + lead + 3, cycle));
  // A warehouse's errors are nearly all in proportion to its demand; a store's partly from counting.
  const deviation = (cover: number): number =>
    site.forecast
      ? Math.sqrt(varianceOver(site.forecast, cover, lead))
      : Math.sqrt(cover + 0.04 * cover ** 2);
  const [usualCover, usualRate] = [covers, rates].map(reference);
  const { min, max, step } = orderRange(site);
  let [cover, rate] = [covers[0], rates[0]];
  const rows = weeks.map((_, week): Row => {
    if (Math.abs(covers[week] - cover) > SLACK_IN_R * deviation(cover)) cover = covers[week];
    if (Math.abs(Math.sqrt(rates[week] / rate) - 1) > SLACK_IN_Q) rate = rates[week];
    // Safety stock follows the deviation, and Q the root of demand, as the economic quantity does.
    const timesR = usualCover > 0 ? deviation(cover) / deviation(usualCover) || 0 : 1;
    const power = model.rules.trigger === 'on-hand' ? 1 : 0.5;
    return [
      timesR,
      cover - timesR * usualCover + 0.5,
      (usualRate > 0 ? (rate / usualRate) ** power : 1) / step,
      0.5,
    ];
  });
  return { bounds: [+(model.rules.trigger === 'on-hand'), step, min, max], rows, caps };
}

/** The tables with which a packed plan follows the forecast. */
export function forecastSchedules(model: Scheduled): Schedule[] | undefined {
  if (!isDated(model)) return undefined;
  const totals = demandBefore(model, 7 * weeksOf(model) + CYCLE_DAYS.most + 7);
  const caps = coverCaps(model, weeksOf(model));
  return model.sites.map((_, index) => scheduleAt(model, index, totals[index], caps[index]));
}

/** By site, units a day over the days that the first week's orders have to cover. */
export function firstWeekFlows(model: Scheduled): number[] | undefined {
  if (!isDated(model)) return undefined;
  return demandBefore(model, 7).map((before, index) => {
    const days = daysToCover(model.sites[index]);
    return average([1, 2, 3, 4, 5, 6, 7].map((day) => before[day + days] - before[day])) / days;
  });
}

/** The tables that give exactly this plan, whatever the packed plan is. */
export function fixedSchedules(model: Scheduled, plan: Plan): Schedule[] | undefined {
  if (!isDated(model)) return undefined;
  const asOf = dayOfIso(model.timeline.asOf);
  const dates = Array.from({ length: weeksOf(model) }, (_, week) => isoDate(asOf + 7 * week));
  return plan.map((rule) =>
    rule.noStock && rule.reorderPoint === 0
      ? NO_STOCK
      : {
          // A row's R may be -1, where a back-test keeps no stock for a while.
          bounds: UNBOUNDED.with(0, -1) as Schedule['bounds'],
          rows: dates.map((date): Row => {
            const { reorderPoint, orderQuantity } = ruleOn(rule, date);
            return [0, reorderPoint, 0, orderQuantity];
          }),
        },
  );
}

const { fround } = Math;
/** In float32, as the simulator works it out. */
const line = (value: number, times: number, plus: number): number =>
  Math.floor(fround(fround(value * fround(times)) + fround(plus)));

/** A packed plan as dated rows, one for each week in which something changes. */
export function scheduledPlan(
  model: Scheduled,
  schedules: Schedule[] | undefined,
  packed: PackedPlan,
): Plan {
  if (!isDated(model) || !schedules) return unpack(packed);
  const { asOf } = model.timeline;
  return schedules.map(({ bounds: [leastR, pack, leastQ, mostQ], rows, caps }, site) => {
    if (schedules[site] === NO_STOCK) {
      const least = { reorderPoint: 0, orderQuantity: orderRange(model.sites[site]).min };
      return { ...least, schedule: [{ from: asOf, ...least }], noStock: true };
    }
    const schedule: ScheduleRow[] = [];
    rows.forEach(([timesR, plusR, timesQ, plusQ], week) => {
      const cap = caps?.[week] ?? Infinity;
      const wanted = line(getR(packed, site), timesR, plusR);
      const reorderPoint = Math.max(leastR, Math.min(wanted, limits.quantity, cap - leastQ));
      const fitting = Math.floor((cap - reorderPoint) / pack);
      const packs = Math.min(line(getQ(packed, site), timesQ, plusQ), fitting);
      const orderQuantity = Math.min(mostQ, Math.max(leastQ, pack * packs));
      const last = schedule.at(-1);
      if (last?.reorderPoint === reorderPoint && last.orderQuantity === orderQuantity) return;
      schedule.push({ from: isoDate(dayOfIso(asOf) + 7 * week), reorderPoint, orderQuantity });
    });
    const [{ reorderPoint, orderQuantity }] = schedule;
    return { reorderPoint, orderQuantity, schedule };
  });
}

/** The packed plan whose first week comes nearest to these values. */
export function startingFrom(schedules: Schedule[], firstWeek: PackedPlan): PackedPlan {
  const packed = firstWeek.slice();
  schedules.forEach(({ bounds: [, pack], rows: [[timesR, plusR, timesQ]] }, site) => {
    if (timesR > 0) putR(packed, site, (getR(firstWeek, site) + 0.5 - plusR) / timesR);
    if (timesQ > 0) putQ(packed, site, getQ(firstWeek, site) / pack / timesQ);
  });
  return packed;
}
