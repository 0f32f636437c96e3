import { expect, it } from 'vitest';
import { orders } from '../../../main/index';
import { grouped } from '../../../main/present/numbers';
import { Words } from '../../../main/present/words';
import { isOrdering, sharesOf } from '../../../renderer/orders/order-groups';
import {
  outlookCell,
  outlookColumns,
  sortedPlaces,
} from '../../../renderer/orders/outlook-columns';
import { counted, rule, shop, stocked } from '../../support/stocked-scenarios';

it('says that stock is unknown or old, and never sorts an unknown figure as nothing', async () => {
  const scenario = stocked([
    shop('unknown'),
    shop('full', { stock: counted(200) }),
    shop('old', { stock: counted(90, { date: '2025-02-03' }) }),
    shop('empty', { stock: counted(0) }),
  ]);
  const { places } = await orders(scenario);
  const naming = {
    words: new Words(grouped, scenario),
    mayRunDry: () => false,
    nameOf: () => undefined,
  };
  const [unknown, full, old, empty] = places.map((place) =>
    Object.fromEntries(outlookColumns.map((one) => [one.key, outlookCell(place, one, naming)])),
  );
  for (const { key } of outlookColumns.filter(({ ofStock }) => ofStock)) {
    expect(unknown[key].shown).toMatch(/^(unknown)?$/);
  }
  expect(unknown.onHand).toMatchObject({ shown: 'unknown', tone: 'warn' });
  expect(old.counted.shown).toBe('Old: 3 Feb');
  expect(old.chance.tone).toBe('warn');
  // Two a day.
  expect([full.cover.shown, empty.cover.shown, empty.onHand.shown]).toEqual(['100', '0', '0']);
  expect(empty.chance.tone).toBe('bad');

  const by = (key: string, descending: boolean) =>
    sortedPlaces(places, { key, descending }, naming).map(({ facility }) => facility);
  expect(by('onHand', false)).toEqual(['empty', 'old', 'full', 'unknown']);
  expect(by('cover', true)).toEqual(['full', 'old', 'empty', 'unknown']);
  expect(by('counted', false).slice(0, 2)).toEqual(['unknown', 'old']);
});

it("gives a short warehouse's shares", async () => {
  const below = { supplier: 'depot', stock: counted(5) };
  const scenario = stocked(
    [
      { id: 'depot', ...rule(50, 100), stock: counted(30) },
      shop('york', below),
      shop('hull', below),
    ],
    { items: [{ id: 'lead' }] },
  );
  const transfers = (await orders(scenario)).places.filter(({ kind }) => kind === 'transfer');
  expect(sharesOf(transfers.filter(isOrdering), new Words(grouped, scenario))).toEqual([
    expect.stringMatching(/^lead: 30 of 40 can be sent. york \d+ of 20, hull \d+ of 20\.$/),
  ]);
});
