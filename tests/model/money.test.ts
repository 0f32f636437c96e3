import { describe, expect, it } from 'vitest';
import { variantModel } from '../../main/evidence/what-if/variants';
import type { Facility } from '../../main/model/facility-schema';
import { fingerprint } from '../../main/model/fingerprint';
import { facilitiesFor, resolveItem } from '../../main/model/item-model';
import { moneyTotal, unitCostAt } from '../../main/model/money';
import { emptyScenario, type Item, type Scenario } from '../../main/model/scenario';
import { plainNumbers } from '../../main/present/numbers';

const shop = (values: Partial<Facility> = {}): Facility => ({
  id: 'shop',
  supplier: 'maker',
  demand: { kind: 'poisson', mean: 4 },
  ...values,
});
const scenarioOf = (
  at: Partial<Facility>,
  item: Partial<Item>,
  holdingRate?: number,
): Scenario => ({
  ...emptyScenario(),
  money: { holdingRate },
  facilities: [{ id: 'maker' }, shop(at)],
  items: [{ id: 'tea', ...item }],
});
const holdingCost = (...parts: Parameters<typeof scenarioOf>): number =>
  resolveItem(scenarioOf(...parts)).sites[0].holdingCost;
const imported = { holdingCost: 0.05, assumed: ['holdingCost'] };

describe('unit cost', () => {
  it("is the item's at the place, then the item's, then the place's", () => {
    const item = { id: 'tea', unitCost: 2, facilities: { shop: { unitCost: 3 } } };
    expect(unitCostAt(item, shop({ unitCost: 1 }))).toBe(3);
    expect(unitCostAt({ id: 'tea', unitCost: 2 }, shop({ unitCost: 1 }))).toBe(2);
    expect(unitCostAt({ id: 'tea' }, shop({ unitCost: 1 }))).toBe(1);
  });

  it('is unknown, not 0, where nobody gave one', () => {
    expect(unitCostAt({ id: 'tea', unitCost: 0 }, shop())).toBeUndefined();
  });
});

describe('holding cost', () => {
  it('follows the unit cost and the rate, also over the figure that an import wrote', () => {
    expect(holdingCost({}, { unitCost: 73 })).toBe(0.05);
    const item = { unitCost: 146, facilities: { shop: imported } };
    expect(holdingCost({}, item)).toBe(0.1);
    expect(holdingCost({}, item, 0.1)).toBe(0.04);
    expect(holdingCost({ holdingRate: 0.5 }, item, 0.1)).toBe(0.2);
  });

  it('stays what somebody stated, and the plan stays up to date', () => {
    const item = { unitCost: 146, facilities: { shop: imported } };
    expect(holdingCost({ holdingCost: 7 }, item, 0.1)).toBe(7);
    expect(holdingCost({}, { unitCost: 146, facilities: { shop: { holdingCost: 0 } } })).toBe(0);
    expect(fingerprint(resolveItem(scenarioOf({ holdingCost: 7 }, { unitCost: 9 }, 0.1)))).toBe(
      fingerprint(resolveItem(scenarioOf({ holdingCost: 7 }, {}))),
    );
  });

  it("follows an item's own rate before a cost stated for all items", () => {
    const item = { unitCost: 73, facilities: { shop: { holdingRate: 0.5 } } };
    expect(holdingCost({ holdingCost: 7 }, item)).toBe(0.1);
  });

  it('keeps an assumed figure while the unit cost is unknown', () => {
    expect(holdingCost(imported, {}, 0.4)).toBe(0.05);
  });

  it('names the rate as assumed until one is given', () => {
    const assumed = (rate?: number): unknown =>
      facilitiesFor(scenarioOf(imported, {}, rate), { id: 'tea', unitCost: 5 })[1].assumed;
    expect([assumed(), assumed(0.25)]).toEqual([['holdingRate'], undefined]);
  });

  it('can be changed by a what-if', () => {
    const scenario = scenarioOf(imported, { unitCost: 146 });
    const changes = [{ kind: 'holdingCost', value: 1 } as const];
    const { sites } = variantModel(scenario, scenario.items![0], { name: 'Dearer', changes });
    expect(sites[0].holdingCost).toBe(0.2);
  });
});

describe('amounts of money', () => {
  it.each([
    [1234.5, 'EUR', '1,235\u00a0EUR'],
    [12.5, '$', '$12.50'],
    [-12.5, 'R$', '-R$12.50'],
    [0.0042, undefined, '0.0042'],
    [undefined, '€', 'unknown'],
  ])('writes %s in %s as %s', (value, currency, text) => {
    expect(plainNumbers.money(value, currency)).toBe(text);
  });

  it('says what a total leaves out', () => {
    const total = (...amounts: (number | undefined)[]): string =>
      plainNumbers.moneyTotal(moneyTotal(amounts), '€');
    expect(total(100, 50)).toBe('€150');
    expect(total(100, undefined)).toBe('€100, not counting 1 item without a unit cost');
    expect(total(undefined)).toBe('unknown');
  });
});
