import type { ItemModel } from '../model/item-model';
import type { Plan } from '../model/plan';
import type { StockBand, TraceRow } from '../model/result';
import { addon } from './addon';
import { dayOrder, networkSpec } from './network-spec';
import { pack } from './packed-plan';
import { fixedSchedules } from './schedule';

// A row as native/host/tracer.cpp writes it.
const ROW_LENGTH = 8;
const TRIGGER_LEVEL = 7;
const DAYS_AT_A_TIME = 16;

/** Every evening of one replication; each day, children come before their supplier. */
export function traceRows(model: ItemModel, plan: Plan, replication = 0): Generator<TraceRow> {
  return tracer(model, plan)(replication);
}

/** Stock that is on order when a run starts, and reaches a site on the morning of `day`, counted from 0. */
export interface Delivery {
  site: number;
  day: number;
  units: number;
}

/**
 * `traceRows` for many replications: the network's tables are built only once. `onOrder` takes the
 * place of the first day's orders.
 */
export function tracer(
  model: ItemModel,
  plan: Plan,
): (replication: number, onOrder?: Delivery[]) => Generator<TraceRow> {
  const network = addon().createNetwork(networkSpec(model, fixedSchedules(model, plan)));
  const order = dayOrder(model);
  const placeOf = new Map(order.map((site, place) => [site, place]));
  return function* (replication, onOrder) {
    const deliveries = onOrder?.flatMap(({ site, day, units }) => [
      placeOf.get(site) ?? -1,
      day,
      units,
    ]);
    const trace = addon().startTrace(
      network,
      pack(plan),
      replication,
      deliveries && new Float32Array(deliveries),
    );
    for (let row = 0; row < model.simulation.days * order.length;) {
      const values = addon().continueTrace(trace, DAYS_AT_A_TIME, -1);
      for (let at = 0; at < values.length; at += ROW_LENGTH, row++) {
        yield {
          day: Math.floor(row / order.length) + 1,
          facility: model.sites[order[row % order.length]].id,
          onHand: values[at],
          backlog: values[at + 1],
          ordered: values[at + 2],
          demand: values[at + 3],
          received: values[at + 4],
          givenOut: values[at + 5],
          lost: values[at + 6],
        };
      }
    }
  };
}

/** As many replications as answer promptly, within what a 5th percentile needs. */
function bandReplications({ sites, simulation }: ItemModel): number {
  const affordable = 10e6 / (sites.length * (simulation.warmupDays + simulation.days));
  return Math.round(Math.min(200, Math.max(20, affordable)));
}

export function stockBand(model: ItemModel, plan: Plan, siteIndex: number): StockBand {
  const { days } = model.simulation;
  const network = addon().createNetwork(networkSpec(model, fixedSchedules(model, plan)));
  const packed = pack(plan);
  const paths = Array.from({ length: bandReplications(model) }, (_, replication) =>
    addon().continueTrace(addon().startTrace(network, packed, replication), days, siteIndex),
  );
  const netStock = (path: Float32Array, day: number): number =>
    path[day * ROW_LENGTH] - path[day * ROW_LENGTH + 1];
  const byDay = <T>(value: (day: number) => T): T[] =>
    Array.from({ length: days }, (_, day) => value(day));
  const sorted = byDay((day) => Float32Array.from(paths, (path) => netStock(path, day)).sort());
  const percentile = (share: number): number[] =>
    sorted.map((values) => values[Math.round(share * (values.length - 1))]);
  return {
    low: percentile(0.05),
    median: percentile(0.5),
    high: percentile(0.95),
    sample: byDay((day) => netStock(paths[0], day)),
    sampleTriggerLevel: byDay((day) => paths[0][day * ROW_LENGTH + TRIGGER_LEVEL]),
  };
}
