import { z } from 'zod';
import { reorderRuleSchema } from './facility-schema';
import { identifier } from './fields';

const datedRows = z
  .array(reorderRuleSchema.extend({ from: z.iso.date() }))
  .min(1)
  .refine(
    (rows) => rows.every(({ from }, at) => at === 0 || from > rows[at - 1].from),
    'The rows of a schedule must be in the order of their dates.',
  );

/** A rule that comes from outside. */
export const scheduledRuleSchema = reorderRuleSchema.extend({
  schedule: datedRows.optional(),
  noStock: z.boolean().optional(),
});

/** The later weeks of an adopted plan. `current` has only its first R and Q. */
export const adoptedScheduleSchema = z.strictObject({
  item: identifier,
  facility: identifier,
  schedule: datedRows,
  noStock: z.boolean().optional(),
});

export type AdoptedSchedule = z.infer<typeof adoptedScheduleSchema>;
