import { expect, test } from 'vitest';
import { stockReport } from '../../main/model/money-figures';
import { plainNumbers } from '../../main/present/numbers';
import { stockInWords } from '../../main/present/stock-value';
import { madeUpResults, smallScenario } from '../support/small-scenarios';

/** The hub and the shop each hold 50 units, and 10 a day pass through both. */
function stockOf(...items: object[]) {
  const scenario = smallScenario(
    {},
    { items: items.map((item, at) => ({ id: `${at}`, ...item })) },
  );
  return stockReport(scenario, madeUpResults(scenario, { averageStock: 50 }));
}

test("an item's cover counts what the hub passes on only once", () => {
  const [item] = stockOf({ unitCost: 2 }).items;
  expect(item).toMatchObject({ stockValue: 200, daysOfCover: 10, turns: 36.5 });
  expect(item.facilities[0]).toEqual({ id: 'hub', stockValue: 100, daysOfCover: 5, turns: 73 });
});

test('each place is valued at its own unit cost', () => {
  const stock = stockOf({ unitCost: 2, facilities: { shop: { unitCost: 4 } } });
  expect(stock).toMatchObject({ stockValue: 300, daysOfCover: 7.5 });
});

test('a total says which items it leaves out, and is unknown without any unit cost', () => {
  const partly = stockOf({ unitCost: 2 }, {}, { facilities: { shop: { unitCost: 4 } } });
  expect(stockInWords(partly, plainNumbers, '$')).toEqual({
    value: '$200',
    pace: '10 days of cover, 37 turns a year',
    gap: 'Not counting 2 items without a unit cost',
  });
  expect(stockInWords(stockOf({}), plainNumbers, '$')).toMatchObject({
    value: 'unknown',
    pace: expect.stringMatching(/^10 days/),
  });
});
