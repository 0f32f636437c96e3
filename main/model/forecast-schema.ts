import { z } from 'zod';
import { field, identifier, quantity, text, whole } from './fields';
import { limits } from './limits';

const USUAL_REPLAN_DAYS = 28;

const date = (label: string, help: string): z.ZodISODate => field(z.iso.date(), { label, help });
const span = {
  from: date('From', 'The first day.'),
  to: date('To', 'The last day, which is included.'),
};

export const leftOutReasons = {
  'out-of-stock': 'Out of stock',
  closed: 'Closed',
  unrecorded: 'Not recorded',
  'before-launch': 'Before launch',
  promotion: 'Promotion or holiday',
} as const;
export type LeftOutReason = keyof typeof leftOutReasons;

/** Periods of a sales history whose figures do not show ordinary demand. */
export const leftOutSchema = z.strictObject({
  /** An index into the history's values. */
  first: whole(0, limits.seriesValues),
  count: whole(1, limits.seriesValues),
  reason: z.enum(Object.keys(leftOutReasons) as [LeftOutReason, ...LeftOutReason[]]),
  /** How much of each period is affected, where it is not all: 2 days of a week is 2/7. */
  share: z.number().gt(0).max(1).optional(),
});

export const forecastOverrideSchema = z.strictObject({
  ...span,
  units: field(quantity, {
    label: 'Your forecast',
    unit: 'units',
    help: 'Expected demand over all these days together. It replaces the calculated forecast.',
  }),
});

export const eventSchema = z.strictObject({
  name: field(text, { label: 'Name', help: 'What happens, such as "Spring sale".' }).optional(),
  ...span,
  uplift: field(z.number().min(-1).max(limits.uplift), {
    label: 'Uplift',
    unit: '%',
    help: 'Extra demand on these days: 50% is half as much again, and -100% is closed. Leave it out to use what past events of the same name gave.',
  }).optional(),
  item: field(identifier, {
    label: 'Item',
    help: 'An item code or an item group. Leave it out for all items.',
  }).optional(),
  facility: field(identifier, {
    label: 'Place',
    help: 'A facility code, which includes all below it. Leave it out for all places.',
  }).optional(),
});

export const forecastSchema = z.strictObject({
  enabled: field(z.boolean(), {
    label: 'Plan from a forecast',
    help: 'Follow the trend and season in the sales history. When off, demand is taken to be steady.',
    default: false,
  }).optional(),
  asOf: date(
    'Plan from',
    'The first day of the plan. Leave it out for the day after the last sales.',
  ).optional(),
  replanDays: field(whole(1, limits.replanDays), {
    label: 'Plan again every',
    unit: 'days',
    help: 'How often you import new sales and optimise again. Longer gaps need more safety stock.',
    default: USUAL_REPLAN_DAYS,
  }).optional(),
  historyMonths: field(whole(1, limits.historyMonths), {
    label: 'Use the last',
    unit: 'months',
    help: 'Older sales are ignored. Leave it out to use them all.',
    whenEmpty: 'All',
  }).optional(),
});

export const eventsSchema = field(z.array(eventSchema).max(limits.events), {
  label: 'Promotions and holidays',
  help: 'Past ones are taken out of the history, and coming ones are added to the forecast.',
});

export type LeftOut = z.infer<typeof leftOutSchema>;
export type ForecastOverride = z.infer<typeof forecastOverrideSchema>;
export type DemandEvent = z.infer<typeof eventSchema>;
export type ForecastSettings = z.infer<typeof forecastSchema>;

export const replanDaysOf = ({ forecast }: { forecast?: ForecastSettings }): number =>
  forecast?.replanDays ?? USUAL_REPLAN_DAYS;
