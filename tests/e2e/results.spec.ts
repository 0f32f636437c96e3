import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { readSheet } from 'read-excel-file/node';
import { peakScenario } from '../support/peak-scenario';
import { expectAccessible } from './accessibility';
import { expect, test } from './harness';

const paper = () => JSON.parse(readFileSync('assets/examples/paper-01.json', 'utf8'));
const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const card = (page: Page, name: string) => page.getByRole('region', { name, exact: true });

test('from launch to an exported plan, changed by hand, adopted, saved and reopened', async ({
  restock,
}) => {
  const page = await restock.start();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Homeware retailer' }).click();
  await restock.optimise();
  await expect(card(page, 'Service')).toContainText('Every target is met');
  await expect(card(page, 'Saving')).toContainText(/Saving against.*to.*95% confidence/);
  await expect(page.getByRole('img', { name: 'Stock over time at Daventry' })).toBeAttached();
  await expectAccessible(page);

  await button(page, 'Evaluate current plan').click();
  await button(page, 'Bring it back').click();
  await expect(page.getByRole('heading', { name: 'Proposed plan' })).toBeVisible();

  const leeds = page.getByLabel('Reorder point at Leeds');
  const proposed = await leeds.inputValue();
  await leeds.fill('0');
  await leeds.press('Enter');
  await expect(page.getByRole('row', { name: 'Leeds' })).toContainText('Missed');
  await button(page, 'Undo').click();
  await expect(leeds).toHaveValue(proposed);
  await leeds.fill('200');
  await leeds.press('Enter');
  await expect(page.getByText(/Changed by hand: it costs .* more/)).toBeVisible();

  await page.keyboard.press('ControlOrMeta+E');
  const workbook = await restock.receiveFile(() => button(page, 'Export').click(), 'plan.xlsx');
  const rows = await readSheet(workbook);
  expect(rows).toHaveLength(14);
  expect(rows.find((row) => row[1] === 'S101')![2]).toBe(200);

  await button(page, 'Export plan…').click();
  await page.getByLabel('File type').selectOption('csv');
  await page.getByLabel('Separators').selectOption({ index: 1 });
  const csv = await restock.receiveFile(() => button(page, 'Export').click(), 'plan.csv');
  expect(csv.toString()).toContain(';S101;200;');

  await button(page, 'Adopt as current plan').click();
  await expect(card(page, 'Saving')).toContainText('This is the current plan');
  await button(page, 'Undo').click();
  await expect(card(page, 'Saving')).toContainText('Saving against');
  await button(page, 'Redo').click();
  const saved = await restock.save('Dinner sets');
  expect(saved.facilities.find(({ id }) => id === 'S101')!.current!.reorderPoint).toBe(200);

  await restock.menu('Close scenario');
  await page.getByRole('button', { name: 'Dinner sets.restock' }).click();
  await restock.showView('Results');
  await expect(leeds).toHaveValue('200');
  await expect(page.getByText('out of date')).toHaveCount(0);

  await restock.showView('Settings');
  await page.getByLabel('Random seed').fill('2');
  await restock.showView('Results');
  await expect(page.getByText('These results are out of date:')).toBeVisible();
  await expect(button(page, 'Export plan…')).toBeDisabled();
});

test('a plan from a forecast keeps its schedule when changed, exported and adopted', async ({
  restock,
}) => {
  const scenario = peakScenario();
  for (const site of scenario.facilities.slice(1))
    site.current = { reorderPoint: 25, orderQuantity: 70 };
  const page = await restock.start(scenario);
  await restock.optimise();
  await expect(card(page, 'What changed')).toContainText('A peak is coming');
  await expect(card(page, 'Service by month')).toContainText('Feb 2023');
  await expect(card(page, 'Plan').getByRole('row', { name: 'S2' })).toContainText('No more stock');
  await expect(page.getByRole('img', { name: 'Stock over time at DC' })).toBeAttached();
  await expectAccessible(page);

  await page.getByLabel('Facility of the schedule').selectOption('S0');
  const inPeak = page.getByLabel('R from 9 Jan 2023');
  await inPeak.fill('123');
  await inPeak.press('Enter');
  await expect(page.getByText(/Changed by hand: it costs .* more/)).toBeVisible();

  await button(page, 'Export plan…').click();
  await page.getByLabel('Layout').selectOption('erpnext');
  await page.getByLabel('Week', { exact: true }).selectOption('From 9 Jan 2023');
  await expect(page.getByRole('dialog')).toContainText(/week from 9 Jan 2023. Load the next on/);
  const workbook = await restock.receiveFile(() => button(page, 'Export').click(), 'erp.xlsx');
  expect((await readSheet(workbook)).find((row) => row[1] === 'S0')![2]).toBe(123);

  await button(page, 'Adopt as current plan').click();
  await expect(card(page, 'Saving')).toContainText('This is the current plan');
  await expect(inPeak).toHaveValue('123');
  await expect(page.getByText('out of date')).toHaveCount(0);
});

test('a long run shows its progress, and stopping keeps the best plan', async ({ restock }) => {
  const scenario = JSON.parse(readFileSync('tests/cases/tree-45.json', 'utf8'));
  // Far longer than the test will wait.
  const long = { optimization: { effort: 'thorough' }, simulation: { days: 10_000 } };
  const page = await restock.start({ ...scenario, ...long });
  await button(page, 'Optimise').dblclick();
  await expect(card(page, 'Run in progress')).toContainText(
    /Best cost so far\s*\d.*meeting their target/,
  );
  await button(page, 'Stop').click();
  await expect(page.getByText(/^\s*Stopped early/)).toBeVisible();
  await expect(card(page, 'Plan')).toContainText('1–15 of 45');
});

test('the current plan is evaluated, with assumed values marked and names left as text', async ({
  restock,
}) => {
  const scenario = paper();
  for (const site of scenario.facilities.slice(1))
    site.current = { reorderPoint: 0, orderQuantity: 500 };
  Object.assign(scenario.facilities[2], { name: '<b>=1+1</b>', assumed: ['holdingCost'] });
  const page = await restock.start(scenario);
  await page.emulateMedia({ colorScheme: 'dark' });
  await button(page, 'Evaluate current plan').click();
  await expect(card(page, 'Service')).toContainText('4 of 4 targets not met');
  await expect(page.getByRole('row', { name: '<b>=1+1</b>' })).toContainText(
    'Assumed: holding cost',
  );
  await expectAccessible(page);
});

test('a worker that dies gives a message and loses nothing', async ({ restock }, { project }) => {
  test.skip(project.name === 'electron', 'Playwright keeps NODE_OPTIONS from Electron.');
  const hook = join(restock.home, 'die-once.cjs');
  writeFileSync(hook, `if (require('node:worker_threads').threadId === 1) process.exit(1);`);
  const page = await restock.start(paper(), { NODE_OPTIONS: `--require ${JSON.stringify(hook)}` });
  await button(page, 'Optimise').click();
  await expect(page.getByRole('alert')).toContainText('ended unexpectedly');
  await restock.optimise();
  expect((await restock.save()).facilities).toEqual(paper().facilities);
});
