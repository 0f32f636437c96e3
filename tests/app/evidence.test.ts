import { expect, it } from 'vitest';
import { resolveItem } from '../../main/model/item-model';
import { withPointAdopted } from '../../renderer/evidence/adopt-point';
import { readCase } from '../support/cases';
import { madeUpResults, smallScenario } from '../support/small-scenarios';
import { startApp } from './driver';

it('gives no curve from searches that were stopped, and keeps none of them', async () => {
  const { application, call, open } = startApp();
  await open({ ...readCase('tree-45'), optimization: { effort: 'thorough' } });
  const stop = ({ fraction }) => fraction > 0 && application.cancel('serviceCurve');
  for (let attempt = 0; attempt < 2; attempt++) {
    await expect(call('serviceCurve', {}, stop)).rejects.toThrow('stopped');
  }
});

it('reports the plan on show, a change by hand included', async () => {
  const { call, open, edit } = startApp();
  await open(smallScenario());
  const plan = [777, 88].map((reorderPoint) => ({ reorderPoint, orderQuantity: 30 }));
  await edit({
    results: { items: [await call('evaluatePlan', { itemId: 'default', plan, replications: 32 })] },
  });
  const choices = { questions: [], keep: 'proposed', cut: { share: 0.5 }, language: 'en-GB' };
  const { name, bytes } = await call('exportReport', choices);
  expect(name).toBe('mine report.html');
  expect(new TextDecoder().decode(bytes)).toContain('>777 / 30<');
});

it("adopts a point for its own items only, and leaves a warehouse's target alone", () => {
  const scenario = smallScenario(
    { id: '__proto__', assumed: ['serviceTarget'] },
    { items: [{ id: 'a' }, { id: 'b' }] },
    { serviceTarget: 0.5 },
  );
  const point: any = { target: 0.99, items: madeUpResults(scenario).slice(0, 1) };
  const adopted = withPointAdopted(scenario, point);
  const current = { reorderPoint: 35, orderQuantity: 50 };
  expect(resolveItem(adopted, adopted.items![0]).sites).toMatchObject([
    { serviceTarget: 0.5, current },
    { serviceTarget: 0.99, current },
  ]);
  expect(resolveItem(adopted, adopted.items![1])).toEqual(
    resolveItem(scenario, scenario.items![1]),
  );
});

it('counts progress once through all the plans of a back-test, and can be stopped between them', async () => {
  const { application, call, open } = startApp();
  const salesHistory = { start: '2024-01-01', period: 'week', values: Array(36).fill(70) };
  await open(smallScenario({ salesHistory }));
  const stop = ({ fraction }) => fraction >= 0.25 && application.cancel('backTest');
  await expect(call('backTest', {}, stop)).rejects.toThrow('stopped');
  const shares: number[] = [];
  const { items } = await call('backTest', {}, ({ fraction }) => shares.push(fraction));
  expect(items[0].plannedOn).toHaveLength(3);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(shares.at(-1)).toBe(1);
});
