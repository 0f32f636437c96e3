import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { facilitiesFor, itemsOf } from '../../main/model/item-model';
import { oddValues } from '../../main/model/odd-values';
import { findProblems } from '../../main/model/problems';
import { emptyScenario } from '../../main/model/scenario';

const usual = { leadTime: { min: 2, max: 2 }, holdingCost: 0.02, orderCost: 20 };
const selling = (mean: number) => ({ demand: { kind: 'poisson', mean } });
const network = (...stores: object[]): any[] => [
  { id: 'plant' },
  { id: 'hub', supplier: 'plant', ...usual, holdingCost: 0.01, orderCost: 900 },
  ...stores.map((own, at) => ({ id: `s${at}`, supplier: 'hub', ...usual, ...selling(9), ...own })),
];
const said = (facilities) => [...oddValues(facilities)].map((p) => `${p.facility} ${p.message}`);

test.each([
  [{ holdingCost: 5 }, /^s0 Is about 250 times .* yearly figure entered as a daily/],
  [{ holdingCost: 0.6 }, /^s0 Is about 30 times .* monthly figure entered as a daily/],
  [{ holdingCost: 0.02 / 365 }, /^s0 Is about 1\/370 of .* daily figure entered as/],
  [{ orderCost: 2000 }, /^s0 Is about 100 times .* decimal mark/],
  [selling(3285), /^s0 Is about 370 times .* yearly/],
])('%j among ordinary stores is queried with its cause', (own, message) => {
  expect(said(network(own, {}, {}))).toEqual([expect.stringMatching(message)]);
});

test('a lone store is judged by its warehouse, unless that value was only assumed', () => {
  const facilities = network({ holdingCost: 2.5 });
  expect(said(facilities)).toEqual([expect.stringMatching(/^s0 Is about 250 times/)]);
  facilities[1].assumed = ['holdingCost'];
  expect(said(facilities)).toEqual([]);
});

test('the unit cost exposes a slip made everywhere, and bears out a dear item', () => {
  const yearly = { holdingCost: 2.5, unitCost: 10 };
  expect(said(network(yearly, yearly, yearly))).toEqual(
    Array(3).fill(expect.stringContaining('91 times the unit cost in a year')),
  );
  expect(said(network({ holdingCost: 1, unitCost: 1500 }, {}, {}))).toEqual([]);
});

test('it is a warning on the item whose value it is', () => {
  const items = [{ id: 'A' }, { id: 'B', facilities: { s1: { holdingCost: 5 } } }];
  expect(
    findProblems({ ...emptyScenario(), facilities: network({}, {}, {}), items }),
  ).toMatchObject([{ severity: 'warning', item: 'B', facility: 's1', field: 'holdingCost' }]);
});

test('items of any price, in stores of many sizes, pass', () => {
  const store = fc.record({
    dearness: fc.double({ min: 1, max: 5, noNaN: true }),
    mean: fc.double({ min: 1, max: 80, noNaN: true }),
  });
  fc.assert(
    fc.property(fc.integer({ min: -5, max: 3 }), fc.array(store), (power, stores) => {
      const facilities = network(
        ...stores.map(({ dearness, mean }) => ({
          holdingCost: dearness * 10 ** power,
          ...selling(mean / 10 ** power),
        })),
      );
      facilities[1].holdingCost = 0.5 * 10 ** power;
      expect(said(facilities)).toEqual([]);
    }),
    { seed: 1 },
  );
});

test.each(['assets/examples', 'tests/cases'])('the scenarios in %s pass', (folder) => {
  const names = readdirSync(folder).filter((name) => name.endsWith('.json'));
  expect(names.length).toBeGreaterThan(2);
  for (const name of names) {
    const scenario = JSON.parse(readFileSync(`${folder}/${name}`, 'utf8'));
    expect(itemsOf(scenario).flatMap((item) => said(facilitiesFor(scenario, item)))).toEqual([]);
  }
});
