import { expect, test } from 'vitest';
import { resolveItem } from '../../../main/model/item-model';
import { currentPlan } from '../../../main/model/plan';
import { emptyScenario } from '../../../main/model/scenario';
import { withPlansAdopted } from '../../../renderer/results/adopt';
import { changedRule } from '../../../renderer/results/changed-rule';
import { readRuleValue } from '../../../renderer/results/rule-value';
import { unmetReasons } from '../../../renderer/results/wording';

test('a reason that facilities share is given once', () => {
  const reasons = ['late', 'locked', undefined, 'late', 'late', 'late', 'late'];
  const lines = reasons.map((unmetReason, index) => ({
    name: `f${index}`,
    result: { unmetReason, meetsTarget: !unmetReason },
  }));
  expect(unmetReasons(lines as any)).toEqual([
    { who: 'f0, f3, f4 and 2 more', reason: 'late' },
    { who: 'f1', reason: 'locked' },
  ]);
});

test('a typed R or Q must be whole and within the order limits', () => {
  expect(readRuleValue(' 0 ', 'reorderPoint', { packSize: 12 })).toBe(0);
  expect(readRuleValue('24', 'orderQuantity', { packSize: 12 })).toBe(24);
  expect(readRuleValue('31', 'orderQuantity', { packSize: 12 })).toContain('nearest allowed is 36');
  for (const text of ['', 'ten', '-1', '0', '1e9']) {
    expect(readRuleValue(text, 'orderQuantity', {})).toContain('whole number');
  }
});

test('adopting one item’s plan keeps its other values and the other items', () => {
  const facilities = [{ id: 'plant' }, { id: '__proto__', supplier: 'plant' }];
  const own = JSON.parse('{"__proto__": {"orderCost": 5}}');
  const scenario = {
    ...emptyScenario(),
    facilities,
    items: [{ id: 'a', facilities: own }, { id: 'b' }],
  };
  const rule = { reorderPoint: 3, orderQuantity: 4 };
  const result = { id: 'a', facilities: [{ id: '__proto__', service: 1, ...rule }] };
  const adopted = withPlansAdopted(scenario, [result as any]);
  const [a, b] = adopted.items!.map((item) => resolveItem(adopted, item));
  expect([currentPlan(a), a.sites[0].orderCost, currentPlan(b)]).toEqual([[rule], 5, undefined]);
});

test('a typed value moves the whole schedule within the order limits, or one row of it', () => {
  const schedule = [
    { from: '2025-01-06', reorderPoint: 30, orderQuantity: 24 },
    { from: '2025-02-03', reorderPoint: 70, orderQuantity: 48 },
  ];
  const rule = { reorderPoint: 30, orderQuantity: 24, schedule };
  const range = { min: 12, max: 60, step: 12 };
  const changed = (values, from?: string) =>
    changedRule(rule, values, range, from).schedule!.map((row) =>
      [row.reorderPoint, row.orderQuantity].join('/'),
    );
  expect(changed({ reorderPoint: 35 })).toEqual(['35/24', '75/48']);
  expect(changed({ orderQuantity: 48 })).toEqual(['30/48', '70/60']);
  expect(changed({ reorderPoint: 35 }, '2025-01-06')).toEqual(['35/24', '70/48']);
  const unstocked = { reorderPoint: 0, orderQuantity: 12, noStock: true };
  const dead = { ...unstocked, schedule: [{ ...schedule[0], reorderPoint: 0, orderQuantity: 12 }] };
  expect(changedRule(dead, { reorderPoint: 2 }, range).noStock).toBeUndefined();
});
