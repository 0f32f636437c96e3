import { createPinia, setActivePinia } from 'pinia';
import { beforeEach, expect, it } from 'vitest';
import type { Concern, ConcernKind } from '../../../main/orders/answer';
import { useDocument } from '../../../renderer/document/store';
import { useEvidence } from '../../../renderer/evidence/store';
import { useOrderChoices } from '../../../renderer/orders/choices';
import { remedyFor } from '../../../renderer/orders/remedies';
import { shop, stocked } from '../../support/stocked-scenarios';

const answer: any = {
  places: ['a', 'b'].flatMap((item) => ['york', 'hull'].map((facility) => ({ item, facility }))),
  minimums: [
    { supplier: 'other', facility: 'hull', value: 900 },
    { supplier: 'vendor', facility: 'hull', value: 40 },
  ],
};
const follow = (kind: ConcernKind, rest: Partial<Concern> = { item: 'b' }) =>
  remedyFor({ key: '', kind, facilities: ['hull'], weight: 1, text: '', ...rest }, answer).open();

beforeEach(() => {
  setActivePinia(createPinia());
  useDocument().load(stocked([shop('york'), shop('hull')], { items: [{ id: 'a' }, { id: 'b' }] }));
  useDocument().view = 'orders';
});

it.each([
  ['poor-forecast', 'forecast'],
  ['big-change', 'results'],
  ['missed-target', 'network'],
  ['missed-back-test', 'evidence'],
] as const)('%s opens %s at its item and place', (kind, view) => {
  follow(kind);
  expect(useDocument()).toMatchObject({ view, itemId: 'b', selection: ['hull'] });
  expect(useEvidence().question === 'back-test').toBe(view === 'evidence');
});

it('leads to the stock, the supplier that is short of its minimum, or a new order', () => {
  const choices = useOrderChoices();
  follow('excess');
  expect(choices).toMatchObject({ part: 'outlook', query: 'b', sought: answer.places[3] });
  follow('below-minimum', { stake: 40 });
  expect(choices).toMatchObject({ part: 'orders', query: '', supplier: 'vendor' });
  follow('running-out');
  expect(choices.adding).toEqual({ place: answer.places[3] });
});
