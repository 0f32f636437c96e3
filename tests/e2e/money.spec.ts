import { pricedItems } from '../support/priced-items';
import { expectAccessible } from './accessibility';
import { cellAt } from './editing';
import { expect, test } from './harness';

test('a typed unit cost is valued, and targets are set by class and by one goal, and undone', async ({
  restock,
}) => {
  const { items, ...scenario } = pricedItems();
  const page = await restock.start({
    ...scenario,
    items: items!.with(2, { ...items![2], unitCost: undefined }),
  });
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const targets = async () =>
    (await restock.save()).items!.map(({ facilities }) => facilities!.shop!.serviceTarget);

  await restock.showView('Settings');
  await expect(page.getByText('missing for 1 of 3 items')).toBeVisible();
  await restock.showView('Tables');
  await button('Items').click();
  await (await cellAt(page, 'nails', 'Unit cost')).click();
  await page.keyboard.type('2\n');

  await restock.showView('All items');
  await button('Set targets').click();
  await button('By class').click();
  await page.getByLabel('New target for C').fill('99');
  await expectAccessible(page);
  await button('Set these targets').click();
  expect(await targets()).toEqual([undefined, undefined, 0.99]);

  await button('One goal for all items').click();
  await page.getByLabel('Overall service').fill('93');
  await page.keyboard.press('Enter');
  await expect(
    page.getByText(/^93\.\d% service overall .* One target for all would cost/),
  ).toBeVisible();
  await expectAccessible(page);
  const promised = await page
    .getByRole('row', { name: /^One for each item/ })
    .getByRole('cell')
    .nth(3)
    .innerText();
  await button('Set these targets').click();
  await expect(page.getByRole('region', { name: 'Stock value' })).toContainText(promised);
  expect((await targets())[0]).toBe(0.8);

  await page.getByLabel('Item group').selectOption('Supplies');
  await page.getByLabel('Class', { exact: true }).selectOption('B');
  await expect(page.locator('[role=gridcell].frozen')).toHaveText(['glue']);
  await expect(page.getByRole('region', { name: 'Totals' })).toContainText('Class B, Supplies');

  await page.getByRole('button', { name: /^Undo/ }).click();
  expect(await targets()).toEqual([undefined, undefined, 0.99]);
});
