import { isoDate } from '../../model/calendar';
import { weightedService, type Figures } from '../../model/figures';
import type { ItemModel } from '../../model/item-model';
import { planOf, type Plan } from '../../model/plan';
import type { Outcome } from '../../model/result';
import { average, sum } from '../../model/series-checks';
import { formulaPlan } from '../../optimize/formula';
import { Random } from '../../optimize/random';
import { pack } from '../../simulate/packed-plan';
import { Simulator, type SimulatorOptions } from '../../simulate/simulator';
import { traceRows } from '../../simulate/trace';
import { pooled, servicesOf, stocksOf } from '../sampled';
import type { ByPlan, ItemBackTest } from './answer';
import { dailySales } from './daily-sales';
import { boundaryOf, type HistorySplit } from './history-split';

/** Demand is given, but lead times, starting stock and the days within a week are not. */
const REPLAYS = 512;
const SPREADS = 16;

/** Returns a function that makes the model of one replay: warm-up on the days before the cut. */
function replayModels({ model, series, split, end }: HistorySplit): (spread: number) => ItemModel {
  const { warmupDays, seed } = model.simulation;
  const spreaders = series.map((one) => one && dailySales(one));
  return (spread) => ({
    ...model,
    simulation: { ...model.simulation, days: end - split },
    sites: model.sites.map((site, index) => {
      const [one, spreader] = [series[index], spreaders[index]];
      if (!one || !spreader) return site;
      const days = spreader(new Random(JSON.stringify([seed, model.id, site.id, spread])));
      const cut = split - boundaryOf(one.history, 0);
      // An earlier part that is shorter than the warm-up is repeated.
      const warmup = Array.from(
        { length: warmupDays },
        (_, day) => days[cut - 1 - ((warmupDays - 1 - day) % cut)],
      );
      const values = warmup.concat(days.slice(cut, cut + end - split));
      return { ...site, demand: { kind: 'replay', values } };
    }),
  });
}

function laterDemands({ sites, simulation }: ItemModel, { series }: HistorySplit): number[] {
  return sites.map(({ demand }, index) =>
    series[index] && demand?.kind === 'replay'
      ? average(demand.values.slice(simulation.warmupDays))
      : 0,
  );
}

function netStockByDay(model: ItemModel, plan: Plan): number[] {
  const days: number[] = Array(model.simulation.days).fill(0);
  const suppliers = new Set(model.sites.map(({ supplier }) => supplier));
  for (const { day, facility, onHand, backlog } of traceRows(model, plan)) {
    // What a warehouse owes a store is not a second shortage.
    days[day - 1] += onHand - (suppliers.has(facility) ? 0 : backlog);
  }
  return days;
}

/** Replays the later part of the history. `proposed` is the optimised plan of `split.model`. */
export function replayHistory(
  { split, proposed }: { split: HistorySplit; proposed: Outcome },
  options: SimulatorOptions = {},
): ItemBackTest {
  const { model, series, current } = split;
  const plans = [formulaPlan(model), planOf(proposed), ...(current ? [current] : [])];
  const byPlan = <T>(value: (row: number) => T): ByPlan<T> => ({
    ...(current && { current: value(2) }),
    formula: value(0),
    proposed: value(1),
  });

  const spreads = series.some((one) => one && one.history.period !== 'day') ? SPREADS : 1;
  const count = REPLAYS / spreads;
  const replayOf = replayModels(split);
  const first = replayOf(0);
  const batches = Array.from({ length: spreads }, (_, spread) => {
    const simulator = new Simulator(spread === 0 ? first : replayOf(spread), options);
    return simulator.run(plans.map(pack), { first: spread * count, count });
  });
  const seen = pooled(first, batches);
  const services = plans.map((_, row) => servicesOf(first, seen, row));
  const stocks = plans.map((_, row) => stocksOf(first, seen, row));
  const earlier = series.map((one) => one?.mean ?? 0);
  const later = laterDemands(first, split);
  // A target says nothing about the past where demand was drawn, or where there was none.
  const targets = model.sites.map(({ demand, serviceTarget }, site) =>
    demand && later[site] === 0 ? undefined : serviceTarget,
  );
  const figures = (row: number): Figures => ({
    cost: seen.totalCost(row),
    service: weightedService(services[row], later),
    stock: sum(stocks[row]),
    demand: sum(later),
    targets: targets.filter((target) => target !== undefined).length,
    targetsMissed: targets.filter((target = 0, site) => services[row][site] < target).length,
  });

  const expected = proposed.facilities.map(({ service }) => service);
  return {
    id: model.id,
    dates: {
      start: isoDate(split.start),
      split: isoDate(split.split),
      end: isoDate(split.end - 1),
    },
    fittedDays: split.split - split.start,
    replayedDays: split.end - split.split,
    earlierDemand: sum(earlier),
    expectedService: weightedService(expected, earlier),
    plans: byPlan(figures),
    facilities: model.sites.map(({ id }, site) => ({
      id,
      serviceTarget: targets[site],
      demand: series[site] && { earlier: earlier[site], later: later[site] },
      plans: byPlan((row) => ({
        ...plans[row][site],
        service: services[row][site],
        stock: stocks[row][site],
      })),
    })),
    netStock: byPlan((row) => netStockByDay(first, plans[row])),
    notes: split.notes,
  };
}
