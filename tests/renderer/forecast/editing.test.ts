import { createPinia, setActivePinia } from 'pinia';
import { describe, expect, test } from 'vitest';
import { modelOf } from '../../../main/forecast/model-of';
import { forecastOf } from '../../../main/forecast/outlook';
import { fingerprint } from '../../../main/model/fingerprint';
import { facilitiesFor } from '../../../main/model/item-model';
import { followsForecast } from '../../../renderer/document/forecast-driven';
import { useDocument } from '../../../renderer/document/store';
import { formOf, readForm } from '../../../renderer/forecast/event-form';
import { withOwnFigure } from '../../../renderer/forecast/own-figures';
import { history, salesScenario } from '../../support/made-up-sales';

const sales = (seed: string, days = 364) => [history(() => 10, { days, seed })];

describe('own figures', () => {
  const place = { item: 'tea', facility: 'S0' };
  const april = { from: '2023-04-01', to: '2023-04-30' };
  const start = salesScenario({ tea: sales('a') });
  const figuresIn = (scenario) => scenario.items[0].facilities.S0.forecastOverrides;

  test('a new one replaces those that it covers, and clearing all leaves no trace', () => {
    const week = withOwnFigure(start, place, { from: '2023-04-03', to: '2023-04-09' }, 5);
    const month = withOwnFigure(week, place, april, 300);
    expect(figuresIn(month)).toEqual([{ ...april, units: 300 }]);
    expect(withOwnFigure(month, place, april, undefined)).toEqual(start);
  });

  test('clearing a week leaves the rest of a month its share', () => {
    const month = withOwnFigure(start, place, april, 300);
    const cleared = withOwnFigure(
      month,
      place,
      { from: '2023-04-03', to: '2023-04-09' },
      undefined,
    );
    expect(figuresIn(cleared)).toEqual([
      { from: '2023-04-01', to: '2023-04-02', units: 20 },
      { from: '2023-04-10', to: '2023-04-30', units: 210 },
    ]);
  });

  test('they go on the facility where there are no items, and an item can clear what it inherits', () => {
    const shared = withOwnFigure(start, { ...place, item: 'default' }, april, 300);
    expect(shared.facilities[2].forecastOverrides).toEqual([{ ...april, units: 300 }]);
    expect(figuresIn(withOwnFigure(shared, place, april, undefined))).toEqual([]);
  });
});

test('an event is read as it was typed, or refused field by field', () => {
  const event = { name: 'Sale', from: '2023-04-01', to: '2023-04-03', uplift: 0.005, item: 'tea' };
  expect(readForm(formOf(event))).toEqual({ event, errors: {} });
  const day = formOf({ from: '2023-04-01' });
  expect(readForm({ ...day, uplift: '1' }).event).toEqual({
    from: day.from,
    to: day.from,
    uplift: 0.01,
  });
  expect(readForm({ ...day, to: '2023-03-31', uplift: '-120' }).errors).toEqual({
    to: 'Is before the first day.',
    uplift: 'Must be at least -100%.',
  });
  expect(readForm(formOf({})).errors).toEqual({ from: 'Give the first day.' });
});

test('the editors know without a fit where the plan follows a forecast', () => {
  const scenario = salesScenario({
    tea: sales('a'),
    old: sales('b'),
    heir: { replaces: ['old'] },
    twin: { like: 'old' },
    steady: {},
  });
  scenario.facilities[2].demand = { kind: 'poisson', mean: 1 };
  const answers = scenario.items.map((item) => {
    const store = facilitiesFor(scenario, item)[2];
    return [followsForecast(scenario, item, store), !!forecastOf(scenario)!.at(item, store)];
  });
  expect(answers).toEqual([...Array(4).fill([true, true]), [false, false]]);
});

describe('being up to date', () => {
  function open(scenario) {
    setActivePinia(createPinia());
    const doc = useDocument();
    doc.load(scenario);
    return doc;
  }

  test('an item is checked again when another that its forecast rests on changes', () => {
    const doc = open(salesScenario({ twin: { like: 'tea' }, tea: sales('a') }));
    const before = doc.checks[0]?.fingerprint;
    doc.edit(
      'Sales',
      (draft: any) =>
        void (draft.items[1].facilities.S0.salesHistory = history(() => 50, { days: 364 })),
    );
    expect(doc.checks[0]?.fingerprint).not.toBe(before);
    expect(doc.checks[0]?.fingerprint).toBe(fingerprint(modelOf(doc.scenario, doc.items[0])));
  });

  test('a large forecast is left to a worker, and a cost asks again for its own item only', async () => {
    const long = { start: '2020-01-01', period: 'day', values: Array(70_000).fill(1) };
    const doc = open(salesScenario({ a: [long], b: [long], c: [long] }));
    await expect.poll(() => doc.awaited.length).toBe(3);
    expect(doc.checking).toBe(true);
    doc.settle(doc.awaited, new Map([['a', 'abc']]));
    expect([doc.checking, doc.checks[0]?.fingerprint]).toEqual([false, 'abc']);

    doc.enter('Cost', [{ item: 'b', facility: 'S0', field: 'orderCost', text: '7' }]);
    expect(doc.awaited.map(({ id }) => id)).toEqual(['b']);
    doc.enter('Group', [{ item: 'b', field: 'group', text: 'drinks' }]);
    await expect.poll(() => doc.awaited.length).toBe(3);
  });
});
