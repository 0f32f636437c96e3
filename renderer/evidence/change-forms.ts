import { changeValues, type Change, type ValueKind } from '../../main/model/variant-schema';
import { parseValue, Refusal, specOf, textOf, type ValueSpec } from '../document/value-spec';

/** A change as it is typed. An empty facility is everywhere; `text` is the value or the supplier. */
export interface ChangeForm {
  kind: Change['kind'];
  facility: string;
  text: string;
}

/** With a default of 0, a typed 1 is read as 1% and not as 100%. */
const specFor = (kind: ValueKind): ValueSpec => ({
  ...specOf(changeValues[kind]),
  ...(kind !== 'serviceTarget' && { default: 0 }),
});

interface KindWords {
  label: string;
  help: string;
  valueLabel: string;
  example: string;
}

function wordsFor(
  kind: ValueKind,
  example: string,
  valueLabel = 'By (%; minus for less)',
): KindWords {
  const { label, help } = specFor(kind);
  return { label, help, valueLabel, example };
}

export const changeKinds: Record<Change['kind'], KindWords> = {
  demand: wordsFor('demand', '20%'),
  variation: wordsFor('variation', '50%'),
  leadTime: wordsFor('leadTime', '3', 'By (days; minus for less)'),
  supplier: {
    label: 'Supplier',
    help: 'The facility keeps its lead time. Add a change of lead time if that differs too.',
    valueLabel: 'New supplier',
    example: '',
  },
  holdingCost: wordsFor('holdingCost', '25%'),
  orderCost: wordsFor('orderCost', '25%'),
  shortageCost: wordsFor('shortageCost', '25%'),
  serviceTarget: wordsFor('serviceTarget', '98%', 'To (%)'),
  reviewDays: wordsFor('reviewDays', '7', 'To (days)'),
};

export function newForm(kind: Change['kind'], facility = ''): ChangeForm {
  return { kind, facility, text: changeKinds[kind].example };
}

export function formOf(change: Change): ChangeForm {
  const text =
    change.kind === 'supplier' ? change.supplier : textOf(specFor(change.kind), change.value);
  return { kind: change.kind, facility: change.facility ?? '', text };
}

/** Throws a `Refusal`. */
export function changeOfForm({ kind, facility, text }: ChangeForm): Change {
  if (kind === 'supplier') {
    if (!facility || !text) throw new Refusal('Choose the facility and its new supplier.');
    return { kind, facility, supplier: text };
  }
  const value = parseValue(specFor(kind), text);
  if (typeof value !== 'number') throw new Refusal('Enter a number.');
  return { kind, value, ...(facility && { facility }) };
}
