import { computed, onScopeDispose, shallowRef, watch, type ComputedRef, type Ref } from 'vue';
import { modelOf } from '../../main/forecast/model-of';
import type { Facility } from '../../main/model/facility-schema';
import { fingerprint } from '../../main/model/fingerprint';
import { linkProblems } from '../../main/model/forecast-problems';
import { itemsOf } from '../../main/model/item-model';
import { describeProblem, findItemProblems, type Problem } from '../../main/model/problems';
import { isUpToDate, type SavedItem } from '../../main/model/saved-results';
import type { Item, Scenario } from '../../main/model/scenario';

export interface ItemCheck {
  problems: Problem[];
  /** Absent where an error keeps the item from being run. */
  fingerprint?: string;
}

const checksumHolds = new WeakMap<SavedItem, boolean>();

/** `isUpToDate`, for asking about every item after each edit. Entries never change in the page. */
export function isFresh(saved: SavedItem, check: ItemCheck | undefined): boolean {
  if (saved.fingerprint !== check?.fingerprint) return false;
  if (!checksumHolds.has(saved)) checksumHolds.set(saved, isUpToDate(saved, saved.fingerprint));
  return checksumHolds.get(saved) === true;
}

const SLICE_MS = 12;

function checkItem(scenario: Scenario, item: Item): ItemCheck {
  const problems = findItemProblems(
    scenario.items?.length ? { ...scenario, items: [item] } : scenario,
  );
  if (problems.some(({ severity }) => severity === 'error')) return { problems };
  return { problems, fingerprint: fingerprint(modelOf(scenario, item)) };
}

function sameExcept<T extends object>(a: T, b: T, ...ignored: (keyof T)[]): boolean {
  const keys = Object.keys({ ...a, ...b }) as (keyof T)[];
  return keys.every((key) => a[key] === b[key] || ignored.includes(key));
}

/** Whether all that the items inherit is unchanged. Moving a facility changes nothing for them. */
function sameBase(a: Scenario, b: Scenario): boolean {
  const sameFacility = (facility: Facility, index: number): boolean =>
    facility === b.facilities[index] || sameExcept(facility, b.facilities[index], 'position');
  return (
    sameExcept(a, b, 'items', 'facilities') &&
    a.facilities.length === b.facilities.length &&
    a.facilities.every(sameFacility)
  );
}

function mergeProblems(items: Item[], checks: (ItemCheck | undefined)[]): Problem[] {
  const merged = new Map<string, Problem>();
  const seen = new Set<string>();
  items.forEach(({ id }, index) => {
    const message = 'Duplicate code: each must be used only once.';
    const duplicate: Problem[] = seen.has(id)
      ? [{ severity: 'error', item: id, field: 'id', message }]
      : [];
    seen.add(id);
    for (const problem of [...duplicate, ...(checks[index]?.problems ?? [])]) {
      merged.set(describeProblem(problem), problem);
    }
  });
  return [...merged.values()];
}

export interface ItemChecks {
  items: ComputedRef<Item[]>;
  /** Checks the item now if that has not been done yet. */
  checkOf: (item: Item) => ItemCheck;
  /** One for each of `items`; undefined while it waits its turn. */
  checks: ComputedRef<(ItemCheck | undefined)[]>;
  problems: ComputedRef<Problem[]>;
}

/**
 * Checking 10,000 items takes seconds, so an item is checked again only when it or what it
 * inherits changes, and in short slices that leave the window responsive.
 */
export function useItemChecks(scenario: Ref<Scenario>): ItemChecks {
  const soleItem = itemsOf({ ...scenario.value, items: [] });
  const items = computed(() => (scenario.value.items?.length ? scenario.value.items : soleItem));
  const cache = computed<{ base: Scenario; byItem: WeakMap<Item, ItemCheck> }>((previous) =>
    previous && sameBase(previous.base, scenario.value)
      ? previous
      : { base: scenario.value, byItem: new WeakMap() },
  );

  function checkOf(item: Item): ItemCheck {
    const check = cache.value.byItem.get(item) ?? checkItem(scenario.value, item);
    cache.value.byItem.set(item, check);
    return check;
  }

  const scansDone = shallowRef(0);
  let timer: ReturnType<typeof setTimeout> | undefined;
  function scan(from: number): void {
    const deadline = performance.now() + SLICE_MS;
    let index = from;
    do checkOf(items.value[index++]);
    while (index < items.value.length && performance.now() < deadline);
    if (index < items.value.length) timer = setTimeout(() => scan(index));
    else scansDone.value++;
  }
  watch(
    [cache, items],
    () => {
      clearTimeout(timer);
      scan(0);
    },
    { immediate: true, flush: 'sync' },
  );
  onScopeDispose(() => clearTimeout(timer), true);

  const checks = computed(() => {
    void scansDone.value;
    return items.value.map((item) => cache.value.byItem.get(item));
  });
  const links = computed(() => linkProblems(scenario.value));
  const problems = computed(() => [...mergeProblems(items.value, checks.value), ...links.value]);
  return { items, checkOf, checks, problems };
}
