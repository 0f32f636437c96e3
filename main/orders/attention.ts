// "Needs attention": all concerns as one list, with the most at stake first.
import { forecastOf } from '../forecast/outlook';
import { endOfSales, historiesOf } from '../forecast/histories';
import { groupBy } from '../forecast/series';
import { dayOfIso, isoDate } from '../model/calendar';
import { replanDaysOf } from '../model/forecast-schema';
import { SOLE_ITEM } from '../model/item-model';
import type { Scenario } from '../model/scenario';
import { sum } from '../model/series-checks';
import { dayInWords } from '../present/dates';
import type { Words } from '../present/words';
import type { Concern, ConcernKind, Orders } from './answer';
import { markDismissed } from './dismissals';
import { minimumText } from './exhibit';

/** One line stands for all the items, as one step mends them all. */
const countTexts: Partial<Record<ConcernKind, (what: string) => string>> = {
  'no-count': (what) =>
    `There is no stock figure for ${what}, so nothing is ordered for them. Import a table with an "On hand" column.`,
  'stale-count': (what) =>
    `The stock figures of ${what} are older than these orders. Import a new count before you send them.`,
  'later-count': (what) =>
    `The stock figures of ${what} were counted after the day that these orders are for. Clear "Plan from", or leave out --as-of, to order for the day of the count.`,
};

/** The other lines rest on these. */
export const isAboutTheData = ({ kind }: Concern): boolean =>
  kind in countTexts || kind === 'old-sales';

const byWeight = (a: Concern, b: Concern): number => b.weight - a.weight;

function totals(all: Concern[]): Pick<Concern, 'facilities' | 'stake' | 'weight'> {
  const weight = sum(all.map((concern) => concern.weight));
  return {
    facilities: [...new Set(all.flatMap(({ facilities }) => facilities))],
    stake: all.every(({ stake }) => stake !== undefined) ? weight : undefined,
    weight,
  };
}

function joined(group: Concern[], words: Words): Concern {
  const all = group.toSorted(byWeight);
  const [first] = all;
  if (first.kind === 'big-change' && group.some(({ item }) => item !== first.item)) {
    // A first plan changes most items, which would crowd out all that is urgent.
    const [largest, ...others] = groupBy(all, ({ item }) => item)
      .map((places) => joined(places, words))
      .sort(byWeight);
    const more = words.count(others.length, 'more item');
    return { ...largest, text: `${largest.text} This goes for ${more} too.` };
  }
  const countText = countTexts[first.kind];
  if (!countText) {
    const others = all.slice(1).map(({ facilities }) => words.facility(facilities[0]));
    const also = others.length > 0 ? ` Also at ${words.listed(others, 2)}.` : '';
    return { ...first, ...totals(all), text: first.text + also };
  }
  const items = [...new Set(all.map(({ item = '' }) => item))];
  const named = items[0] === SOLE_ITEM ? '' : `${words.listed(items)}, at `;
  const what = `${words.count(items.length, 'item')} (${named}${words.count(all.length, 'place')} in all)`;
  return { key: first.kind, kind: first.kind, ...totals(all), text: countText(what) };
}

function oldSales(scenario: Scenario, asOf: string): Concern | undefined {
  if (!scenario.forecast?.enabled || !forecastOf(scenario)) return undefined;
  const histories = historiesOf(scenario);
  const end = endOfSales(historiesOf(scenario));
  // A month's sales cannot be had until it is over.
  const usualAge = histories.some(({ history }) => history.period === 'month') ? 31 : 0;
  if (histories.length === 0 || dayOfIso(asOf) - end <= replanDaysOf(scenario) + usualAge)
    return undefined;
  const text = `The last sales are from ${dayInWords(isoDate(end - 1))}. Import newer ones to bring the forecast up to date.`;
  return { key: 'old-sales', kind: 'old-sales', facilities: [], weight: 0, text };
}

export function attentionOf(
  scenario: Scenario,
  { asOf, minimums }: Pick<Orders, 'asOf' | 'minimums'>,
  found: Concern[],
  words: Words,
): Concern[] {
  const groups = groupBy(found, (one) =>
    isAboutTheData(one) || one.kind === 'big-change' ? one.kind : one.key,
  );
  const short = minimums
    .filter(({ state }) => state === 'short')
    .map((delivery): Concern => ({
      key: `below-minimum ${JSON.stringify([delivery.supplier, delivery.facility, asOf])}`,
      kind: 'below-minimum',
      facilities: [delivery.facility],
      stake: delivery.value,
      weight: delivery.value,
      text: minimumText(delivery, words, scenario.money?.currency),
    }));
  const all = [
    ...groups.map((group) => joined(group, words)),
    ...short,
    ...[oldSales(scenario, asOf) ?? []].flat(),
  ];
  all.sort((a, b) => +isAboutTheData(b) - +isAboutTheData(a) || byWeight(a, b));
  return markDismissed(all, scenario.dismissed, asOf);
}
