// Cuts an item's sales histories at one date. All that a plan may know is in `model`.
import { modelOf } from '../../forecast/model-of';
import { dayOfIso, isoDate, periodStart } from '../../model/calendar';
import { fitDemand } from '../../model/demand-fit';
import type { SalesHistory } from '../../model/facility-schema';
import { InputError } from '../../model/input-error';
import { displayName, facilitiesFor, type ItemModel, type Site } from '../../model/item-model';
import { limits } from '../../model/limits';
import { currentPlan, type Plan } from '../../model/plan';
import type { Item, Scenario } from '../../model/scenario';

export const DEFAULT_FIT_SHARE = 2 / 3;
const LEAST_FITTED = { days: 14, periods: 3 };
const LEAST_REPLAYED_DAYS = 7;

/** Where to cut: the first day to replay, or the share of the history to fit on. */
export type Cut = { date: string } | { share: number };

export interface SplitSeries {
  history: SalesHistory;
  /** Of one day's demand in the earlier part. */
  mean: number;
  sd: number;
}

/** Days are counted as in calendar.ts; `end` is the first day after the history. */
export interface HistorySplit {
  model: ItemModel;
  current?: Plan;
  /** By site. Absent where a site has no history to replay. */
  series: (SplitSeries | undefined)[];
  start: number;
  split: number;
  end: number;
  notes: string[];
}

export const boundaryOf = ({ start, period }: SalesHistory, index: number): number =>
  periodStart(dayOfIso(start), period, index);
const endOf = (history: SalesHistory): number => boundaryOf(history, history.values.length);

/** How many of the history's periods are over when `day` begins. */
function periodsBefore(history: SalesHistory, day: number): number {
  const open = history.values.findIndex((_, index) => boundaryOf(history, index + 1) > day);
  return open < 0 ? history.values.length : open;
}

/** On a boundary of the coarsest history, so that no figure is shared between the two parts. */
function splitDay(histories: SalesHistory[], wanted: number): number {
  const coarsest = (['month', 'week'] as const)
    .map((period) => histories.find((history) => history.period === period))
    .find(Boolean);
  if (!coarsest || wanted < boundaryOf(coarsest, 0) || wanted > endOf(coarsest)) return wanted;
  return boundaryOf(coarsest, periodsBefore(coarsest, wanted));
}

function named(sites: Site[]): string {
  const names = sites.slice(0, 3).map((site) => `"${displayName(site)}"`);
  return names.join(', ') + (sites.length > 3 ? ` and ${sites.length - 3} more` : '');
}

export function hasSalesHistory(scenario: Scenario, item: Item): boolean {
  return facilitiesFor(scenario, item).some(({ demand, salesHistory }) => demand && salesHistory);
}

export function splitHistory(scenario: Scenario, item: Item, cut: Cut): HistorySplit {
  const whole = modelOf(scenario, item);
  const facilities = new Map(facilitiesFor(scenario, item).map((one) => [one.id, one]));
  const bySite = whole.sites.map(({ id, demand }) => demand && facilities.get(id)?.salesHistory);
  const histories = bySite.filter((history) => history !== undefined);
  if (histories.length === 0) {
    throw new InputError('There is no sales history to replay. Import one first.');
  }
  const start = Math.min(...histories.map((history) => boundaryOf(history, 0)));
  const end = Math.min(...histories.map(endOf));
  const wanted = 'date' in cut ? dayOfIso(cut.date) : Math.round(start + cut.share * (end - start));
  const split = splitDay(histories, wanted);
  const span = `The history runs from ${isoDate(start)} to ${isoDate(end - 1)}`;
  if (end - split < LEAST_REPLAYED_DAYS || end - split > limits.days) {
    const length = end - split > limits.days ? 'too many' : `under ${LEAST_REPLAYED_DAYS}`;
    throw new InputError(`${span}, which leaves ${length} days to replay from ${isoDate(split)}.`);
  }

  const fits = bySite.map((history) => {
    const count = history ? periodsBefore(history, split) : 0;
    if (!history || count < LEAST_FITTED.periods) return undefined;
    // The kind of model is chosen afresh too: the scenario's was chosen with the later part in view.
    const fit = fitDemand({ ...history, values: history.values.slice(0, count) });
    return fit.days < LEAST_FITTED.days ? undefined : { ...fit, history };
  });
  if (!fits.some(Boolean)) {
    const least = `at least ${LEAST_FITTED.days} days and ${LEAST_FITTED.periods} figures`;
    throw new InputError(`${span}. A fit needs ${least} before ${isoDate(split)}.`);
  }

  const sites = whole.sites.map((site, index): Site => {
    const known = { ...site };
    // Today's stock is not that of the day of the cut, and today's plan may have hindsight.
    delete known.initialStock;
    if (!site.locked) delete known.current;
    if (fits[index]) known.demand = fits[index].demand;
    else if (bySite[index]) {
      known.demand = { kind: 'poisson', mean: 0 };
      delete known.serviceTarget;
    }
    return known;
  });

  const tooNew = whole.sites.filter((_, index) => bySite[index] && !fits[index]);
  const unknown = whole.sites.filter(({ demand }, index) => demand && !bySite[index]);
  const notes = [
    tooNew.length > 0 && `Left out for too little history before the cut: ${named(tooNew)}.`,
    unknown.length > 0 &&
      `Without a history, so drawn at random and not counted in service: ${named(unknown)}.`,
    histories.some((history) => endOf(history) > end) &&
      `The replay ends on ${isoDate(end - 1)}, with the history that ends first.`,
    histories.some(({ period }) => period !== 'day') &&
      'Weekly or monthly totals are spread over their days at random, as unevenly as the fit expects.',
  ].filter((note) => note !== false);

  const series = fits.map((fit) => fit && { history: fit.history, mean: fit.mean, sd: fit.sd });
  return {
    model: { ...whole, sites },
    current: currentPlan(whole),
    series,
    start,
    split,
    end,
    notes,
  };
}
