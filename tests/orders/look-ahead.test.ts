import jStat from 'jstat';
import { expect, it } from 'vitest';
import { orders } from '../../main/index';
import { days } from '../support/cases';
import { counted, MONDAY, rule, shop, stocked } from '../support/stocked-scenarios';

const placesOf = async (...given: Parameters<typeof stocked>) =>
  (await orders(stocked(...given))).places;
const exactly = (mean: number) => ({ demand: { kind: 'normal', mean, sd: 0 } });

it.each(['backorder', 'lost'])("gives Poisson's chance and shortfall (%s)", async (unmetDemand) => {
  const own = { stock: counted(38), leadTime: days(20), ...rule(100, 500) };
  const [{ risk }] = await placesOf([shop('A', own)], { rules: { unmetDemand } });
  const { cdf, pdf } = (jStat as any).poisson;
  let shortfall = 0;
  for (let units = 39; units < 120; units++) shortfall += (units - 38) * pdf(units, 40);
  expect(Math.abs(risk!.chance - (1 - cdf(38, 40)))).toBeLessThan(0.06);
  expect(Math.abs(risk!.unitsShort - shortfall)).toBeLessThan(0.5);
  expect(risk!.unitsAsked / 42).toBeCloseTo(1, 1);
});

it('finds the very day where demand is certain, and lets open orders arrive when due', async () => {
  const store = (openOrders) =>
    shop('A', {
      ...exactly(10),
      stock: counted(35),
      leadTime: days(10),
      ...rule(300, 300),
      openOrders,
    });
  const riskWith = async (openOrders) => (await placesOf([store(openOrders)]))[0].risk;
  expect(await riskWith([])).toMatchObject({ chance: 1, date: '2025-03-06', unitsShort: 65 });
  expect(await riskWith([{ quantity: 65, due: '2025-03-06' }])).toMatchObject({
    chance: 0,
    date: undefined,
  });
  expect(await riskWith([{ quantity: 65, due: '2025-03-07' }])).toMatchObject({
    date: '2025-03-06',
    unitsShort: 5,
  });
  // Five days late, and so expected in five more.
  expect(await riskWith([{ quantity: 65, due: '2025-02-26' }])).toMatchObject({ unitsShort: 15 });
});

it('serves waiting customers first', async () => {
  const own = {
    ...exactly(10),
    stock: counted(50, { backlog: 30 }),
    leadTime: days(5),
    ...rule(300, 300),
  };
  expect((await placesOf([shop('A', own)]))[0].risk).toMatchObject({
    date: '2025-03-05',
    unitsShort: 30,
  });
});

it('sees that a well-stocked shop runs out below an empty warehouse', async () => {
  const network = (onHand) => [
    { id: 'DC', stock: counted(onHand), leadTime: days(20), ...rule(300, 300) },
    shop('A', { supplier: 'DC', ...exactly(10), stock: counted(100), ...rule(50, 50) }),
  ];
  expect((await placesOf(network(0)))[1].risk).toMatchObject({
    chance: 1,
    date: '2025-03-13',
    unitsShort: 130,
  });
  expect((await placesOf(network(500)))[1].risk).toMatchObject({ chance: 0 });
});

it.each([{}, { allocation: 'priority' }, { unmetDemand: 'lost' }])(
  "counts only a warehouse's own customers, and not its shop's orders too (%o)",
  async (rules) => {
    const hub = { id: 'DC', ...exactly(1), stock: counted(0), leadTime: days(20) };
    const store = shop('A', { supplier: 'DC', ...exactly(10), stock: counted(0), ...rule(50, 50) });
    const [{ risk }] = await placesOf([{ ...hub, ...rule(900, 900) }, store], { rules });
    expect(risk).toMatchObject({ date: MONDAY, unitsShort: 20, unitsAsked: 21 });
  },
);

it.each([{ reviewDays: 7 }, { orderWeekdays: ['mon'] }])(
  'waits a week for the next order once the planner has struck out that of today (%o)',
  async (review) => {
    const own = { ...exactly(10), stock: counted(50), ...rule(120, 200), ...review };
    const orderEdits = { date: MONDAY, lines: [{ item: 'default', facility: 'A', quantity: 0 }] };
    expect((await placesOf([shop('A', own)]))[0].risk).toMatchObject({ chance: 0 });
    const [{ risk }] = await placesOf([shop('A', own)], { orderEdits });
    expect(risk).toMatchObject({ date: '2025-03-08', unitsShort: 50 });
  },
);

it('waits until tomorrow where orders can be placed daily', async () => {
  const own = { ...exactly(10), stock: counted(30), ...rule(120, 200) };
  const orderEdits = { date: MONDAY, lines: [{ item: 'default', facility: 'A', quantity: 0 }] };
  expect((await placesOf([shop('A', own)]))[0].risk).toMatchObject({ chance: 0 });
  expect((await placesOf([shop('A', own)], { orderEdits }))[0].risk).toMatchObject({
    unitsShort: 10,
  });
});

it('measures excess above R + Q, and the days to sell it', async () => {
  const [{ stock }] = await placesOf([
    shop('A', { stock: counted(200), openOrders: [{ quantity: 30 }] }),
  ]);
  expect(stock).toMatchObject({ excess: 200, excessDays: 100, daysOfCover: 100 });
});
