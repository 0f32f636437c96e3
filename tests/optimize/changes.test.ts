import { expect, test } from 'vitest';
import { modelOf } from '../../main/forecast/model-of';
import { currentPlan, planOf, ruleOn } from '../../main/model/plan';
import { evaluateItem, optimizeItem } from '../../main/optimize/engine';
import { withoutWords } from '../../main/present/reasons';
import { withPlansAdopted } from '../../renderer/results/adopt';
import { peakScenario, week } from '../support/peak-scenario';

const modelFor = (scenario) => modelOf(scenario, scenario.items[0]);
const optimise = (scenario) => optimizeItem(modelFor(scenario), { threads: 1 });
const codes = ({ changes }) => changes.map(({ causes }) => causes.map(({ code }) => code));

const calm = peakScenario({ events: [] });
const first = optimise(calm);
const adopted = withPlansAdopted(calm, [first]);
const withUplift = (uplift: number, from = week(0)) =>
  optimise({ ...adopted, events: [{ from, to: week(60), uplift }] });

test('without a current plan there is no change, and an adopted plan is kept', () => {
  expect(first.changes).toBeUndefined();
  const again = optimise(adopted);
  expect(codes(again)).toEqual([['kept'], ['kept'], ['kept'], ['no-stock']]);
  expect(again.current!.saving.amount).toBe(0);
});

test('a rise in demand is given with its figures, and with the target that it would cost', () => {
  const result = withUplift(1);
  expect(codes(result).slice(0, 2)).toEqual([
    ['demand-up', 'missed-below'],
    ['demand-up', 'target-missed'],
  ]);
  const { causes, before, reason } = result.changes![1];
  // It has sold 70 a week.
  expect(causes[0]).toMatchObject({
    recent: expect.closeTo(70, -1),
    forecast: expect.closeTo(140, -1.4),
  });
  expect(causes[1]).toMatchObject({ service: result.current!.facilities[1].service, target: 0.95 });
  expect(before.reorderPoint).toBe(first.facilities[1].reorderPoint);
  expect(reason).toMatch(/^Demand is forecast to rise: 1\d\d units a week for the next 3 weeks/);
  expect(withoutWords(result).changes![1].reason).toBeUndefined();
});

test('a fall and a coming peak are told apart', () => {
  expect(codes(withUplift(-0.6))[1]).toEqual(['demand-down', 'above-target']);
  expect(withUplift(2, week(2)).changes![0].causes[0].code).toBe('peak');
});

test('a depot that gives up its spare stock says so, unless it has a target', () => {
  const depotCodes = (values) => {
    const scenario: any = structuredClone(adopted);
    const current = { reorderPoint: 3000, orderQuantity: 200 };
    Object.assign(scenario.items[0].facilities[first.facilities[0].id], { current, ...values });
    return codes(optimise(scenario))[0];
  };
  expect(depotCodes({})).toContain('runs-lean');
  expect(depotCodes({ serviceTarget: 0.8 })).not.toContain('runs-lean');
});

const peaked = peakScenario();
const forPeak = optimise(peaked);
const inUse = withPlansAdopted(peaked, [forPeak]);

test('an adopted schedule is the current plan in its later weeks too', () => {
  const model = modelFor(inUse);
  const { replications } = forPeak;
  const current = evaluateItem(model, currentPlan(model)!, { replications });
  expect([current.facilities, current.current]).toEqual([forPeak.facilities, undefined]);
  const later = modelFor({ ...inUse, forecast: { enabled: true, asOf: week(3) } });
  expect(later.sites[1].current).toMatchObject(ruleOn(planOf(forPeak)[1], week(3)));
});

test('an R typed since, a lock, or steady demand ends the adopted schedule', () => {
  const { current } = inUse.items![0].facilities!.S0!;
  const changed = (values) => {
    const scenario: any = structuredClone(inUse);
    Object.assign(scenario.items[0].facilities.S0, values);
    return modelFor(scenario).sites[1].current;
  };
  const typed = { ...current, reorderPoint: 999 };
  expect([changed({ current: typed }), changed({ locked: true })]).toEqual([typed, current]);
  expect(modelFor({ ...inUse, forecast: undefined }).sites[1].current).toEqual(current);
});
