import { expect, it } from 'vitest';
import { orders, type Executor } from '../../main/index';
import { ThreadExecutor } from '../../main/jobs/thread-executor';
import { counted, MONDAY, shop, stocked } from '../support/stocked-scenarios';
import { startApp } from './driver';

const items = [
  { id: 'a', facilities: { york: { stock: counted(4) } } },
  { id: 'b', facilities: { york: { stock: counted(6, { date: '2025-02-24' }) } } },
];
const salesHistory = { start: '2025-02-10', period: 'week', values: [14, 13, 15] };
const scenario = stocked([shop('york', { salesHistory })], { items });

it('gives the dates of the sales and the counts before any item has a plan', async () => {
  const { open, call } = startApp();
  await open(scenario);
  expect(await call('freshness')).toEqual({
    asOf: MONDAY,
    salesUntil: '2025-03-02',
    counted: { from: '2025-02-24', to: MONDAY },
  });
});

it('simulates only the item whose order has changed, and gives its new risk', async () => {
  const threads = new ThreadExecutor();
  const simulated: string[] = [];
  const executor: Executor = {
    cores: 1,
    close: () => threads.close(),
    run(kind, input: any, options) {
      if (kind === 'lookAhead') simulated.push(input.model.id);
      return threads.run(kind, input, options);
    },
  };
  const { open, call, edit, workspace } = startApp(undefined, {}, executor);
  await open(scenario);
  const ask = () => call('todaysOrders', { itemIds: ['a', 'b'], language: 'en-GB' });
  const before = await ask();
  await edit({
    orderEdits: { date: MONDAY, lines: [{ item: 'b', facility: 'york', quantity: 500 }] },
  });
  const after = await ask();
  expect(simulated).toEqual(['a', 'b', 'b']);
  expect(after.places[1].risk).not.toEqual(before.places[1].risk);
  expect(after).toEqual(await orders(workspace.required.scenario));
});
