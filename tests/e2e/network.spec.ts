import type { Locator, Page } from '@playwright/test';
import { emptyScenario } from '../../main/model/scenario';
import { smallScenario } from '../renderer/scenarios';
import { expectAccessible } from './accessibility';
import { expectAccessibleInBothThemes } from './editing';
import { expect, test } from './harness';

type Spot = Locator | { x: number; y: number };
const card = (page: Page, name: string) =>
  page.locator('.facility').filter({ has: page.getByText(name, { exact: true }) });
const suppliers = ({ facilities }) =>
  Object.fromEntries(facilities.map(({ id, supplier }) => [id, supplier]));

async function moveTo(page: Page, spot: Spot) {
  const box = 'x' in spot ? { ...spot, width: 0, height: 0 } : (await spot.boundingBox())!;
  await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2, { steps: 4 });
}

async function drag(page: Page, from: Spot, to: Spot = from) {
  await moveTo(page, from);
  await page.mouse.down();
  if (to !== from) await moveTo(page, to);
  await page.mouse.up();
}
const click = (page: Page, spot: Spot) => drag(page, spot);

test('a network built with the mouse refuses a circle, optimises and shows its plan', async ({
  restock,
}) => {
  const page = await restock.start(emptyScenario());
  const palette = (name: string) => page.getByRole('button', { name, exact: true });
  await drag(page, palette('Source'), { x: 450, y: 170 });
  await drag(page, palette('Warehouse'), { x: 450, y: 300 });
  await drag(page, card(page, 'Source 1').locator('.handle'), card(page, 'Warehouse 1'));
  await drag(page, palette('Store'), card(page, 'Warehouse 1'));
  await drag(page, palette('Store'), { x: 750, y: 500 });
  await expect(card(page, 'Store 2')).toContainText('Needs a supplier');
  await drag(page, card(page, 'Store 2'), card(page, 'Warehouse 1'));

  await drag(page, card(page, 'Store 1').locator('.handle'), card(page, 'Source 1'));
  await expect(page.getByText('Source 1 → Warehouse 1 → Store 1 → Source 1')).toBeVisible();

  await click(page, card(page, 'Store 1'));
  await page.keyboard.press('F2');
  await page.keyboard.type('<b>York');
  await page.getByLabel('Service target').fill('98');
  await expectAccessibleInBothThemes(page);
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(page.getByRole('heading', { name: 'Proposed plan' })).toBeVisible();
  await restock.showView('Network');
  await expect(card(page, '<b>York')).toContainText(/R \d+ · Q \d+\s*9[89]\.\d%\s*target 98%/);

  const saved = await restock.save();
  expect(suppliers(saved)).toEqual({
    'Source 1': undefined,
    'Warehouse 1': 'Source 1',
    'Store 1': 'Warehouse 1',
    'Store 2': 'Warehouse 1',
  });
  expect(saved.facilities[2].assumed).not.toContain('serviceTarget');
  expect(saved.facilities[3].position!.x - saved.facilities[0].position!.x).toBe(300);

  await click(page, card(page, 'Source 1'));
  await page.keyboard.press('Delete');
  await expect(card(page, 'Warehouse 1')).toContainText('Needs a supplier');
  await restock.optimise();
  await expect(page.getByRole('alert')).toContainText('Warehouse 1 has no supplier');
  await page.keyboard.press('ControlOrMeta+E');
  await expect(page.getByRole('dialog')).toContainText('Warehouse 1 has no supplier');
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: 'Choose a supplier' }).click();
  await expect(page.getByLabel('Supplier', { exact: true })).toBeFocused();
});

test('several facilities are selected, edited, moved, copied and deleted, each in one step', async ({
  restock,
}) => {
  const page = await restock.start(smallScenario());
  const [first, second] = [
    (await card(page, '007').boundingBox())!,
    (await card(page, 'york').boundingBox())!,
  ];
  await page.keyboard.down('Shift');
  await drag(page, { x: first.x - 30, y: first.y - 10 }, { x: second.x + 200, y: second.y + 80 });
  await page.keyboard.up('Shift');
  await expect(page.getByRole('heading', { name: '2 facilities' })).toBeVisible();
  await page.getByLabel('Order cost').fill('12,5');
  await drag(page, card(page, '007'), { x: first.x + first.width / 2, y: first.y + 130 });
  expect((await card(page, 'york').boundingBox())!.y).toBeGreaterThan(second.y + 40);
  await page.keyboard.press('ControlOrMeta+Z');
  await expect.poll(() => card(page, 'york').boundingBox()).toEqual(second);

  await page.keyboard.press('ArrowUp');
  await expect(page.getByRole('heading', { name: 'Leeds hub' })).toBeVisible();
  await page.keyboard.press('ControlOrMeta+D');
  await expect(page.locator('.facility')).toHaveCount(7);
  await page.keyboard.press('Delete');
  await expect(page.locator('.facility')).toHaveCount(4);
  await page.keyboard.press('ControlOrMeta+Z');
  expect((await restock.save()).facilities.map(({ orderCost }) => orderCost ?? 0)).toEqual([
    0, 0, 12.5, 12.5, 0, 12.5, 12.5,
  ]);
});

test('among a thousand facilities one is found, and only those in view get a card', async ({
  restock,
}) => {
  const page = await restock.start('tests/cases/tree-1011.json');
  await expect(page.locator('.sign')).toHaveCount(12);
  await page.getByLabel('Find a facility').fill('dc1.7.5');
  await page.keyboard.press('Enter');
  await expect(page.getByLabel('Code')).toHaveValue('dc1.7.5');
  await expect(card(page, 'dc1.7.5')).toBeInViewport();
  expect(await page.locator('.facility').count()).toBeLessThan(100);
});

test('a warehouse is put above the stores of every item, in one step, and its branch collapses', async ({
  restock,
}) => {
  const page = await restock.start(smallScenario({ items: [{ id: 'A' }, { id: 'B' }] }));
  const messages = page.getByRole('region', { name: 'Messages' });
  await click(page, card(page, 'york'));
  await page.getByLabel('Supplier', { exact: true }).selectOption('plant');
  await expect(messages).toContainText('york now orders from plant, for all 2 items.');
  await page.keyboard.press('ControlOrMeta+Z');

  await page.keyboard.down('Shift');
  await click(page, card(page, '007'));
  await page.keyboard.up('Shift');
  await page.getByRole('button', { name: 'Insert warehouse above selection' }).last().click();
  await expect(messages).toContainText('Warehouse 1 now supplies 2 facilities, for all 2 items.');
  await expect(page.getByLabel('Selection', { exact: true })).toContainText('Warehouse 1');
  const saved = await restock.save();
  expect(suppliers(saved)).toMatchObject({
    'Warehouse 1': 'hub',
    '007': 'Warehouse 1',
    york: 'Warehouse 1',
  });
  expect(saved.items).toEqual([{ id: 'A' }, { id: 'B' }]);

  await page.getByRole('button', { name: 'Collapse or expand branch' }).click();
  await expect(card(page, 'Warehouse 1')).toContainText('+2 below');
  await expect(page.locator('.facility')).toHaveCount(3);
  await page.getByLabel('Find a facility').fill('york');
  await expect(card(page, 'york')).toBeInViewport();
  await page.getByRole('button', { name: 'Undo' }).click();
  expect(suppliers(await restock.save())).toEqual(suppliers(smallScenario()));
});
