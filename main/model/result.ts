import { z } from 'zod';

/** Mean totals over the counted days. */
const costsSchema = z.object({
  total: z.number(),
  holding: z.number(),
  ordering: z.number(),
  shortage: z.number(),
});

const coded = <Code extends string, Shape extends z.ZodRawShape>(
  code: Code,
  shape: Shape,
): z.ZodObject<{ code: z.ZodLiteral<Code> } & Shape> =>
  z.object({ code: z.literal(code), ...shape });

/** Why a target is missed. `facility` is the id of the place at fault. */
const unmetSchema = z.discriminatedUnion('code', [
  z.object({ code: z.enum(['stopped', 'too-close', 'stock-outs', 'locked', 'not-reached']) }),
  coded('unbounded-demand', { plannedFor: z.number().optional() }),
  coded('supplier-locked', { facility: z.string() }),
  coded('starting-stock', { facility: z.string() }),
  coded('max-order', { facility: z.string(), limit: z.number(), leadTimeDemand: z.number() }),
  /** `limit` is the cap on R + Q, in the first week in which the plan is held to it. */
  coded('max-cover', { facility: z.string(), days: z.number(), limit: z.number() }),
  coded('quantity-limit', { facility: z.string(), limit: z.number(), leadTimeDemand: z.number() }),
]);

const noteSchema = z.discriminatedUnion('code', [
  coded('one-replication', {}),
  coded('no-costs', {}),
  /** `text` quotes the graphics card's driver, and names nothing in the scenario. */
  coded('backend', { text: z.string() }),
  coded('no-stock', { facilities: z.array(z.string()) }),
  /** The facility and month that fall furthest short of a target that the whole period meets. */
  coded('weak-month', {
    facility: z.string(),
    month: z.string(),
    service: z.number(),
    target: z.number(),
  }),
  /** R + Q is `stock`, above the `limit` of a maximum cover: by the smallest order, or as it was given. */
  z.object({
    code: z.enum(['cover-below-min-order', 'above-cover']),
    facility: z.string(),
    from: z.string().optional(),
    days: z.number(),
    limit: z.number(),
    stock: z.number(),
    others: z.number(),
  }),
  coded('no-demand', { facilities: z.array(z.string()) }),
  /** The facility that falls furthest short in the long run, and how many others fall short. */
  coded('long-run-miss', {
    facility: z.string(),
    service: z.number(),
    target: z.number(),
    others: z.number(),
  }),
]);

/** R and Q from a date until that of the next row. */
const scheduleRowSchema = z.object({
  from: z.string(),
  reorderPoint: z.number(),
  orderQuantity: z.number(),
});

/** Under a forecast: where eight in ten simulated periods fall, the forecast's errors included. */
const rangeSchema = z.object({ low: z.number(), high: z.number() });

/** On real past sales. `close` is below the target by no more than chance could explain. */
export const testedServiceSchema = z.object({
  service: z.number(),
  verdict: z.enum(['held', 'close', 'missed']),
});

const facilityResultSchema = z.object({
  id: z.string(),
  reorderPoint: z.number(),
  orderQuantity: z.number(),
  /** Under a forecast. The first row is for the as-of date, and has the R and Q above. */
  schedule: z.array(scheduleRowSchema).optional(),
  /** Nothing is forecast to sell here or below, so nothing is to be ordered, not even at R. */
  noStock: z.boolean().optional(),
  service: z.number(),
  serviceRange: rangeSchema.optional(),
  /** Under a forecast, for up to a year. `month` is YYYY-MM, and `demand` the units asked for in it. */
  serviceByMonth: z
    .array(z.object({ month: z.string(), service: z.number(), demand: z.number() }))
    .optional(),
  /** One-sided, at the scenario's confidence. */
  serviceLowerBound: z.number(),
  serviceTarget: z.number().optional(),
  /** Also true where there is no target. */
  meetsTarget: z.boolean(),
  unmet: unmetSchema.optional(),
  /** `unmet` as a sentence for the planner: see present/reasons.ts. */
  unmetReason: z.string().optional(),
  /** Only where the counted days meet the target and the long run does not. */
  longRunService: z.number().optional(),
  /** These two are added when a result is read: see `withBackTest` and `outOfDate`. */
  backTest: testedServiceSchema.optional(),
  outOfDate: z.boolean().optional(),
  cost: costsSchema,
  /** Units on hand on an average evening. */
  averageStock: z.number(),
  /** Units owed on an average evening, plus units lost on an average day. */
  averageShortage: z.number(),
  /** Orders placed over the counted days. */
  orders: z.number(),
  /** Mean units a day asked of this facility, by its customers and by all those below it. */
  dailyDemand: z.number(),
});

/** Why a re-plan changes today's R and Q, or does not. `forecast` and `recent` are units a week. */
const changeCauseSchema = z.discriminatedUnion('code', [
  z.object({ code: z.enum(['kept', 'locked', 'no-stock', 'network', 'runs-lean']) }),
  z.object({
    code: z.enum(['demand-up', 'demand-down']),
    weeks: z.number(),
    forecast: z.number(),
    recent: z.number(),
  }),
  coded('peak', { from: z.string(), forecast: z.number(), recent: z.number() }),
  /** What today's R and Q would give. */
  z.object({
    code: z.enum(['target-missed', 'above-target']),
    service: z.number(),
    target: z.number(),
  }),
  coded('missed-below', { count: z.number() }),
  coded('cheaper', { saving: z.number() }),
]);

