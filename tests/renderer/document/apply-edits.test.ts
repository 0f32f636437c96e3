import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { stockingSchema } from '../../../main/model/facility-schema';
import { findProblems } from '../../../main/model/problems';
import { applyEdits, inherit } from '../../../renderer/document/apply-edits';
import { facilityCell } from '../../../renderer/document/cells';
import { facilityFields } from '../../../renderer/document/facility-fields';
import {
  duplicateBranches,
  newFacility,
  removeFacilities,
} from '../../../renderer/document/structure';
import { facilityIn, smallScenario } from '../scenarios';

const edit = (scenario, edits, item?) =>
  applyEdits(
    { scenario, rejections: [] },
    edits.map(([facility, field, text]) => ({ item, facility, field, text })),
  );
const withItem = (facilities?) => smallScenario({ items: [{ id: 'A', facilities }] });

test('every field that a planner supplies has a column', () => {
  const roots = new Set<string>(facilityFields.map(({ root }) => root));
  expect(Object.keys(stockingSchema.shape).filter((name) => !roots.has(name))).toEqual([
    'salesHistory',
    'forecastOverrides',
    'openOrders',
    'assumed',
  ]);
});

test('entering a value, even the same one, clears only its own assumed mark', () => {
  const { scenario } = edit(smallScenario(), [['york', 'holdingCost', '0.5']]);
  expect(facilityIn(scenario, 'york').assumed).toEqual(['leadTime']);
});

test('a text that does not fit changes nothing, and is kept until its cell is edited again', () => {
  const start = smallScenario();
  const bad = edit(start, [['hub', 'orderCost', 'ten']]);
  expect(bad.scenario).toBe(start);
  expect(bad.rejections).toMatchObject([{ facility: 'hub', field: 'orderCost', text: 'ten' }]);
  const renamed = applyEdits(bad, [{ facility: 'hub', field: 'id', text: 'dc' }]);
  expect(renamed.rejections).toMatchObject([{ facility: 'dc' }]);
  expect(
    applyEdits(renamed, [{ facility: 'dc', field: 'orderCost', text: '' }]).rejections,
  ).toEqual([]);
});

test('a change of demand pattern keeps what the new one can use', () => {
  const demandAfter = (...edits) =>
    facilityIn(
      edit(
        smallScenario(),
        edits.map((one) => ['007', ...one]),
      ).scenario,
      '007',
    ).demand;
  expect(demandAfter(['demand.kind', 'gamma'])).toEqual({ kind: 'gamma', mean: 10, sd: 3 });
  expect(demandAfter(['demand.kind', 'poisson'])).toEqual({ kind: 'poisson', mean: 10 });
  expect(demandAfter(['demand.values', '2;6'], ['demand.kind', 'replay'])).toEqual({
    kind: 'replay',
    values: [2, 6],
  });
  expect(demandAfter(['demand.values', '2;6'], ['demand.kind', 'normal'])).toEqual({
    kind: 'normal',
    mean: 4,
    sd: 2,
  });
  expect(demandAfter(['demand.kind', 'No customers'])).toBeUndefined();
});

describe('suppliers', () => {
  test('are found by name, and a circle is refused with its path', () => {
    expect(
      facilityIn(
        edit(smallScenario(), [
          ['york', 'supplier', '007'],
          ['york', 'supplier', 'leeds HUB'],
        ]).scenario,
        'york',
      ).supplier,
    ).toBe('hub');
    expect(edit(smallScenario(), [['plant', 'supplier', 'york']]).refused[0].message).toContain(
      'plant → Leeds hub → york → plant',
    );
  });

  test('can trade places in one go', () => {
    const { scenario, refused } = edit(smallScenario(), [
      ['hub', 'supplier', 'york'],
      ['york', 'supplier', 'plant'],
    ]);
    expect(refused).toEqual([]);
    expect(scenario.facilities.map(({ supplier }) => supplier)).toEqual([
      undefined,
      'york',
      'hub',
      'plant',
    ]);
  });
});

describe('codes', () => {
  test.each(['dc', '__proto__', 'constructor', '=1+1'])(
    'renaming to %s carries suppliers and items along',
    (code) => {
      const { scenario } = edit(
        withItem({ hub: { orderCost: 5 }, york: { supplier: 'hub' } }),
        [['hub', 'id', code]],
        'A',
      );
      expect(facilityIn(scenario, '007').supplier).toBe(code);
      expect(Object.entries(scenario.items![0].facilities!)).toEqual([
        [code, { orderCost: 5 }],
        ['york', { supplier: code }],
      ]);
      const cheaper = edit(scenario, [[code, 'orderCost', '4']], 'A').scenario;
      expect(facilityCell(cheaper.facilities[1], cheaper.items![0], 'orderCost').value).toBe(4);
    },
  );

  test('must be unique and not empty', () => {
    expect(
      edit(smallScenario(), [
        ['york', 'id', 'hub'],
        ['007', 'id', ' '],
      ]).refused,
    ).toHaveLength(2);
  });

  test('one of two facilities that share a code can be renamed alone', () => {
    const scenario = smallScenario();
    scenario.facilities.push({ id: 'hub' });
    const edited = applyEdits({ scenario, rejections: [] }, [
      { facility: 'hub', index: 4, field: 'id', text: 'spare' },
    ]);
    expect(edited.scenario.facilities).toEqual([...smallScenario().facilities, { id: 'spare' }]);
  });
});

