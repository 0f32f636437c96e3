// The fixtures were written by release 0.1.0. They stand for the files that users have: never edit them.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as restock from '../../main/index';

const saved = (name: string) => `tests/files/fixtures/release-0.1.0/${name}`;
const scenario = JSON.parse(readFileSync(saved('scenario.restock'), 'utf8'));
const found: any[] = scenario.results.items.map(({ result }) => result);

test('its scenario opens whole, with variants and results, and is saved without loss', async () => {
  const opened = await restock.readScenario(saved('scenario.restock'));
  expect(opened).toEqual(scenario);
  expect(JSON.parse(restock.serializeScenario(opened))).toEqual(scenario);
  expect(restock.findProblems(opened).filter(({ severity }) => severity === 'error')).toEqual([]);
});

test('its workbook imports as the scenario that it was made from', async () => {
  expect((await restock.importTables([saved('workbook.xlsx')])).scenario).toEqual(scenario);
});

test.each(['plan.csv', 'plan.xlsx'])('its %s gives every R and Q', async (name) => {
  const plans = await restock.readPlanFile(saved(name), scenario);
  expect(plans).toEqual(new Map(found.map((result) => [result.id, restock.planOf(result)])));
});

test('its results are exported as it exported them', async () => {
  const locale = { listSeparator: ';', decimalSeparator: ',' } as const;
  const { bytes } = await restock.exportPlan(scenario, found, { locale });
  expect(Buffer.from(bytes).toString()).toBe(readFileSync(saved('plan.csv'), 'utf8'));
});
