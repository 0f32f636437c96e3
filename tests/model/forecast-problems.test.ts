import { expect, test } from 'vitest';
import { describeProblem, findItemProblems, findProblems } from '../../main/model/problems';
import { applyEdits } from '../../renderer/document/apply-edits';
import { removeFacilities, removeItems } from '../../renderer/document/structure';
import { salesScenario } from '../support/made-up-sales';

/** Sales from 1 to 28 January 2025. */
const sales = { start: '2025-01-01', period: 'day', values: Array(28).fill(2) };
const spring = { name: 'Spring', from: '2025-03-01', to: '2025-03-07' };
const shop = (rest = {}, tea = {}, coffee = {}) =>
  salesScenario(
    {
      tea: { histories: [sales], group: 'drinks', ...tea },
      coffee: { histories: [sales], ...coffee },
    },
    rest,
  );
const found = (scenario) =>
  findProblems(scenario).map((problem) => `${problem.severity} ${describeProblem(problem)}`);
const asOf = (date: string, enabled = true) => shop({ forecast: { enabled, asOf: date } });
const teaAtStore = (values) => {
  const scenario = shop();
  Object.assign(scenario.items[0].facilities.S0, values);
  return scenario;
};

test.each([
  shop({ events: [{ ...spring, item: 'drinks', facility: 'DC' }] }, { like: 'coffee' }),
  shop({ events: [{ ...spring, to: spring.from, item: 'tea' }] }, { replaces: ['coffee'] }),
  asOf('2025-01-02'),
  asOf('2025-05-01'),
  asOf('2052-01-29', false),
  teaAtStore({ salesHistory: { ...sales, leftOut: [{ first: 26, count: 2, reason: 'closed' }] } }),
])('sound forecast inputs raise nothing: %#', (scenario) => {
  expect(found(scenario)).toEqual([]);
});

test.each([
  [
    /^error field "events.0.to": .*"Spring".* ends before/,
    shop({ events: [{ ...spring, to: '2025-02-28' }] }),
  ],
  [
    /^error field "events.0.from": Must be a date/,
    shop({ events: [{ ...spring, from: '1.3.25' }] }),
  ],
  [/^warning .*no item or item group "cocoa"/, shop({ events: [{ ...spring, item: 'cocoa' }] })],
  [/^warning .*no facility "S9"/, shop({ events: [{ ...spring, facility: 'S9' }] })],
  [/^warning item "tea", field "like": .*no item "cocoa"/, shop({}, { like: 'cocoa' })],
  [/^warning item "tea", field "replaces": .*no item "cocoa"/, shop({}, { replaces: ['cocoa'] })],
  [/circle: tea → tea/, shop({}, { like: 'tea' })],
  [/circle: tea → coffee → tea/, shop({}, { like: 'coffee' }, { like: 'tea' })],
  [/"replaces".*circle/, shop({}, { replaces: ['coffee'] }, { replaces: ['tea'] })],
  [
    /item "a".*"b" replaces "old" too/,
    salesScenario({ old: [sales], a: { replaces: ['old'] }, b: { replaces: ['old'] } }),
  ],
  [/^error field "forecast.asOf": The sales start on 2025-01-01/, asOf('2025-01-01')],
  [/^warning .* 93 days after the last sales, which end on 2025-01-28/, asOf('2025-05-02')],
  [/^error .*over two years/, asOf('2052-01-29')],
  [
    /^error item "tea", facility "S0", field "forecastOverrides.0": Ends on 2025-02-01/,
    teaAtStore({ forecastOverrides: [{ from: '2025-02-02', to: '2025-02-01', units: 1 }] }),
  ],
  [
    /^warning item "tea", facility "S0", field "salesHistory.leftOut.0": .* 28 figures/,
    teaAtStore({
      salesHistory: { ...sales, leftOut: [{ first: 27, count: 2, reason: 'closed' }] },
    }),
  ],
])('%s', (message, scenario) => {
  expect(found(scenario)).toEqual([expect.stringMatching(message)]);
});

test('an item checked on its own is not faulted for naming the others', () => {
  const scenario = shop({ events: [{ ...spring, item: 'coffee' }] }, { like: 'coffee' });
  expect(findItemProblems({ ...scenario, items: [scenario.items[0]] })).toEqual([]);
});

const linked = shop(
  {
    events: [
      { ...spring, item: 'coffee' },
      { ...spring, facility: 'S0' },
      { ...spring, item: 'drinks' },
    ],
  },
  { like: 'coffee', replaces: ['coffee'] },
);

test('events and links follow a new code', () => {
  const { scenario } = applyEdits({ scenario: linked, rejections: [] }, [
    { item: 'coffee', field: 'id', text: 'mocha' },
    { facility: 'S0', field: 'id', text: 'North' },
  ]);
  expect(scenario.items?.[0]).toMatchObject({ like: 'mocha', replaces: ['mocha'] });
  expect(scenario.events).toMatchObject([
    { item: 'mocha' },
    { facility: 'North' },
    { item: 'drinks' },
  ]);
});

test('an adopted schedule follows its item and place', () => {
  const schedule = [{ from: '2025-01-29', reorderPoint: 5, orderQuantity: 9 }];
  const adopted = { ...linked, adoptedSchedules: [{ item: 'tea', facility: 'S0', schedule }] };
  const { scenario } = applyEdits({ scenario: adopted, rejections: [] }, [
    { item: 'tea', field: 'id', text: 'chai' },
    { facility: 'S0', field: 'id', text: 'North' },
  ]);
  expect(scenario.adoptedSchedules).toEqual([{ item: 'chai', facility: 'North', schedule }]);
  expect(removeItems(adopted, ['tea']).adoptedSchedules).toEqual([]);
});

test('what named a deleted item or place goes with it, and never spreads to the rest', () => {
  const scenario = removeItems(linked, ['coffee']);
  expect(Object.keys(scenario.items![0]).sort()).toEqual(['facilities', 'group', 'id']);
  expect(scenario.events).toEqual(linked.events.slice(1));
  expect(removeFacilities(linked, ['S0']).events).toEqual(linked.events.toSpliced(1, 1));
});
