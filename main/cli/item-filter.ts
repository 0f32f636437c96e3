// `--class` and `--group`, which narrow `--item`.
import type { CheckedScenario } from '../files/scenario-file';
import { rankItems } from '../forecast/rank-items';
import { selectItems } from '../jobs/item-selection';
import { abcClasses, groupsIn, passes, type AbcClass } from '../model/abc';
import { InputError } from '../model/input-error';
import { codeFinder } from '../model/references';
import type { Scenario } from '../model/scenario';
import { plainNumbers } from '../present/numbers';
import type { RunFlags } from './flags';

export type ItemFlags = Pick<RunFlags, 'item' | 'class' | 'group'>;

export function classNamed(flag: string, name: string): AbcClass {
  const found = abcClasses.find((known) => known === name.trim().toUpperCase());
  if (found) return found;
  throw new InputError(
    `${flag}: There is no class "${name}". Choose from ${abcClasses.join(', ')}.`,
  );
}

export function groupNamed(
  flag: string,
  name: string,
  items: readonly { group?: string }[] = [],
): string {
  const groups = groupsIn(items);
  const found = groups.find((known) => known.normalize() === name.normalize());
  if (found !== undefined) return found;
  const known = plainNumbers.listed(
    groups.map((group) => `"${group}"`),
    10,
  );
  throw new InputError(
    `${flag}: There is no item group "${name}". The scenario has: ${known || 'none'}.`,
  );
}

/** The codes of the items asked for, or undefined for all. */
export function itemIdsAsked(scenario: Scenario, flags: ItemFlags): string[] | undefined {
  if (!flags.class && !flags.group) return flags.item;
  const filter = {
    classes: flags.class
      ?.flatMap((list) => list.split(','))
      .map((name) => classNamed('--class', name)),
    groups: flags.group?.map((name) => groupNamed('--group', name, scenario.items)),
  };
  const { items } = rankItems(scenario);
  const passing = new Map(items.map((item) => [item.id, passes(item, filter)]));
  // An unknown code stays, to be refused as such.
  const asked = flags.item?.map(codeFinder(items)) ?? [...passing.keys()];
  const ids = asked.filter((id) => passing.get(id) !== false);
  if (ids.length > 0) return ids;
  throw new InputError('No item is in the class and group that were asked for.');
}

/** `selectItems` for the flags that `addItemFlag` adds. */
export function itemsAsked(
  { scenario, problems }: CheckedScenario,
  flags: ItemFlags,
  path: string,
): ReturnType<typeof selectItems> & { itemIds?: string[] } {
  // Items can be ranked only in a scenario that can run.
  if (flags.class || flags.group) selectItems(scenario, problems, undefined, path);
  const itemIds = itemIdsAsked(scenario, flags);
  return { itemIds, ...selectItems(scenario, problems, itemIds, path) };
}
