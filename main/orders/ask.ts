import { backTestsOf } from '../evidence/back-test/verdict';
import type { Study } from '../evidence/study';
import { modelOf } from '../forecast/model-of';
import { groupBy } from '../forecast/series';
import { withBackTest } from '../model/back-test-record';
import { dayOfIso } from '../model/calendar';
import { fingerprint } from '../model/fingerprint';
import type { ItemModel } from '../model/item-model';
import type { ItemResult } from '../model/result';
import { isUpToDate, savedById } from '../model/saved-results';
import type { Scenario } from '../model/scenario';
import { sum } from '../model/series-checks';
import { grouped, localNotation } from '../present/numbers';
import { withWords } from '../present/reasons';
import { Words } from '../present/words';
import type { Line, Orders, Place, Risk } from './answer';
import { attentionOf } from './attention';
import { itemConcerns } from './concerns';
import { orderList } from './exhibit';
import { freshnessOf } from './freshness';
import type { LookAhead, Opening } from './look-ahead';
import { allowForLostSales, dependsOnLostSales } from './lost-sales';
import { Morning } from './morning';
import { noteExcess, placesOf } from './places';
import { nextOrder, topUp } from './top-up';

type Desk = Omit<Study, 'run'> & {
  run(kind: 'lookAhead', input: LookAhead): Promise<(Risk | undefined)[]>;
};

function openingAt(morning: Morning, site: number, places: Place[]): Opening | undefined {
  const { stock, line } = places[site];
  if (!stock) return undefined;
  const sent = sum(morning.tree.children[site].map((child) => places[child].line?.quantity ?? 0));
  const open = (morning.facilities[site].openOrders ?? []).map(({ quantity: units, due }) => {
    if (due === undefined) return { units };
    const day = dayOfIso(due) - dayOfIso(morning.date);
    // A late order is taken to need as long again as it is late, up to a lead time.
    return {
      units,
      day: due < stock.date ? Math.min(Math.abs(day), morning.leadDays(site)) : Math.max(0, day),
    };
  });
  const onOrder = line ? [...open, { units: line.quantity }] : open;
  return { onHand: stock.onHand - sent, backlog: stock.backlog, onOrder };
}

async function correctTopUps(desk: Desk, morning: Morning, places: Place[]): Promise<void> {
  const { model, plan, date } = morning;
  const openings = places.map((place, site) =>
    dependsOnLostSales(morning, site, place) ? openingAt(morning, site, places) : undefined,
  );
  if (!openings.some(Boolean)) return;
  const windows = places.map((_, site) => morning.leadDays(site));
  const risks = await desk.run('lookAhead', { model, plan, date, openings, windows });
  risks.forEach(
    (risk, site) => risk && allowForLostSales(morning, site, places[site], risk.unitsShort),
  );
}

async function addRisks(desk: Desk, morning: Morning, places: Place[]): Promise<void> {
  const { model, plan, date } = morning;
  const openings = places.map((_, site) => openingAt(morning, site, places));
  if (!openings.some(Boolean)) return;
  const risks = await desk.run('lookAhead', { model, plan, date, openings });
  risks.forEach((risk, site) => (places[site].risk = risk));
}

/** A plan that the planner has changed or tried out counts, as long as it is the one in the results. */
function chosenPlans(scenario: Scenario): (model: ItemModel) => ItemResult | undefined {
  const saved = savedById(scenario);
  return (model) => {
    const entry = saved.get(model.id);
    const isChosen = entry && !entry.result.search && isUpToDate(entry, fingerprint(model));
    return isChosen ? withWords(entry.result, model.sites) : undefined;
  };
}

/** Optimises whatever has no up-to-date plan. */
export async function todaysOrders(desk: Desk, language?: string): Promise<Orders> {
  const { scenario } = desk;
  const { asOf } = freshnessOf(scenario);
  const words = new Words(language ? localNotation(language) : grouped, scenario);
  const edited = scenario.orderEdits?.date === asOf ? scenario.orderEdits.lines : [];
  const edits = new Map(
    groupBy(edited, ({ item }) => item).map((lines) => [
      lines[0].item,
      new Map(lines.map(({ facility, quantity }) => [facility, quantity])),
    ]),
  );
  const concernsOf = itemConcerns(scenario, words);
  const chosen = chosenPlans(scenario);
  const backTests = backTestsOf(scenario);
  const next = new Map<Place, Line>();

  // Models are large, so one is kept only while its item is in hand.
  const { items, ...answer } = await desk.forItems(1, async (item) => {
    const model = modelOf(scenario, item);
    const result = withBackTest(
      chosen(model) ?? (await desk.optimise(model)),
      backTests.get(item.id),
    );
    const morning = new Morning(scenario, item, model, result, asOf);
    const places = placesOf(morning, edits.get(item.id) ?? new Map());
    await correctTopUps(desk, morning, places);
    places.forEach((place, site) => {
      const line = nextOrder(morning, site, place);
      if (line) next.set(place, line);
    });
    await addRisks(desk, morning, places);
    return { item, result, places, concerns: concernsOf(morning, places) };
  });

  const places = items.flatMap(({ places }) => places);
  const minimums = topUp(scenario, places, next);
  for (const one of items) {
    if (!one.places.some(({ line }) => line?.cause === 'top-up')) continue;
    const morning = new Morning(scenario, one.item, modelOf(scenario, one.item), one.result, asOf);
    one.places.forEach((place, site) => noteExcess(morning, site, place));
    await addRisks(desk, morning, one.places);
    one.concerns = concernsOf(morning, one.places);
  }
  const found = items.flatMap(({ concerns }) => concerns);
  const attention = attentionOf(scenario, { asOf, minimums }, found, words);
  return { asOf, orders: orderList(places, words), minimums, places, attention, ...answer };
}
