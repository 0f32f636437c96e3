import { z } from 'zod';
import { testedServiceSchema, type ItemResult, type Outcome } from './result';

/** What a scenario file keeps of one item's back-test. */
export const backTestRecordSchema = z.object({
  id: z.string(),
  /** Of the back-test's inputs at the time. */
  fingerprint: z.string(),
  engine: z.number(),
  /** The first and the last day replayed. */
  from: z.iso.date(),
  to: z.iso.date(),
  /** The gravest of its facilities', or `untested` where no target met any real sales. */
  verdict: z.enum([...testedServiceSchema.shape.verdict.options, 'untested']),
  service: z.number(),
  /** Every R and Q of the current plan that was replayed, to know it again by. */
  currentPlan: z.string().optional(),
  /** Those whose target was tested: under the proposed plans, and under that current plan. */
  facilities: z.array(
    testedServiceSchema.extend({ id: z.string(), current: testedServiceSchema.optional() }),
  ),
});

export type BackTestRecord = z.infer<typeof backTestRecordSchema>;
export type TestedService = z.infer<typeof testedServiceSchema>;
export type Standing = TestedService['verdict'];

/**
 * The current plan that was replayed has a verdict of its own. Any other plan takes that of the
 * proposed plans, since the simulation that vouches for it is the one that was put to the test.
 */
function marked<T extends Outcome>(outcome: T, record: BackTestRecord, isSearched: boolean): T {
  const values = outcome.facilities.map((site) => [site.reorderPoint, site.orderQuantity]).join();
  const isConstant = outcome.facilities.every(({ schedule = [] }) => schedule.length <= 1);
  const isCurrent = !isSearched && isConstant && values === record.currentPlan;
  const byId = new Map(record.facilities.map((site) => [site.id, site]));
  const facilities = outcome.facilities.map((facility) => {
    const site = byId.get(facility.id);
    if (!site) return facility;
    const { service, verdict } = (isCurrent && site.current) || site;
    return { ...facility, backTest: { service, verdict } };
  });
  return { ...outcome, facilities };
}

/** The result with each facility's verdict on it, which is where `doubts` looks for it. */
export function withBackTest(result: ItemResult, record: BackTestRecord | undefined): ItemResult {
  if (!record) return result;
  const current = result.current && marked(result.current, record, false);
  return { ...marked(result, record, !!result.search), ...(current && { current }) };
}

/** Puts new records in the place of the same items' old ones. */
export function withRecords(old: BackTestRecord[] = [], fresh: BackTestRecord[]): BackTestRecord[] {
  return [...new Map([...old, ...fresh].map((record) => [record.id, record])).values()];
}
