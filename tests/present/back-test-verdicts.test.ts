import { expect, it } from 'vitest';
import { withBackTest } from '../../main/model/back-test-record';
import { plainNumbers } from '../../main/present/numbers';
import {
  backTestVerdict,
  outOfDate,
  savingVerdict,
  serviceVerdict,
  targetsVerdict,
} from '../../main/present/verdicts';
import { madeUpResults, smallScenario } from '../support/small-scenarios';

const [plain] = madeUpResults(smallScenario());
const result: any = {
  ...plain,
  search: {},
  current: { ...plain, saving: { amount: 50, halfWidth: 1 } },
};
const record = (verdict, currentPlan = '35,50,35,50'): any => ({
  from: '2024-01-01',
  to: '2024-12-29',
  currentPlan,
  facilities: [{ id: 'shop', service: 0.8, verdict, current: { service: 0.99, verdict: 'held' } }],
});
const tones = (one) =>
  [
    targetsVerdict([one], plainNumbers),
    serviceVerdict(one.facilities[1]),
    savingVerdict([one], plainNumbers)!,
  ].map(({ tone }) => tone);

it.each([
  ['held', ['good', 'good', 'good']],
  ['close', ['warn', 'warn', 'warn']],
  ['missed', ['bad', 'bad', 'warn']],
])(
  'colours the targets, the place and the saving after a back-test that %s',
  (verdict, expected) => {
    expect(tones(withBackTest(result, record(verdict)))).toEqual(expected);
    expect(backTestVerdict([record(verdict)], plainNumbers)!.tone).toBe(expected[0]);
  },
);

it('shows no green for a result that is out of date', () => {
  expect(tones(outOfDate(result))).toEqual(['warn', 'muted', 'muted']);
});

it('gives the current plan its own verdict only while it is the one that was replayed', () => {
  const verdictOf = (tested) =>
    withBackTest(result, tested).current!.facilities[1].backTest!.verdict;
  expect(verdictOf(record('missed'))).toBe('held');
  expect(verdictOf(record('missed', '1,1,1,1'))).toBe('missed');
});
