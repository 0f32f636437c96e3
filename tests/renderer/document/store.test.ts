import { createPinia, setActivePinia } from 'pinia';
import { beforeEach, expect, test, vi } from 'vitest';
import { isProxy } from 'vue';
import { savedItem } from '../../../main/model/saved-results';
import { madeUpResult } from '../../support/small-scenarios';
import { fingerprint } from '../../../main/model/fingerprint';
import { resolveItem } from '../../../main/model/item-model';
import { findProblems } from '../../../main/model/problems';
import { useDocument } from '../../../renderer/document/store';
import { smallScenario } from '../scenarios';

let doc: ReturnType<typeof useDocument>;
beforeEach(() => {
  setActivePinia(createPinia());
  doc = useDocument();
  doc.load(smallScenario());
});

test('every kind of edit shares one history, and one that changes nothing is not in it', () => {
  const start = doc.scenario;
  doc.edit('Name', (draft) => (draft.name = 'North'));
  doc.enter('Typo', [{ facility: 'hub', field: 'orderCost', text: 'ten' }]);
  doc.enter('Same', [{ facility: 'hub', field: 'holdingCost', text: '0.5' }]);
  expect(doc.errors).toHaveLength(1);
  expect(doc.undoLabel).toBe('Typo');
  doc.undo();
  expect(doc.errors).toEqual([]);
  doc.undo();
  expect(doc.scenario).toBe(start);
  doc.redo();
  expect(doc.scenario.name).toBe('North');
  expect(isProxy(doc.scenario.facilities)).toBe(false);
});

function savedNow(site = {}) {
  const model = resolveItem(doc.scenario);
  return savedItem(fingerprint(model), madeUpResult(model, site));
}

test('a result is out of date if it is from another engine, or was altered', () => {
  const { fingerprint, result, ...seal } = savedNow();
  for (const entry of [
    { fingerprint, result },
    { fingerprint, result, ...seal, engine: seal.engine! + 1 },
    { fingerprint, result: { ...result, seed: 99 }, ...seal },
  ]) {
    doc.results = { items: [entry] };
    expect([doc.resultIsStale, doc.currentResult?.cost]).toEqual([true, result.cost]);
  }
});

test('a reason names a renamed supplier by its new name', () => {
  const unmet = { code: 'supplier-locked', facility: doc.scenario.facilities[1].id };
  doc.results = { items: [savedNow({ meetsTarget: false, unmet })] };
  doc.edit('Rename', ({ facilities }) => (facilities[1].name = 'Hull'));
  expect(doc.resultIsStale).toBe(false);
  expect(doc.currentResult?.facilities[1].unmetReason).toContain('supplier "Hull"');
});

test('a result goes out of date with an input, not with a name or a position', () => {
  const saved = savedNow();
  doc.results = { items: [saved] };
  doc.edit('Look', ({ facilities }) =>
    Object.assign(facilities[1], { name: 'Hull', position: { x: 1, y: 2 } }),
  );
  expect(doc.resultIsStale).toBe(false);
  doc.enter('Period', [{ field: 'simulation.days', text: '30' }]);
  expect(doc.resultIsStale).toBe(true);
  doc.undo();
  expect(doc.resultIsStale).toBe(false);
  expect(doc.withResults.results).toEqual({ items: [saved] });
});

test('the selection and the item on show follow a change of code', () => {
  doc.load(smallScenario({ items: [{ id: 'A' }, { id: 'B' }] }));
  doc.itemId = 'B';
  doc.selection = ['hub'];
  doc.enter('Rename', [
    { item: 'B', field: 'id', text: 'C' },
    { facility: 'hub', field: 'id', text: 'dc' },
  ]);
  expect([doc.itemId, doc.selection]).toEqual(['C', ['dc']]);
  doc.undo();
  expect(doc.itemId).toBe('B');
});

test('checking items in slices finds what checking all at once finds, and redoes only what changed', async () => {
  const items = Array.from({ length: 600 }, (_, index) => ({
    id: `item ${index % 599}`,
    facilities: index % 100 === 50 ? { hub: { minOrder: 9, maxOrder: 3 } } : undefined,
  }));
  const scenario = smallScenario({ items });
  scenario.facilities[2].holdingCost = 0;
  doc.load(scenario);
  await vi.waitUntil(() => !doc.checking, { timeout: 60_000 });
  expect(doc.problems).toHaveLength(8);
  expect(doc.problems).toEqual(expect.arrayContaining(findProblems(scenario)));

  const before = doc.checks;
  doc.enter('Mend', [{ item: 'item 50', facility: 'hub', field: 'maxOrder', text: '20' }]);
  await vi.waitUntil(() => !doc.checking, { timeout: 60_000 });
  expect(doc.checks.filter((check, index) => check !== before[index])).toHaveLength(1);
  expect(doc.problems).toHaveLength(7);
});
