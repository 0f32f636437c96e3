import { expect, it } from 'vitest';
import { orders } from '../../main/index';
import { markDismissed, withDismissal } from '../../main/orders/dismissals';
import { days } from '../support/cases';
import { history, salesScenario } from '../support/made-up-sales';
import { counted, MONDAY, rule, shop, stocked } from '../support/stocked-scenarios';

const withItems = (items: Record<string, any>) =>
  stocked([shop('A', { unitCost: 10, ...rule(20, 20) })], {
    items: Object.entries(items).map(([id, A]) => ({ id, facilities: { A } })),
  });

it('lists only what is wrong, with the most money first', async () => {
  const { attention } = await orders(
    withItems({
      fine: { stock: counted(30), serviceTarget: 0.9 },
      // 1,000 too many take 500 days to sell: 250 days each on average, at 0.01 a day.
      glut: { stock: counted(1040) },
      late: { stock: counted(25), openOrders: [{ quantity: 15, due: '2025-02-28' }] },
      // 10 a day for the 10 days until the order comes.
      empty: {
        stock: counted(0),
        demand: { kind: 'normal', mean: 10, sd: 0 },
        leadTime: days(10),
        ...rule(150, 100),
      },
      hoard: { stock: counted(1000), ...rule(0, 4000) },
      weak: { stock: counted(30), serviceTarget: 0.95, ...rule(0, 30) },
    }),
  );
  expect(attention.map(({ kind, item }) => [kind, item])).toEqual([
    ['implausible', 'hoard'],
    ['excess', 'glut'],
    ['running-out', 'empty'],
    ['late-order', 'late'],
    ['missed-target', 'weak'],
  ]);
  expect(attention.slice(1, 4).map(({ stake }) => Math.round(stake!))).toEqual([2500, 1000, 150]);
  expect(attention[0].text).toMatch(/^A would hold [\d,]{3,5} days of demand/);
});

it('knows a dead item and a new one, and says when the sales are old', async () => {
  const until = (last, rate) => (day) => (day < last ? rate : 0);
  const sales = (rate, seed) => [history(rate, { days: 728, seed })];
  const scenario = salesScenario({
    usual: sales(() => 4, 'a'),
    dead: sales(until(400, 4), 'b'),
    fresh: sales((day) => 4 - until(690, 4)(day), 'c'),
  });
  for (const facility of scenario.facilities.slice(1))
    facility.stock = { onHand: 40, date: '2024-02-12' };
  const answer = await orders(scenario);
  const itemsWith = (wanted) => answer.attention.filter(({ kind }) => kind === wanted);
  expect(itemsWith('dying')).toMatchObject([{ item: 'dead', stake: undefined }]);
  expect(itemsWith('new')).toMatchObject([{ item: 'fresh' }]);
  expect(itemsWith('poor-forecast')).toEqual([]);
  expect(answer.attention[0].text).toContain('The last sales are from 31 Dec 2023.');
  expect(answer.orders.filter(({ item }) => item === 'dead')).toEqual([]);
});

it('keeps a dismissed line away until time has passed or far more is at stake', () => {
  const line: any = { key: 'excess a', kind: 'excess', weight: 100 };
  const list = withDismissal([], line, MONDAY, true);
  const isQuiet = (change, date) =>
    !!markDismissed([{ ...line, ...change }], list, date)[0].dismissed;
  expect(isQuiet({ weight: 200 }, '2025-05-26')).toBe(true);
  expect(isQuiet({ weight: 201 }, MONDAY)).toBe(false);
  expect(isQuiet({}, '2025-06-02')).toBe(false);
  expect(isQuiet({ kind: 'running-out' }, '2025-03-10')).toBe(false);
  expect(isQuiet({ key: 'excess b' }, MONDAY)).toBe(false);
  expect(withDismissal(list, line, MONDAY, false)).toEqual([]);
});
