// Sales from a known process, so that a forecast can be compared with the truth.
import { dayOfIso, isoDate, periodStart } from '../../main/model/calendar';
import { facilitiesFor } from '../../main/model/item-model';
import { emptyScenario } from '../../main/model/scenario';
import { forecastOf } from '../../main/forecast/outlook';
import { Random } from '../../main/optimize/random';

/** A Monday. */
export const START = dayOfIso('2022-01-03');
export const YEARS_3 = 156 * 7;

export function poisson(random: Random, mean: number): number {
  if (mean > 200) return Math.round(mean + Math.sqrt(mean) * random.normal());
  let count = -1;
  for (let time = 0; time <= mean; time -= Math.log(random.uniform())) count++;
  return mean > 0 ? count : 0;
}

/** `rate` is the mean on each day since START. */
export function history(
  rate: (day: number) => number,
  { days = YEARS_3, period = 'day', seed = '' }: any = {},
) {
  const random = new Random(`sales ${seed}`);
  const values: number[] = [];
  for (let at = 0; periodStart(START, period, at + 1) <= START + days; at++) {
    let sold = 0;
    for (
      let day = periodStart(START, period, at);
      day < periodStart(START, period, at + 1);
      day++
    ) {
      sold += poisson(random, rate(day - START));
    }
    values.push(sold);
  }
  return { start: isoDate(periodStart(START, period, 0)), period, values };
}

/** A vendor, a warehouse and its stores. Each item has one history for each store, or none. */
export function salesScenario(items: Record<string, any>, rest: any = {}): any {
  const all = Object.entries(items).map(([id, item]) => ({
    id,
    ...(Array.isArray(item) ? { histories: item } : item),
  }));
  const stores = Array.from(
    { length: Math.max(...all.map(({ histories = [] }) => histories.length)) },
    (_, at) => `S${at}`,
  );
  return {
    ...emptyScenario(),
    forecast: { enabled: true },
    rules: { unmetDemand: 'lost' },
    optimization: { effort: 'quick', backend: 'cpu' },
    facilities: [
      { id: 'vendor' },
      {
        id: 'DC',
        supplier: 'vendor',
        leadTime: { min: 14, max: 14 },
        holdingCost: 0.006,
        orderCost: 20,
      },
      ...stores.map((id) => ({
        id,
        supplier: 'DC',
        leadTime: { min: 3, max: 3 },
        holdingCost: 0.01,
        orderCost: 2.5,
        serviceTarget: 0.95,
      })),
    ],
    items: all.map(({ histories = [], ...item }) => ({
      ...item,
      facilities: Object.fromEntries(
        histories.map((salesHistory, at) => [
          stores[at],
          { salesHistory, demand: { kind: 'poisson', mean: 1 } },
        ]),
      ),
    })),
    ...rest,
  };
}

export function outlookOf(scenario, itemId = scenario.items[0].id, store = 'S0') {
  const item = scenario.items.find(({ id }) => id === itemId);
  const forecast = forecastOf(scenario)!;
  const outlook = forecast.at(
    item,
    facilitiesFor(scenario, item).find(({ id }) => id === store)!,
  )!;
  /** The mean a day over some days from the as-of date. */
  const rate = (days = 28, from = 0) =>
    outlook.means(forecast.asOf + from, days).reduce((a, b) => a + b) / days;
  return { ...outlook, asOf: forecast.asOf, rate };
}

/** A level that wanders, partly with the item's other stores, under a season and weekdays. */
export function wanderingRates(seed: string, stores: number, days: number, mean: number) {
  const random = new Random(seed);
  const walk = (size: number) => {
    let level = 0;
    return Array.from({ length: days / 7 }, () => (level = 0.95 * level + size * random.normal()));
  };
  const shared = walk(0.05);
  const peak = random.between(0, 365);
  return Array.from({ length: stores }, () => {
    const [own, size] = [walk(0.05), mean * 2 ** random.between(-1, 1)];
    const weekly = own.map((level, week) => Math.exp(level + shared[week] + 0.1 * random.normal()));
    return (day: number) =>
      size *
      weekly[Math.floor(day / 7)] *
      (day % 7 === 5 ? 1.6 : 0.9) *
      (1 + 0.3 * Math.cos((2 * Math.PI * (day - peak)) / 365.25));
  });
}

export function wanderingScenario(items: number, stores: number, days = YEARS_3) {
  const entries = Array.from({ length: items }, (_, item) => [
    `I${item}`,
    wanderingRates(`I${item}`, stores, days, [0.5, 4, 30][item % 3]).map((rate, store) =>
      history(rate, { days, seed: `${item} ${store}` }),
    ),
  ]);
  return salesScenario(Object.fromEntries(entries));
}
