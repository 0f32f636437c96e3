import type { Page } from '@playwright/test';
import { expect, test } from './harness';

const take = async (page: Page, name: string) => {
  await page.mouse.move(0, 0);
  // Canvases give no sign that they have been drawn.
  await page.waitForTimeout(1500);
  await page.screenshot({ path: `docs/images/${name}.png` });
};

test('the pictures of the README and the guide', async ({ restock }) => {
  const page = await restock.start();
  await page.getByRole('button', { name: 'Homeware retailer' }).click();
  await restock.optimise();
  await expect(page.getByRole('img', { name: 'Stock over time at' })).toBeAttached();
  await take(page, 'results');
  await restock.showView('Network');
  await take(page, 'network');
  await restock.showView('Results');
  await page.setViewportSize({ width: 1280, height: 904 });
  await page.getByRole('button', { name: 'Cost and service' }).click();
  await take(page, 'charts');
});

test('the picture of the forecast', async ({ restock }) => {
  const page = await restock.start();
  await page.setViewportSize({ width: 1280, height: 780 });
  await page.getByRole('button', { name: 'Pet shops' }).click();
  await restock.showView('Forecast');
  await expect(page.getByText('Typical miss')).toBeVisible();
  await take(page, 'forecast');
});

test('the pictures of a Monday', async ({ restock }) => {
  test.setTimeout(600_000);
  const page = await restock.start();
  // On the example's own Monday, nothing is out of date.
  await page.clock.setFixedTime('2025-09-29T09:00');
  await page.getByRole('button', { name: 'Pet shops' }).click();
  await page.getByRole('button', { name: 'Optimise 24 items' }).click();
  const finished = page.getByText('Finished: 24 items done.');
  await expect(finished).toBeVisible({ timeout: 500_000 });
  await expect(finished).toBeHidden();
  await expect(page.getByRole('list', { name: 'Needs attention' })).toBeVisible();
  await take(page, 'attention');
  await page.getByRole('button', { name: 'Buy and transfer' }).click();
  await take(page, 'orders');
});
