import { InputError } from '../model/input-error';
import { itemsOf } from '../model/item-model';
import { describeProblem, describeProblems, type Problem } from '../model/problems';
import { codeFinder } from '../model/references';
import type { Item, Scenario } from '../model/scenario';

export interface ItemFailure {
  id: string;
  message: string;
}

function itemsNamed(scenario: Scenario, ids: readonly string[] | undefined): Item[] {
  const items = itemsOf(scenario);
  if (!ids) return items;
  const known = new Set(items.map(({ id }) => id));
  const wanted = new Set(ids.map(codeFinder(items)));
  const unknown = [...wanted].find((id) => !known.has(id));
  if (unknown !== undefined) throw new InputError(`The scenario has no item "${unknown}".`);
  return items.filter(({ id }) => wanted.has(id));
}

/**
 * Parts the items asked for into those that can run and those with errors of their own.
 * Throws where an error is the whole scenario's, or nothing is left to run.
 */
export function selectItems(
  scenario: Scenario,
  problems: readonly Problem[],
  ids?: readonly string[],
  fileName?: string,
): { items: Item[]; failures: ItemFailure[] } {
  const errors = problems.filter(({ severity }) => severity === 'error');
  // Without a sound code, an item's results could not be told from another's.
  const isShared = ({ item, facility, field, malformed }: Problem): boolean =>
    item === undefined || !!malformed || (facility === undefined && field === 'id');
  if (errors.some(isShared)) throw new InputError(describeProblems(errors, fileName));

  const asked = itemsNamed(scenario, ids);
  const own = new Map(asked.map(({ id }) => [id as string | undefined, [] as Problem[]]));
  for (const error of errors) own.get(error.item)?.push(error);
  const items = asked.filter(({ id }) => own.get(id)?.length === 0);
  if (items.length === 0 && asked.length > 0) {
    throw new InputError(describeProblems([...own.values()].flat(), fileName));
  }
  const failures = asked.flatMap(({ id }) => {
    const lines = (own.get(id) ?? []).map((error) =>
      describeProblem({ ...error, item: undefined }),
    );
    return lines.length > 0 ? { id, message: lines.slice(0, 3).join(' ') } : [];
  });
  return { items, failures };
}
