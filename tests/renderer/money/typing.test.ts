import { expect, test } from 'vitest';
import { resolveItem } from '../../../main/model/item-model';
import { emptyScenario, type Scenario } from '../../../main/model/scenario';
import { applyEdits, type Edit } from '../../../renderer/document/apply-edits';
import { facilityCell } from '../../../renderer/document/cells';

const imported: Scenario = {
  ...emptyScenario(),
  facilities: [{ id: 'maker' }, { id: 'shop', supplier: 'maker' }],
  items: [
    {
      id: 'tea',
      unitCost: 73,
      facilities: { shop: { holdingCost: 0.05, assumed: ['holdingCost'] } },
    },
  ],
};

/** The holding cost that is planned with, and the one on show, after typing. */
function typed(...edits: Edit[]): unknown[] {
  const { scenario, refused } = edits.reduce(
    (state, edit) => applyEdits(state, [edit]),
    applyEdits({ scenario: imported, rejections: [] }, []),
  );
  expect(refused).toEqual([]);
  const { facilities, items } = scenario;
  const { value, origin } = facilityCell(facilities[1], items![0], 'holdingCost', undefined, {
    scenario,
  });
  return [resolveItem(scenario).sites[0].holdingCost, value, origin];
}

test('a typed unit cost or rate changes the holding cost of an imported item', () => {
  expect(typed({ item: 'tea', field: 'unitCost', text: '146' })).toEqual([0.1, 0.1, 'derived']);
  expect(typed({ field: 'money.holdingRate', text: '10' })).toEqual([0.02, 0.02, 'derived']);
});

test('a typed holding cost wins until it is emptied', () => {
  const cell = { item: 'tea', facility: 'shop', field: 'holdingCost' };
  expect(typed({ ...cell, text: '3' })).toEqual([3, 3, undefined]);
  expect(typed({ ...cell, item: undefined, text: '3' })).toEqual([3, 3, 'inherited']);
  expect(typed({ ...cell, text: '3' }, { ...cell, text: '' })).toEqual([0.05, 0.05, 'derived']);
});
