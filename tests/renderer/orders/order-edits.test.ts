import { describe, expect, it } from 'vitest';
import { plainNumbers } from '../../../main/present/numbers';
import {
  removeFacilities,
  removeItems,
  renameFacilities,
  renameItems,
} from '../../../renderer/document/structure';
import { quantityRemark, readQuantity, withOrderEdit } from '../../../renderer/orders/order-edits';
import { MONDAY, shop, stocked } from '../../support/stocked-scenarios';

const plain = stocked([shop('york'), shop('leeds')], { items: [{ id: 'a' }, { id: 'b c' }] });
const at = (item: string, facility: string) => ({ item, facility });

describe('a changed quantity', () => {
  it('replaces the one before, and leaves no trace once it is taken back', () => {
    const once = withOrderEdit(plain, MONDAY, at('a', 'york'), 5);
    const twice = withOrderEdit(once, MONDAY, at('a', 'york'), 0);
    expect(twice.orderEdits).toEqual({
      date: MONDAY,
      lines: [{ ...at('a', 'york'), quantity: 0 }],
    });
    expect(withOrderEdit(twice, MONDAY, at('a', 'york'), 0)).toBe(twice);
    expect(withOrderEdit(twice, MONDAY, at('a', 'york'))).toStrictEqual(plain);
  });

  it("does not carry last week's edits into this week", () => {
    const old = withOrderEdit(plain, '2025-02-24', at('a', 'york'), 5);
    expect(withOrderEdit(old, MONDAY, at('a', 'leeds'), 7).orderEdits).toEqual({
      date: MONDAY,
      lines: [{ ...at('a', 'leeds'), quantity: 7 }],
    });
  });

  it.each(['-1', '2.5', 'ten', '1e30'])('cannot be %s', (text) => {
    expect(() => readQuantity(text)).toThrow(/Must be|not a number/);
  });

  it.each([
    [36, ''],
    [0, ''],
    [40, 'Not whole packs of 12: try 36 or 48.'],
    [12, 'Below the minimum order of 24.'],
    [13, 'Below the minimum order of 24. Not whole packs of 12: try 24.'],
    [5, 'Below the minimum order of 24. Not whole packs of 12.'],
    [120, 'Above the maximum order of 100.'],
  ])('of %i is remarked on as "%s"', (quantity, remark) => {
    const rules = { packSize: 12, minOrder: 24, maxOrder: 100 };
    expect(quantityRemark(quantity, rules, plainNumbers)).toBe(remark);
  });
});

describe('edits and dismissals', () => {
  const lines = [
    { ...at('a', 'york'), quantity: 1 },
    { ...at('b c', 'leeds'), quantity: 2 },
  ];
  const dismissed = ['excess a', 'excess b c', 'no-count'].map((key) => ({
    key,
    date: MONDAY,
    weight: 1,
  }));
  const worked = { ...plain, orderEdits: { date: MONDAY, lines }, dismissed };
  const keysIn = (scenario) => scenario.dismissed.map(({ key }) => key);

  it('follow a new code', () => {
    const renamed = renameFacilities(renameItems(worked, new Map([[1, 'd']])), new Map([[1, 'Y']]));
    expect(renamed.orderEdits!.lines).toEqual([
      { ...at('a', 'Y'), quantity: 1 },
      { ...at('d', 'leeds'), quantity: 2 },
    ]);
    expect(keysIn(renamed)).toEqual(['excess a', 'excess d', 'no-count']);
  });

  it('go with what is deleted, so that a later one of the same code starts afresh', () => {
    expect(removeItems(worked, ['a']).orderEdits!.lines).toEqual([lines[1]]);
    expect(keysIn(removeItems(worked, ['a']))).toEqual(['excess b c', 'no-count']);
    expect(removeFacilities(worked, ['leeds']).orderEdits!.lines).toEqual([lines[0]]);
  });
});
