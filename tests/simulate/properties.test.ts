import { expect, test } from 'vitest';
import { stockBand } from '../../main/simulate/trace';
import { days, modelOf, oneStore, rules } from '../support/cases';
import { sum } from './support/plain-model';
import { dice, everyRuleSet, randomTree } from './support/random-trees';
import { bitsOf, column, run, trace } from './support/run';

const seeds = everyRuleSet.map((_, index) => 3200 + index);

test.each([
  ['whole', true, 0],
  ['fractional', false, 1e-5],
])('stock is conserved in %s units', (_, wholeUnits, rounding) => {
  for (const seed of seeds) {
    const tree = randomTree(seed, { wholeUnits });
    // Demand ends and the plan is generous enough to settle, so all that was ordered arrives.
    const random = dice(seed);
    const model = {
      ...tree.model,
      simulation: { ...tree.model.simulation, warmupDays: 0, days: 400 },
    };
    model.sites = model.sites.map((site) => {
      const units = () => (wholeUnits ? random.whole(0, 9) : 9 * random.uniform());
      const values = Array.from({ length: 400 }, (_, day) => (day < 25 ? units() : 0));
      return { ...site, initialStock: 5, demand: site.demand && { kind: 'replay', values } };
    });
    const plan = model.sites.flatMap(() => rules([random.whole(1, 20), random.whole(60, 90)]));
    const rows = trace(model, plan);
    const total = (id: string, field: string) => sum(column(rows, id, field));

    model.sites.forEach(({ id }, index) => {
      const last = rows.findLast(({ facility }) => facility === id)!;
      const children = model.sites.filter(({ parent }) => parent === index);
      const passedOn = sum(children.map((child) => total(child.id, 'received')));
      const sold = total(id, 'demand') - total(id, 'lost');
      const unexplained = [
        5 + total(id, 'received') - total(id, 'givenOut') - last.onHand,
        total(id, 'givenOut') - sold - passedOn,
        total(id, 'ordered') - total(id, 'received'),
        last.backlog,
      ];
      const within = rounding * (5 + total(id, 'received'));
      expect(Math.max(...unexplained.map(Math.abs)), `seed ${seed}`).toBeLessThanOrEqual(within);
    });
  }
});

test('nothing goes negative, nobody waits beside stock, and whole units stay whole', () => {
  for (const wholeUnits of [true, false]) {
    for (const seed of seeds) {
      const { model, plan } = randomTree(seed, { wholeUnits });
      const isWrong = (figure) =>
        typeof figure === 'number' && !(figure >= 0 && (!wholeUnits || Number.isInteger(figure)));
      const wrong = trace(model, plan).find(
        (row) => Object.values(row).some(isWrong) || row.onHand * (row.backlog + row.lost) > 0,
      );
      expect(wrong, `seed ${seed}`).toBeUndefined();
    }
  }
});

test('under fair share the order of the file does not change one bit', () => {
  for (const seed of seeds.filter(
    (seed) => everyRuleSet[seed % everyRuleSet.length].allocation === 'fair-share',
  )) {
    for (const wholeUnits of [true, false]) {
      const { scenario, model, plan } = randomTree(seed, { wholeUnits, size: 12 });
      const other = modelOf({ ...scenario, facilities: scenario.facilities.toReversed() });
      const [given, reversed] = [run(model, [plan], 5), run(other, [plan.toReversed()], 5)];
      expect(bitsOf(reversed.output.costs)).toBe(bitsOf(given.output.costs));
      const services = (estimates) => plan.map((_, site) => estimates.service(0, site));
      expect(services(reversed).toReversed()).toEqual(services(given));
    }
  }
});

test('rounding to whole units gives each claim its fair share on average', () => {
  // The hub's 4 units meet claims of 1 (its customers), 2, 3 and 7.
  const stores = [2, 3, 7].map((units) => ({
    id: `store-${units}`,
    supplier: 'hub',
    initialStock: 0,
    demand: { kind: 'replay', values: [0] },
  }));
  const hub = { id: 'hub', supplier: 'mill', leadTime: days(9), initialStock: 4 };
  const facilities = [
    { id: 'mill' },
    { ...hub, demand: { kind: 'replay', values: [1] } },
    ...stores,
  ];
  const model = modelOf({ facilities, simulation: { warmupDays: 0, days: 2 } });
  const estimates = run(model, [rules([0, 1], [0, 2], [0, 3], [0, 7])], 100_000);
  [2, 3, 7].forEach((claim, store) => {
    expect(estimates.stockDays(0, store + 1)).toBeCloseTo((4 * claim) / 13, 2);
  });
});

test('the stock band holds the percentiles of net stock', () => {
  // A day's net stock is 50 less a demand that is even on 0 to 99.
  const demand = { kind: 'history', values: Array.from({ length: 100 }, (_, units) => units) };
  const model = oneStore({ demand, policy: 'min-max' }, { simulation: { days: 100 } });
  const plan = rules([49, 1]);
  const band = stockBand(model, plan, 0);
  expect(Math.abs(sum(band.low) / 100 + 44)).toBeLessThan(1);
  expect(Math.abs(sum(band.median) / 100 - 0.5)).toBeLessThan(1.5);
  expect(Math.abs(sum(band.high) / 100 - 45)).toBeLessThan(1);
  expect(band.sample).toEqual(trace(model, plan).map((row) => row.onHand - row.backlog));
  expect(band.sampleTriggerLevel).toEqual(band.sample);
});
