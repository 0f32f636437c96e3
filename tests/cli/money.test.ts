import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { goalOf } from '../../main/cli/goal-flags';
import { itemIdsAsked } from '../../main/cli/item-filter';
import { history, salesScenario } from '../support/made-up-sales';
import { pricedItems } from '../support/priced-items';
import { commandLine } from './restock';

const targetsIn = (path: string) =>
  JSON.parse(readFileSync(path, 'utf8')).items.map(
    ({ facilities }) => facilities.shop.serviceTarget,
  );

it('narrows the items by class, group and code together', () => {
  const asked = (flags: object) => itemIdsAsked(pricedItems(), flags);
  expect(asked({ class: ['a,C'] })).toEqual(['drill', 'nails']);
  expect(asked({ class: ['A', 'B'], group: ['Supplies'] })).toEqual(['glue']);
  expect(asked({ item: ['drill', 'nails'], group: ['Supplies'] })).toEqual(['nails']);
  expect(() => asked({ class: ['D'] })).toThrow('There is no class "D"');
  expect(() => asked({ group: ['Toys'] })).toThrow('The scenario has: "Supplies", "Tools"');
  expect(() => asked({ class: ['A'], group: ['Supplies'] })).toThrow('No item is in');
});

it('refuses a goal that is missing, out of range or can be read in two ways', () => {
  expect([goalOf({ service: '96' }), goalOf({ budget: '50000' })]).toEqual([
    { service: 0.96 },
    { budget: 50000 },
  ]);
  for (const flags of [
    {},
    { service: '100' },
    { budget: '50.000' },
    { budget: '0' },
    { budget: '5%' },
  ])
    expect(() => goalOf(flags)).toThrow(/--service|--budget/);
});

it('sets targets by class, and by group before class', async () => {
  const { restock, save, path } = commandLine();
  const targets = [
    '--class-target',
    'A=90',
    '--class-target',
    'B=97.5',
    '--group-target',
    'Tools=99',
  ];
  const { status, stdout } = await restock(
    'classes',
    save(pricedItems()),
    ...targets,
    '--out',
    'new.restock',
  );
  expect([status, targetsIn(path('new.restock'))]).toEqual([0, [0.99, 0.975, undefined]]);
  expect(stdout).toMatch(/^A +1 +€730,000 +83%$/m);
});

it("writes a goal's targets for one group, whose plans then hold the stock that it reported", async () => {
  const { restock, save, path } = commandLine();
  const only = ['--group', 'Supplies', '--json'];
  const goal = await restock(
    'goal',
    save(pricedItems()),
    '--budget',
    '1800',
    '--out',
    'new.json',
    ...only,
  );
  const { total, items } = JSON.parse(goal.stdout);
  expect([goal.status, targetsIn(path('new.json'))]).toEqual([
    0,
    [undefined, ...items.map(({ target }) => target)],
  ]);
  const { stock } = JSON.parse((await restock('optimize', 'new.json', ...only)).stdout);
  expect(stock).toMatchObject({ currency: '€', stockValue: total.stockValue });
});

it('forecasts only the class that is asked for', async () => {
  const { restock, save } = commandLine();
  const sales = (rate: number) => [history(() => rate, { days: 91 })];
  const file = save(salesScenario({ slow: sales(2), fast: sales(90) }));
  const { stdout } = await restock('forecast', file, '--class', 'A', '--json');
  expect(JSON.parse(stdout).items.map(({ id }) => id)).toEqual(['fast']);
});
