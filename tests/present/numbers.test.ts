import { expect, test } from 'vitest';
import { grouped, localNotation, Numbers, plainNumbers } from '../../main/present/numbers';
import { assumedLabels, Words } from '../../main/present/words';
import { smallScenario } from '../support/small-scenarios';

const { amount, compact, margin, rounded, service, target } = plainNumbers;

test.each([0, 2, 5])('the terminal writes %d decimals as Intl does in English', (decimals) => {
  for (const value of [0, -0.2, 999.6, -1234, 1234567.891, 1e-7]) {
    expect(grouped(value, decimals)).toBe(localNotation('en-GB')(value, decimals));
  }
});

test('amounts keep the digits that matter at their size', () => {
  const values = [1234.5, 12.34, 1.234, 0.01234, 0.00001234, 0];
  expect(values.map((value) => amount(value)).join(' ')).toBe(
    '1,235 12.3 1.23 0.012 0.000012 0.00',
  );
  expect([amount(1.4, 500), rounded(12.01), margin(0.2, 500), margin(0, 500)]).toEqual([
    '1',
    '12',
    '1',
    '0',
  ]);
  expect([0, 950, 1234, -45000, 999_999].map(compact).join(' ')).toBe('0 950 1.23K -45K 1M');
  expect([0.95, 0.57, 0.9995, 0.9999999].map(target).join(' ')).toBe('95% 57% 99.95% 99.99999%');
});

test('service is rounded down, to as many decimals as its target has', () => {
  expect([0.94999, 0.57, 1].map((share) => service(share))).toEqual(['94.9%', '57.0%', '100.0%']);
  expect(service(0.99961, 0.9995)).toBe('99.96%');
  expect(new Numbers(localNotation('de-DE')).service(0.99949, 0.9995)).toBe('99,94%');
});

test('service reads as reaching its target exactly when it does', () => {
  for (const goal of [0.57, 0.9, 0.95, 0.975, 0.9995, 0.99995, 0.9999999, 14 / 15, 1]) {
    for (const gap of [0, 2e-16, 1e-12, 1e-8, 1e-6, 1e-4, 1e-2].flatMap((size) => [size, -size])) {
      const share = Math.min(1, goal + gap);
      const readsAsMet = parseFloat(service(share, goal)) >= parseFloat(target(goal));
      expect(readsAsMet, `${share} against ${goal}`).toBe(share >= goal);
    }
  }
});

test("a total is as fine as the finest target, an item's own included", () => {
  const items = [{ id: 'a', facilities: { hub: null, shop: { serviceTarget: 0.9995 } } }];
  expect(new Words(grouped, smallScenario()).service(0.99961)).toBe('99.9%');
  expect(new Words(grouped, smallScenario({}, { items })).service(0.99961)).toBe('99.96%');
});

test('assumed fields are named as the forms name them', () => {
  const assumed = ['leadTime.min', 'leadTime.max', 'constructor'];
  expect(assumedLabels(assumed)).toEqual(['lead time', 'constructor']);
});
