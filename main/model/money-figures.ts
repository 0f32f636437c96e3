// A plan's stock in money, in days and in turns. Worked out on reading, because a unit cost can
// change without putting a plan out of date.
import type { Facility } from './facility-schema';
import { given } from './fields';
import { facilitiesFor, itemsOf } from './item-model';
import { DAYS_A_YEAR, moneyTotal } from './money';
import type { FacilityResult, ItemResult, Outcome } from './result';
import type { Scenario } from './scenario';
import { sum } from './series-checks';

/** Of the stock on hand on an average evening. Each is absent where it cannot be worked out. */
export interface StockFigures {
  stockValue?: number;
  daysOfCover?: number;
  /** How many times a year the stock is sold. */
  turns?: number;
}

/** Stock, and the demand of a day that it serves, in units and at unit cost. */
export interface Holdings {
  units: number;
  dailyUnits: number;
  value?: number;
  dailyValue?: number;
}

export interface StockTotal extends StockFigures {
  /** These are not in the value, nor, unless no item has a unit cost, in the cover and turns. */
  itemsWithoutUnitCost: number;
}

function ratios(stock: number, daily: number): StockFigures {
  return {
    daysOfCover: daily > 0 ? stock / daily : undefined,
    turns: stock > 0 ? (DAYS_A_YEAR * daily) / stock : undefined,
  };
}

/** At a warehouse, the cover is of all the demand below it. */
export function placeFigures(
  { averageStock, dailyDemand }: FacilityResult,
  unitCost: number | undefined,
): StockFigures {
  return {
    stockValue: unitCost ? averageStock * unitCost : undefined,
    ...ratios(averageStock, dailyDemand),
  };
}

/** Units a day that each place's own customers ask for. What a warehouse passes on is counted where it is sold. */
export function soldAt(outcome: Outcome, facilities: readonly Facility[]): number[] {
  const suppliers = new Map(facilities.map(({ id, supplier }) => [id, supplier]));
  const passedOn = new Map<string | undefined, number>();
  for (const { id, dailyDemand } of outcome.facilities) {
    const supplier = suppliers.get(id);
    passedOn.set(supplier, (passedOn.get(supplier) ?? 0) + dailyDemand);
  }
  return outcome.facilities.map(({ id, dailyDemand }) =>
    Math.max(0, dailyDemand - (passedOn.get(id) ?? 0)),
  );
}

/** `facilities` are the item's, from `facilitiesFor`. One place without a unit cost leaves the value unknown. */
export function holdingsOf(outcome: Outcome, facilities: readonly Facility[]): Holdings {
  const byId = new Map(facilities.map((facility) => [facility.id, facility]));
  const sold = soldAt(outcome, facilities);
  const places = outcome.facilities.map(({ id, averageStock }, at) => ({
    stock: averageStock,
    sold: sold[at],
    unitCost: byId.get(id)?.unitCost ?? 0,
  }));
  return {
    units: sum(places.map(({ stock }) => stock)),
    dailyUnits: sum(places.map(({ sold }) => sold)),
    ...(places.every(({ unitCost }) => unitCost > 0) && {
      value: sum(places.map(({ stock, unitCost }) => stock * unitCost)),
      dailyValue: sum(places.map(({ sold, unitCost }) => sold * unitCost)),
    }),
  };
}

/** Of one item or of many. Cover and turns are by value, or by units where nothing has a value. */
export function stockTotal(items: readonly Holdings[]): StockTotal {
  const total = (key: keyof Holdings): number => sum(items.map((item) => item[key] ?? 0));
  const { value, leftOut } = moneyTotal(items.map((item) => item.value));
  return {
    stockValue: value,
    ...(value === undefined
      ? ratios(total('units'), total('dailyUnits'))
      : ratios(value, total('dailyValue'))),
    itemsWithoutUnitCost: leftOut,
  };
}

/** The `stock` of `optimize --json`. */
export interface StockReport extends StockTotal {
  currency?: string;
  items: (StockFigures & { id: string; facilities: (StockFigures & { id: string })[] })[];
}

export function stockReport(scenario: Scenario, results: readonly ItemResult[]): StockReport {
  const byId = new Map(itemsOf(scenario).map((item) => [item.id, item]));
  const all: Holdings[] = [];
  const items = results.map(({ id, ...outcome }) => {
    const facilities = facilitiesFor(scenario, byId.get(id) ?? { id });
    const unitCosts = new Map(facilities.map((facility) => [facility.id, facility.unitCost]));
    const holdings = holdingsOf(outcome, facilities);
    const { stockValue, daysOfCover, turns } = stockTotal([holdings]);
    all.push(holdings);
    const places = outcome.facilities.map((place) => ({
      id: place.id,
      ...given(placeFigures(place, unitCosts.get(place.id))),
    }));
    return { id, ...given({ stockValue, daysOfCover, turns }), facilities: places };
  });
  return given({ currency: scenario.money?.currency, ...stockTotal(all), items }) as StockReport;
}
