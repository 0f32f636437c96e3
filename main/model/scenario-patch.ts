import { z } from 'zod';
import type { Scenario } from './scenario';

const index = z.number().int().min(0);
const listPatchSchema = z.array(
  z.union([z.strictObject({ from: index, count: index }), z.strictObject({ add: z.unknown() })]),
);
type ListPatch = z.infer<typeof listPatchSchema>;

/** A scenario told in terms of an earlier one, so that an edit to a large one is a small message. */
export const scenarioPatchSchema = z.strictObject({
  /** The earlier scenario's other fields that are unchanged, and then those that are new. */
  keep: z.array(z.string()),
  set: z.record(z.string(), z.unknown()),
  facilities: listPatchSchema,
  items: listPatchSchema.optional(),
  results: listPatchSchema.optional(),
  backTests: listPatchSchema.optional(),
});
export type ScenarioPatch = z.infer<typeof scenarioPatchSchema>;

function diffList(before: readonly object[] = [], after: readonly object[]): ListPatch {
  if (before === after) return [{ from: 0, count: after.length }];
  const places = new Map(before.map((entry, place) => [entry, place]));
  const patch: ListPatch = [];
  for (const entry of after) {
    const from = places.get(entry);
    const last = patch.at(-1);
    if (from === undefined) patch.push({ add: entry });
    else if (last && 'from' in last && last.from + last.count === from) last.count++;
    else patch.push({ from, count: 1 });
  }
  return patch;
}

function patchList<T>(before: readonly T[] = [], patch: ListPatch): T[] {
  return patch.flatMap((part) =>
    'from' in part ? before.slice(part.from, part.from + part.count) : [part.add as T],
  );
}

function otherFields(scenario: Scenario | undefined): Map<string, unknown> {
  const fields = new Map<string, unknown>(Object.entries(scenario ?? {}));
  for (const list of ['facilities', 'items', 'results']) fields.delete(list);
  return fields;
}

/** Parts are compared by identity: documents are immutable and share what an edit left alone. */
export function diffScenario(before: Scenario | undefined, after: Scenario): ScenarioPatch {
  const earlier = otherFields(before);
  const fields = [...otherFields(after)].filter(([, value]) => value !== undefined);
  return {
    keep: fields.filter(([key, value]) => earlier.get(key) === value).map(([key]) => key),
    set: Object.fromEntries(fields.filter(([key, value]) => earlier.get(key) !== value)),
    facilities: diffList(before?.facilities, after.facilities),
    items: after.items && diffList(before?.items, after.items),
    results: after.results && diffList(before?.results?.items, after.results.items),
    backTests:
      after.results?.backTests && diffList(before?.results?.backTests, after.results.backTests),
  };
}

export function patchScenario(before: Scenario, patch: ScenarioPatch): Scenario {
  const kept = [...otherFields(before)].filter(([key]) => patch.keep.includes(key));
  return {
    ...Object.fromEntries(kept),
    ...patch.set,
    facilities: patchList(before.facilities, patch.facilities),
    ...(patch.items && { items: patchList(before.items, patch.items) }),
    ...(patch.results && {
      results: {
        items: patchList(before.results?.items, patch.results),
        ...(patch.backTests && {
          backTests: patchList(before.results?.backTests, patch.backTests),
        }),
      },
    }),
  } as Scenario;
}

/** A scenario of only what the patch brings in, which is all that needs to be checked. */
export function newParts(patch: ScenarioPatch, before: Scenario): unknown {
  return patchScenario({ ...before, facilities: [], items: [], results: undefined }, patch);
}
