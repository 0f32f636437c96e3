import type { z } from 'zod';
import { parseValue, Refusal, specOf } from '../document/value-spec';

/** A number typed outside the scenario's own fields, or why it is refused. Neither where it is empty. */
export function typedNumber(schema: z.ZodType, text: string): { value?: number; error?: string } {
  try {
    return { value: parseValue(specOf(schema), text) as number | undefined };
  } catch (error) {
    if (error instanceof Refusal) return { error: error.message };
    throw error;
  }
}
