// Simulates on from today's real stock, with today's orders placed and the plan followed after them.
import { dayOfIso, isoDate } from '../model/calendar';
import { meanOn } from '../model/dated-demand';
import type { ItemModel } from '../model/item-model';
import { leadTimeValues } from '../model/moments';
import type { Plan } from '../model/plan';
import type { TraceRow } from '../model/result';
import { daysFromSource } from '../model/warm-up';
import { tracer, type Delivery } from '../simulate/trace';
import type { Risk } from './answer';

/** A place as it is once today's transfers have left. */
export interface Opening {
  onHand: number;
  backlog: number;
  /** `day` counts from today. Without one, the order takes a lead time. */
  onOrder: { units: number; day?: number }[];
}

export interface LookAhead {
  model: ItemModel;
  plan: Plan;
  date: string;
  /** By site. One without starts somewhere in its order cycle, and gets no figures. */
  openings: (Opening | undefined)[];
  /** By site, the days to look at, in place of the usual ones. */
  windows?: number[];
}

/** A chance is then known to within 5 points, 19 times in 20. Large networks make do with fewer. */
const RUNS = { usual: 400, least: 100, siteDays: 2e6 };
/** To the Monday after next, so that a weekly look misses nothing. */
const LEAST_DAYS = 14;
/** Less than this is float32's rounding, not a customer. */
const CRUMB = 1e-3;
/** Steps of the golden ratio spread the lead times evenly over the runs. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

function fromToday({ model, date, openings }: LookAhead, days: number): ItemModel {
  const { timeline, simulation } = model;
  const elapsed = timeline ? dayOfIso(date) - dayOfIso(timeline.asOf) : 0;
  const sites = model.sites.map((site, index) => {
    const [{ forecast }, opening] = [site, openings[index]];
    const means = Array.from({ length: days }, (_, day) =>
      forecast ? meanOn(forecast, elapsed + day) : 0,
    );
    return {
      ...site,
      forecast: forecast && { ...forecast, means },
      initialStock: opening && Math.max(0, opening.onHand - opening.backlog),
    };
  });
  return {
    ...model,
    sites,
    simulation: { ...simulation, warmupDays: 0, days },
    timeline: { asOf: date, leadIn: 0, spellWeeks: timeline?.spellWeeks ?? 1 },
  };
}

/** Customers who are still waiting take the first units to arrive. */
function deliveriesTo(site: number, opening: Opening, leadDays: number): Delivery[] {
  let owed = Math.max(0, opening.backlog - opening.onHand);
  return opening.onOrder
    .map(({ units, day = leadDays }) => ({ site, day, units }))
    .sort((a, b) => a.day - b.day)
    .map((delivery) => {
      const taken = Math.min(owed, delivery.units);
      owed -= taken;
      return { ...delivery, units: delivery.units - taken };
    });
}

/**
 * A day's demand at a site, and all that is `unserved` that evening. As in the plan's service, a
 * warehouse with customers counts only them: what its stores lack shows at the stores.
 */
function dayAt(
  { sites, rules }: ItemModel,
  site: number,
  { demand, givenOut, backlog, lost }: TraceRow,
  owedBefore: number,
): { asked: number; unserved: number } {
  const claims = givenOut + backlog + lost;
  if (!sites[site].demand) return { asked: claims - owedBefore, unserved: backlog };
  if (rules.unmetDemand === 'lost') return { asked: demand, unserved: lost };
  // The trace has one backlog for customers and stores, so it is split as the stock was.
  const waiting = owedBefore + demand;
  const own = rules.allocation === 'priority' ? waiting - givenOut : (backlog * waiting) / claims;
  return { asked: demand, unserved: Math.min(backlog, Math.max(0, own || 0)) };
}

/** Each site is watched until an order placed at the source after today's could have reached it. */
export function lookAhead(request: LookAhead): (Risk | undefined)[] {
  const { model, plan, date, openings } = request;
  const windows =
    request.windows ?? daysFromSource(model.sites).map((days) => Math.max(LEAST_DAYS, days));
  const days = windows.reduce((a, b) => Math.max(a, b));
  const affordable = Math.round(RUNS.siteDays / (days * model.sites.length));
  const runs = Math.min(RUNS.usual, Math.max(RUNS.least, affordable));
  const trace = tracer(fromToday(request, days), plan);
  const leads = model.sites.map(({ leadTime }) => leadTimeValues(leadTime));
  const indexOf = new Map(model.sites.map(({ id }, site) => [id, site]));
  const tallies = model.sites.map(() => ({ firstDays: [] as number[], short: 0, asked: 0 }));

  for (let run = 0; run < runs; run++) {
    const deliveries = openings.flatMap((opening, site) => {
      const share = (GOLDEN * run * (site + 1) + 0.5) % 1;
      const leadDays = leads[site][Math.floor(share * leads[site].length)];
      return opening ? deliveriesTo(site, opening, leadDays) : [];
    });
    const isOut = openings.map((opening) => !!opening && opening.backlog > opening.onHand);
    isOut.forEach((already, site) => already && tallies[site].firstDays.push(0));
    const owed = model.sites.map(() => 0);
    for (const row of trace(run, deliveries)) {
      const site = indexOf.get(row.facility) ?? 0;
      if (row.day > windows[site]) continue;
      const { asked, unserved } = dayAt(model, site, row, owed[site]);
      const short = Math.min(asked, unserved);
      owed[site] = unserved;
      tallies[site].asked += asked;
      if (short < CRUMB) continue;
      tallies[site].short += short;
      if (!isOut[site]) tallies[site].firstDays.push(row.day - 1);
      isOut[site] = true;
    }
  }

  const after = (elapsed: number): string => isoDate(dayOfIso(date) + elapsed);
  return tallies.map(({ firstDays, short, asked }, site) => {
    const middle = firstDays.sort((a, b) => a - b).at((firstDays.length - 1) >> 1);
    return (
      openings[site] && {
        until: after(windows[site] - 1),
        chance: firstDays.length / runs,
        date: middle === undefined ? undefined : after(middle),
        unitsShort: short / runs,
        unitsAsked: asked / runs,
      }
    );
  });
}
