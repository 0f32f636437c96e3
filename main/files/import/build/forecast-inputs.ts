// What only a forecast uses: the setting itself, the user's own figures, and events.
import { isDeepStrictEqual } from 'node:util';
import { dayOfIso, isoDate, periodStart } from '../../../model/calendar';
import { given } from '../../../model/fields';
import type {
  DemandEvent,
  ForecastOverride,
  ForecastSettings,
} from '../../../model/forecast-schema';
import type { Scenario } from '../../../model/scenario';
import { sum } from '../../../model/series-checks';
import { Question } from '../question';
import type { Findings } from '../readers/findings';
import type { SalesLines } from '../readers/sales-lines';
import { counted, listedQuoted } from '../wording';
import type { Draft } from './draft';
import type { ItemFacts } from './item-facts';
import { periodOf } from './period';

/** The settings after the import. Only a scenario that was empty starts to forecast unasked. */
export function forecastSettings(
  { base, choices }: Findings,
  figures: SalesLines[],
): ForecastSettings {
  const settings = { ...base.forecast };
  const demand = figures.filter(({ measure }) => measure === 'sales' || measure === 'forecast');
  const isDated = demand.length > 0 && demand.every(({ table }) => !table.isUndated);
  if (choices.steady === false) settings.enabled = true;
  else if (choices.steady) settings.enabled &&= false;
  else if (base.facilities.length === 0 && isDated) settings.enabled ??= true;
  if (choices.historyMonths) settings.historyMonths = choices.historyMonths;
  return settings;
}

const daysIn = ({ from, to }: ForecastOverride): number => dayOfIso(to) - dayOfIso(from) + 1;

/** New figures replace saved ones that they cover. Without sales, they also give the steady demand. */
export function applyForecasts(draft: Draft, figures: SalesLines[]): string[] {
  const changed: ForecastOverride[][] = [];
  for (const own of figures.filter(({ measure }) => measure === 'forecast')) {
    const { table } = own;
    const sales = figures.find((other) => other.table === table && other.measure === 'sales');
    if (!sales && own.days.size === 1 && own.namedPeriods.has(undefined) && !table.choices.period) {
      const message = `${table.name}: the forecast has only one date. Is it for a day, a week or a month?`;
      throw new Question(message, 'period', table.name);
    }
    const period = periodOf(sales ?? own);
    for (const [item, facility = '', { days, quantities }] of own.series) {
      const totals = new Map<number, number>();
      days.forEach((day, k) => {
        const start = periodStart(day, period, 0);
        totals.set(start, (totals.get(start) ?? 0) + quantities[k]);
      });
      const fresh = [...totals]
        .sort(([a], [b]) => a - b)
        .map(([start, units]) => ({
          from: isoDate(start),
          to: isoDate(periodStart(start, period, 1) - 1),
          units: +units.toPrecision(12),
        }));
      const covers = (date: string): boolean =>
        fresh.some(({ from, to }) => from <= date && date <= to);
      const saved = draft.own(item, facility)?.forecastOverrides ?? [];
      const merged = [...saved.filter(({ from, to }) => !covers(from) || !covers(to)), ...fresh];
      if (!isDeepStrictEqual(merged, saved)) changed.push(fresh);
      draft.set(item, facility, 'forecastOverrides', merged);
      if (draft.value(item, facility, 'demand')) continue;
      const mean = +(sum(fresh.map(({ units }) => units)) / sum(fresh.map(daysIn))).toPrecision(9);
      draft.set(item, facility, 'demand', { kind: 'poisson', mean }, true);
    }
  }
  if (changed.length === 0) return [];
  const dates = changed.flatMap((spans) => [spans[0].from, spans[spans.length - 1].to]).sort();
  const size = `${counted(changed.flat().length, 'figure')} in ${counted(changed.length, 'series', 'series')}`;
  return [
    `Your forecast takes the place of the calculated one: ${size}, from ${dates[0]} to ${dates.at(-1)}.`,
  ];
}

/** An item with no demand of its own sells where its model does, and as much. */
export function borrowDemand(draft: Draft, findings: Findings, facts: ItemFacts): string[] {
  const places = [...draft.facilities.keys()];
  return [...draft.overrides.keys()].filter((item) => {
    const sells = (code: string): boolean => places.some((id) => draft.own(code, id)?.demand);
    const model = facts.modelsOf(item).find(sells);
    if (model === undefined || sells(item) || facts.heirOf(item) !== item) return false;
    for (const id of places) {
      const demand = draft.own(model, id)?.demand;
      if (demand && draft.isStocked(item, id)) draft.set(item, id, 'demand', demand);
    }
    findings.notes.add(
      'An item without sales of its own starts with the demand of the item that it sells like.',
    );
    return true;
  });
}

/** An event with the name, dates, item and place of a saved one replaces it. */
function mergeEvents(
  saved: DemandEvent[],
  read: DemandEvent[],
): { events: DemandEvent[]; changes: string[] } {
  const keyOf = ({ name, from, to, item, facility }: DemandEvent): string =>
    JSON.stringify([name, from, to, item, facility]);
  const fresh = new Map(read.map((event) => [keyOf(event), event]));
  const known = new Set(saved.map(keyOf));
  const added = [...fresh.values()].filter((event) => !known.has(keyOf(event)));
  const kept = saved.map((event) => fresh.get(keyOf(event)) ?? event);
  const changed = kept.filter((event, k) => !isDeepStrictEqual(event, saved[k]));
  const describe = (events: DemandEvent[], done: string): string[] => {
    const names = listedQuoted(new Set(events.map(({ name, from }) => name ?? from)));
    return events.length > 0
      ? [`Promotions and holidays: ${counted(events.length, 'event')} ${done}: ${names}.`]
      : [];
  };
  return {
    events: [...kept, ...added],
    changes: [...describe(added, 'added'), ...describe(changed, 'replaced')],
  };
}

/** Writes the settings and the events into the scenario, and says what that changes. */
export function applyScenarioInputs(
  scenario: Scenario,
  findings: Findings,
  settings: ForecastSettings,
  figures: SalesLines[],
): string[] {
  const { forecast: before = {}, events: saved = [] } = findings.base;
  const { enabled, historyMonths } = settings;
  const { events, changes } = mergeEvents(saved, findings.events);
  if (changes.length > 0) scenario.events = events;
  if (enabled !== before.enabled)
    changes.push(
      enabled
        ? 'Turns forecasting on: plans follow the trend and season of the sales.'
        : 'Turns forecasting off: demand is taken to be steady.',
    );
  if (historyMonths && historyMonths !== before.historyMonths)
    changes.push(`Only the last ${counted(historyMonths, 'month')} of sales are used.`);
  if (enabled !== before.enabled || historyMonths !== before.historyMonths)
    scenario.forecast = given(settings);
  if (
    !enabled &&
    (findings.events.length > 0 || figures.some(({ measure }) => measure === 'forecast'))
  )
    findings.warnings.push(
      'Forecasting is off in this scenario. Events and your own forecast are kept, and count once you turn it on.',
    );
  return changes;
}