const valuesSchema = scheduleRowSchema.omit({ from: true });
const planChangeSchema = z.object({
  facility: z.string(),
  /** Both on the as-of date. */
  before: valuesSchema,
  after: valuesSchema,
  causes: z.array(changeCauseSchema),
  /** `causes` as sentences. */
  reason: z.string().optional(),
});

const outcomeSchema = z.object({
  feasible: z.boolean(),
  /** A target that is met in the counted period is missed once the stated start has worn off. */
  missesInLongRun: z.boolean().optional(),
  /** `halfWidth` is that of the two-sided interval of `total`, at the scenario's confidence. */
  cost: costsSchema.extend({ halfWidth: z.number(), range: rangeSchema.optional() }),
  /** In file order, without the sources. */
  facilities: z.array(facilityResultSchema),
});

export const stopReasons = {
  converged: 'No further step lowered the cost.',
  'effort-spent': 'The search did all the work that the chosen effort allows.',
  'step-too-small': 'Even the shortest step no longer lowered the cost.',
  'iteration-limit': 'The search used all the steps it was allowed.',
  'no-feasible-plan': 'No plan was found that meets every target.',
  'current-is-best': 'No plan was found that beats the current one.',
  'all-locked': 'Every facility is locked, so there was nothing to choose.',
  stopped: 'Stopped early; this is the best plan found until then.',
} as const;
export type StopReason = keyof typeof stopReasons;

export const itemResultSchema = outcomeSchema.extend({
  id: z.string(),
  /** The current plan on the same replications. `saving` is its cost less this plan's, paired. */
  current: outcomeSchema
    .extend({ saving: z.object({ amount: z.number(), halfWidth: z.number() }) })
    .optional(),
  /** After a search under a forecast, where there is a current plan: one for each facility. */
  changes: z.array(planChangeSchema).optional(),
  /** A search found this plan, and it has since been adopted as the current one. */
  wasOptimised: z.literal(true).optional(),
  /** Absent where a given plan was only evaluated. */
  search: z
    .object({
      method: z.enum(['auto', 'linearization']),
      effort: z.enum(['quick', 'normal', 'thorough']),
      stopReason: z.enum(Object.keys(stopReasons) as [StopReason, ...StopReason[]]),
      /** Simulated facility-days. */
      work: z.number(),
      /** The search's own estimate of its best cost, against the share of the run done. */
      convergence: z.array(z.object({ fraction: z.number(), cost: z.number() })),
    })
    .optional(),
  /** Under a forecast, the first of the counted days. */
  asOf: z.string().optional(),
  replications: z.number(),
  days: z.number(),
  warmupDays: z.number().optional(),
  seed: z.number(),
  confidence: z.number(),
  /** What did the calculating, such as `cpu-avx512` or `cuda`. */
  backend: z.string(),
  notes: z.array(noteSchema).optional(),
  /** `notes` as sentences. Results saved before there were codes have only these. */
  notices: z.array(z.string()),
});

export type ScheduleRow = z.infer<typeof scheduleRowSchema>;
export type ChangeCause = z.infer<typeof changeCauseSchema>;
export type PlanChange = z.infer<typeof planChangeSchema>;
export type Costs = z.infer<typeof costsSchema>;
export type Unmet = z.infer<typeof unmetSchema>;
export type Note = z.infer<typeof noteSchema>;
export type FacilityResult = z.infer<typeof facilityResultSchema>;
export type Outcome = z.infer<typeof outcomeSchema>;
export type ItemResult = z.infer<typeof itemResultSchema>;

export const phases = {
  start: 'Finding a first plan',
  explore: 'Trying different kinds of plan',
  refine: 'Fine-tuning',
  calibrate: 'Securing the service targets',
  check: 'Checking on fresh demand',
} as const;
export type Phase = keyof typeof phases;

export interface Progress {
  phase: Phase;
  /** The share of the run that is done, from 0 to 1. */
  fraction: number;
  bestCost: number;
  targetsMet: number;
  targets: number;
}

/** One facility's evening stock on each counted day, over many replications. */
export interface StockBand {
  /** The 5th, 50th and 95th percentile of stock on hand less backlog. */
  low: number[];
  median: number[];
  high: number[];
  /** One replication: stock on hand less backlog, and the level that is compared with R. */
  sample: number[];
  sampleTriggerLevel: number[];
}

/** One facility on one evening. Day 1 is the first counted day. */
export interface TraceRow {
  day: number;
  facility: string;
  onHand: number;
  backlog: number;
  ordered: number;
  demand: number;
  received: number;
  givenOut: number;
  lost: number;
}

/** As opposed to a plan that was typed, or is only the one in use. */
export const isOptimised = ({ search, wasOptimised }: ItemResult): boolean =>
  !!(search ?? wasOptimised);
