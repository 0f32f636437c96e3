import { expect, test } from 'vitest';
import { textTable } from '../../main/cli/format';
import { planReport } from '../../main/cli/plan-report';
import { madeUpResults, smallScenario } from '../support/small-scenarios';

function withSaving(scenario: any, amount: number, site = {}) {
  const [before] = madeUpResults(scenario, { reorderPoint: 80 });
  const current = {
    ...before,
    cost: { ...before.cost, total: 200 + amount },
    saving: { amount, halfWidth: 4 },
  };
  return madeUpResults(scenario, site, { current });
}

test('one item: the plan, its cost and the saving, with intervals', () => {
  const scenario = smallScenario(
    { name: 'High Street', assumed: ['orderCost'] },
    { name: 'Bakery' },
  );
  expect(planReport(scenario, withSaving(scenario, 50)).join('\n')).toMatchInlineSnapshot(`
    "Bakery

    Facility     Reorder at  Quantity  Current  Service  At least  Target  Cost  Cover (days)
    hub                  35        50  80 / 50   95.12%    95.00%           100           4.3
    High Street          35        50  80 / 50   95.12%    95.00%     90%   100           4.3

    Cost over 365 days: 200 ± 3 (95% confidence)
      holding 120, ordering 60, shortage 20
    Saving against the current plan: 50 ± 4 (20.0%)
      the current plan costs 250
    Stock: 8.5 days of cover, 43 turns a year; its value needs a unit cost
    Every service target is met.
    From 1,000 replications with seed 1, on cpu.
    Some values were assumed, not supplied: order cost. An xlsx export lists them."
  `);
});

test('a dearer plan is not called a saving, nor noise a difference', () => {
  const report = (amount: number) =>
    planReport(smallScenario(), withSaving(smallScenario(), amount)).join('\n');
  expect(report(-40)).toContain('Extra cost against the current plan: 40 ± 4 (25.0%)');
  expect(report(3)).toContain('may be chance');
});

test('many items are ranked, and their variances add', () => {
  const scenario = smallScenario(
    {},
    { items: Array.from({ length: 100 }, (_, n) => ({ id: `i${n}` })) },
  );
  const results = withSaving(scenario, 50);
  results[70] = withSaving(scenario, 90)[70];
  results[80] = withSaving(scenario, 0, { meetsTarget: false })[80];
  const lines = planReport(scenario, results);
  expect(lines.slice(1, 4).map((line) => line.split(' ')[0])).toEqual(['i80', 'i70', 'i0']);
  expect(lines).toContain('… and 75 more items.');
  expect(lines).toContain('Cost over 365 days: 20,000 ± 30 (95% confidence)');
});

test('a total over some of the items says so', () => {
  const scenario = smallScenario({}, { items: [{ id: 'a' }, { id: 'b' }, { id: 'c' }] });
  expect(planReport(scenario, madeUpResults(scenario))).toContain('All 3 items');
  expect(planReport(scenario, madeUpResults(scenario).slice(1))).toContain('2 of 3 items');
});

test('columns', () => {
  expect(textTable(['At', 'R', 'None'], [['東京', '10', '']])).toEqual(['At     R', '東京  10']);
});
