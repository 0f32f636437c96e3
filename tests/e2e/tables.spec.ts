import { emptyScenario } from '../../main/model/scenario';
import { smallScenario } from '../renderer/scenarios';
import { cellAt, expectAccessibleInBothThemes, paste } from './editing';
import { expect, test } from './harness';

const fromExcel = [
  'Code\tSupplier\tAverage demand\tDemand variation\tShortest lead time\tHolding cost\tService target',
  'plant\t\t\t\t\t\t',
  '007\tplant\t1.200\t300\t2\t0,05\t95%',
  '=1+1\tplant\t12,5\t4\t3\tcheap\t97,5',
  '',
].join('\r\n');

test('a table is pasted, its bad cell is found and mended, and undo takes it all back', async ({
  restock,
}) => {
  const page = await restock.start(emptyScenario());
  await restock.showView('Tables');
  await page.getByRole('grid').click();
  await paste(page, fromExcel);
  const bad = await cellAt(page, '=1+1', 'Holding cost');
  await expect(bad).toHaveText('cheap');
  await expect(bad).toHaveAttribute('aria-invalid', 'true');
  await expectAccessibleInBothThemes(page);

  await restock.showView('Settings');
  await expectAccessibleInBothThemes(page);
  await page
    .getByRole('contentinfo')
    .getByRole('button', { name: /error|problem/ })
    .click();
  await page.getByRole('button', { name: '"cheap" is not a number' }).click();
  await expect(page.getByRole('grid')).toBeFocused();
  await page.keyboard.type('0.2\n');
  expect((await restock.save()).facilities.slice(1)).toMatchObject([
    { id: '007', demand: { mean: 1200, sd: 300 }, holdingCost: 0.05, serviceTarget: 0.95 },
    {
      id: '=1+1',
      demand: { mean: 12.5 },
      leadTime: { min: 3, max: 3 },
      holdingCost: 0.2,
      serviceTarget: 0.975,
    },
  ]);

  await page.keyboard.press('ControlOrMeta+Z');
  await expect(bad).toHaveText('cheap');
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(page.getByText('No facilities yet')).toBeVisible();
});

test('a long table is filtered, sorted, filled down and copied by keyboard', async ({
  restock,
}) => {
  const page = await restock.start('tests/cases/tree-1011.json');
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await restock.showView('Tables');
  await page.getByRole('grid').focus();
  await press('ControlOrMeta+ArrowDown');
  await expect(await cellAt(page, 'dc1.10.100', 'Code')).toBeInViewport();
  expect(await page.getByRole('row').count()).toBeLessThan(40);

  await press('ControlOrMeta+F');
  await page.keyboard.type('dc1.2.9\n');
  await press('ArrowUp', 'Enter', 'Enter', 'ArrowDown', 'Tab');
  await page.keyboard.type('North\n');
  await press('ArrowUp', 'Shift+ArrowDown', 'Shift+ArrowDown', 'ControlOrMeta+D');
  await press(
    'ControlOrMeta+C',
    'ControlOrMeta+ArrowDown',
    'ArrowUp',
    'ArrowUp',
    'ControlOrMeta+V',
  );
  const named = (await restock.save()).facilities.filter(({ name }) => name === 'North');
  expect(named.map(({ id }) => id.slice(6))).toEqual(['9', '90', '91', '97', '98', '99']);
});

test('items are added, show what they inherit, and keep their own values', async ({ restock }) => {
  const page = await restock.start(smallScenario());
  await restock.showView('Tables');
  await page.getByRole('button', { name: 'Items', exact: true }).click();
  await page.getByRole('grid').click();
  await paste(page, 'A1\tKettle\nB2\tToaster\nC3\tIron\n');
  await page.getByRole('button', { name: 'Delete rows' }).click();
  await page.getByRole('button', { name: 'Facilities', exact: true }).click();
  await page.getByRole('combobox', { name: 'Item' }).fill('iron');
  await page.keyboard.press('Enter');

  const cost = await cellAt(page, 'hub', 'Holding cost');
  await expect(cost).toHaveClass(/inherited/);
  await cost.click();
  await page.keyboard.type('2\n');
  await expect(cost).not.toHaveClass(/inherited/);
  await (await cellAt(page, 'york', 'Stocked')).dblclick();
  await page.getByRole('option', { name: 'No' }).click();
  expect((await restock.save()).items).toEqual([
    { id: 'B2', name: 'Toaster' },
    { id: 'C3', name: 'Iron', facilities: { hub: { holdingCost: 2 }, york: null } },
  ]);
});

test('figures are typed per year, a slip is queried, and a forecast closes steady demand', async ({
  restock,
}) => {
  const scenario = smallScenario({ forecast: { enabled: true } });
  scenario.facilities[2].salesHistory = {
    start: '2025-01-06',
    period: 'week',
    values: Array(20).fill(70),
  };
  const page = await restock.start(scenario);
  const type = async (code: string, heading: string, text: string) => {
    await (await cellAt(page, code, heading)).click();
    await page.keyboard.type(`${text}\n`);
    await (await cellAt(page, code, heading)).click();
  };
  await restock.showView('Tables');
  await type('york', 'Holding cost', '146');
  await expect(page.getByText('Was a yearly figure entered as a daily one?')).toBeVisible();
  await page.getByLabel('Costs per').selectOption('year');
  await expect(await cellAt(page, 'hub', 'Holding cost')).toHaveText('182.5');
  await type('york', 'Holding cost', '146');
  await type('york', 'On hand', '0');
  await type('york', 'Counted on', '27/05/2025');
  await type('007', 'Average demand', '99');
  await expect(page.getByText('The plan follows the forecast here')).toBeVisible();

  const [, , forecast, york] = (await restock.save()).facilities;
  expect(forecast).toEqual(scenario.facilities[2]);
  expect(york).toMatchObject({ holdingCost: 0.4, stock: { onHand: 0, date: '2025-05-27' } });
});
