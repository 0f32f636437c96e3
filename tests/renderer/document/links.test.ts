import { createPinia, setActivePinia } from 'pinia';
import { beforeEach, describe, expect, test } from 'vitest';
import { facilitiesFor } from '../../../main/model/item-model';
import { findProblems } from '../../../main/model/problems';
import type { Scenario } from '../../../main/model/scenario';
import { insertWarehouse } from '../../../renderer/document/insert-warehouse';
import { useDocument } from '../../../renderer/document/store';
import { rangeAt } from '../../../renderer/tables/grid/grid';
import { planPaste } from '../../../renderer/tables/paste';
import { facilitySheet, stockSheet } from '../../../renderer/tables/sheets';
import { clearToasts, toasts } from '../../../renderer/ui/toasts';
import { smallScenario } from '../scenarios';

const forEachItem = (scenario: Scenario, id: string, field = 'supplier') =>
  scenario.items!.map((item) => facilitiesFor(scenario, item).find((f) => f.id === id)?.[field]);

describe('a new supplier', () => {
  beforeEach(() => (setActivePinia(createPinia()), clearToasts()));
  function open(...overrides: any[]) {
    const doc = useDocument();
    doc.load(
      smallScenario({
        items: overrides.map((york, at) => ({ id: 'ABC'[at], facilities: { york } })),
      }),
    );
    return doc;
  }
  const link = (doc) =>
    doc.enter('Link', [{ item: 'A', facility: 'york', field: 'supplier', text: 'plant' }]);

  test('is for all items, says so, and can be kept to one in the same undo step', () => {
    const doc = open({}, { supplier: 'hub' }, {});
    const start = doc.scenario;
    link(doc);
    expect(forEachItem(doc.scenario, 'york')).toEqual(['plant', 'plant', 'plant']);
    expect(toasts.value[0].message).toBe('york now orders from plant, for all 3 items.');
    toasts.value[0].action!.run();
    expect(forEachItem(doc.scenario, 'york')).toEqual(['plant', 'hub', 'hub']);
    doc.undo();
    expect(doc.scenario).toBe(start);
  });

  test.each([
    ['another item', [{}, {}, { supplier: '007' }], ['plant', 'plant', '007'], '2 of 3 items'],
    ['this item', [{ supplier: '007' }, {}, {}], ['plant', 'hub', 'hub'], 'A only'],
  ])('respects an exception for %s until told otherwise', (_, own, suppliers, words) => {
    const doc = open(...own);
    link(doc);
    expect(forEachItem(doc.scenario, 'york')).toEqual(suppliers);
    expect(toasts.value[0].message).toContain(words);
    toasts.value[0].action!.run();
    expect(forEachItem(doc.scenario, 'york')).toEqual(['plant', 'plant', 'plant']);
  });

  test('has its offer lapse with the next edit', () => {
    const doc = open({}, {});
    link(doc);
    const { scenario } = doc.enter('Name', [{ field: 'name', text: 'Later' }]);
    toasts.value[0].action!.run();
    expect(doc.scenario).toBe(scenario);
  });

  test('is pasted for all items, unless the rows name theirs', () => {
    const doc = open({}, {});
    const paste = (sheet, ...rows: string[][]) =>
      doc.enter('Paste', planPaste(rows, sheet, [], rangeAt(0, 0)).edits);
    paste(facilitySheet(doc.scenario, doc.item), ['Code', 'Supplier'], ['york', 'plant']);
    expect(forEachItem(doc.scenario, 'york')).toEqual(['plant', 'plant']);
    paste(
      stockSheet(doc.scenario),
      ['Item', 'Facility', 'Supplier'],
      ['A', 'york', '007'],
      ['B', 'york', 'hub'],
    );
    expect(forEachItem(doc.scenario, 'york')).toEqual(['007', 'hub']);
  });
});

describe('an inserted warehouse', () => {
  const days = (count: number) => ({ min: count, max: count });
  const store = {
    supplier: 'mill',
    demand: { kind: 'poisson', mean: 3 },
    holdingCost: 0.1,
  } as const;
  const imported = { supplier: 'port', leadTime: days(40), holdingCost: 2, minOrder: 500 };
  const direct = smallScenario({
    facilities: [
      { id: 'mill' },
      { id: 'port' },
      { id: 'far', ...store, leadTime: days(10), minOrder: 50 },
      { id: 'near', ...store, leadTime: days(1) },
    ],
    items: [
      { id: 'flour' },
      { id: 'tea', facilities: { far: imported, near: imported } },
      { id: 'salt', facilities: { far: null } },
      { id: 'none', facilities: { far: null, near: null } },
    ],
  });

  test("takes over each item's own supplier and terms", () => {
    const { scenario, warehouse, mergesSuppliers } = insertWarehouse(direct, [
      'mill',
      'far',
      'near',
    ]);
    const at = (id: string, field?: string) => forEachItem(scenario, id, field);
    expect(at(warehouse.id)).toEqual(['mill', 'port', 'mill', undefined]);
    expect(at(warehouse.id, 'leadTime')).toEqual([days(10), days(40), days(1), undefined]);
    expect(at(warehouse.id, 'holdingCost')).toEqual([0.1, 2, 0.1, undefined]);
    expect(at(warehouse.id, 'minOrder')).toEqual([50, 500, 1, undefined]);
    expect(at(warehouse.id, 'assumed')[1]).toContain('leadTime');
    expect(at('near')).toEqual([warehouse.id, warehouse.id, warehouse.id, undefined]);
    expect(at('far', 'leadTime').slice(0, 2)).toEqual([days(2), days(2)]);
    expect(at('near', 'leadTime').slice(0, 2)).toEqual([days(1), days(1)]);
    expect(at('far', 'minOrder').filter(Boolean)).toEqual([]);
    expect(mergesSuppliers).toBe(false);
    expect(findProblems(scenario)).toEqual(findProblems(direct));
  });

  test('goes above the top of a selected branch, and never above a source', () => {
    expect(insertWarehouse(smallScenario(), ['hub', 'york']).below).toEqual(['hub']);
    expect(() => insertWarehouse(smallScenario(), ['plant'])).toThrow('Select the stores');
  });
});