describe('items', () => {
  const overridesAfter = (start, edits) =>
    edit(withItem(start), edits, 'A').scenario.items![0].facilities;

  test("an edit becomes the item's own value and leaves the shared one", () => {
    const start = withItem();
    const { scenario } = edit(start, [['007', 'demand.mean', '20']], 'A');
    expect(scenario.facilities).toBe(start.facilities);
    expect(scenario.items![0].facilities).toEqual({
      '007': { demand: { kind: 'normal', mean: 20, sd: 3 } },
    });
    const origins = ['demand.mean', 'holdingCost', 'packSize'].map(
      (key) => facilityCell(scenario.facilities[2], scenario.items![0], key).origin,
    );
    expect(origins).toEqual([undefined, 'inherited', 'default']);
    expect(inherit(scenario, [{ item: 'A', facility: '007', field: 'demand.sd' }])).toEqual(
      smallScenario({ items: [{ id: 'A' }] }),
    );
  });

  test('emptying an own value inherits again; emptying an inherited one says "none"', () => {
    expect(
      overridesAfter({ '007': { serviceTarget: 0.99 } }, [['007', 'serviceTarget', '']]),
    ).toBeUndefined();
    expect(overridesAfter({}, [['007', 'serviceTarget', '']])).toEqual({
      '007': { serviceTarget: null },
    });
    const own = { '007': { demand: { kind: 'gamma', mean: 1, sd: 1 } } };
    expect(
      overridesAfter(
        own,
        ['kind', 'mean', 'sd'].map((part) => ['007', `demand.${part}`, '']),
      ),
    ).toBeUndefined();
  });

  test('an item can be taken out of a facility, which then takes no values for it', () => {
    expect(overridesAfter({}, [['york', 'stocked', 'no']])).toEqual({ york: null });
    expect(
      edit(withItem({ york: null }), [['york', 'orderCost', '1']], 'A').refused[0].message,
    ).toContain('not stocked');
  });

  test('a copied branch has the same item values, and a deleted one leaves none behind', () => {
    const start = withItem({ york: null, '007': { orderCost: 9 } });
    const { scenario, copies } = duplicateBranches(start, ['hub'], 100);
    expect(scenario.facilities.slice(4).map(({ supplier }) => supplier)).toEqual([
      'plant',
      'hub copy 1',
      'hub copy 1',
    ]);
    expect(scenario.items![0].facilities).toMatchObject({
      'york copy 1': null,
      '007 copy 1': { orderCost: 9 },
    });
    expect(removeFacilities(scenario, copies)).toEqual(start);
  });
});

test('new facilities are runnable as they come', () => {
  const scenario = smallScenario({ facilities: [] });
  for (const kind of ['source', 'warehouse', 'store'] as const) {
    scenario.facilities.push(
      newFacility(scenario, kind, { supplier: scenario.facilities.at(-1)?.id }),
    );
  }
  expect(findProblems(scenario)).toEqual([]);
});

test('no edits make a scenario that cannot be saved and opened again, or change the one before', () => {
  const oneEdit = fc.record({
    item: fc.constantFrom('A', undefined),
    facility: fc.constantFrom('plant', 'hub', '007'),
    field: fc.constantFrom('stocked', ...facilityFields.map(({ key }) => key)),
    text: fc.constantFrom(
      '',
      '',
      '3',
      '0.5',
      '-1',
      '2;4',
      'no',
      'yes',
      'hub',
      '007',
      'history',
      'poisson',
      'none',
    ),
  });
  fc.assert(
    fc.property(
      fc.array(fc.array(oneEdit, { maxLength: 6 }), { maxLength: 10, size: 'max' }),
      (batches) => {
        let state = { scenario: withItem(), rejections: [] as any[] };
        for (const batch of batches) {
          const [before, text] = [state.scenario, JSON.stringify(state.scenario)];
          state = applyEdits(state, batch);
          expect(JSON.stringify(before)).toBe(text);
          expect(
            findProblems(JSON.parse(JSON.stringify(state.scenario))).filter(
              ({ malformed }) => malformed,
            ),
          ).toEqual([]);
        }
      },
    ),
    { seed: 2, numRuns: 100 },
  );
});
