import { isDeepStrictEqual } from 'node:util';
import { stockingSchema, type Facility, type Override } from '../../../model/facility-schema';
import { fieldInfo } from '../../../model/fields';
import type { Item, Scenario } from '../../../model/scenario';
import { describePair, type Findings, type Key } from '../readers/findings';
import { counted, listedQuoted } from '../wording';

export type Field = Exclude<keyof Override, 'assumed'>;

export const labelOf = (field: Field): string => fieldInfo(stockingSchema.shape[field]).label;

function shown(value: unknown): string {
  if (value === null || typeof value !== 'object') return String(value ?? 'none');
  if ('values' in value) return `${(value.values as unknown[]).length} figures`;
  return Object.entries(value)
    .map(
      ([name, part]) =>
        `${name.replace('reorderPoint', 'R').replace('orderQuantity', 'Q')} ${typeof part === 'number' ? +part.toPrecision(6) : part}`,
    )
    .join(', ');
}

/** A copy of the scenario that takes the imported values, and notes what they change. */
export class Draft {
  facilities = new Map<string, Facility>();
  /** By item and facility. `null`: not stocked there. */
  readonly overrides = new Map<string, Map<string, Override | null>>();
  readonly oldFacilities: Map<string, Facility>;
  readonly oldItems: Map<string, Item>;
  private readonly changed = new Map<Field, { set: number; replaced: number; example?: string }>();

  constructor(private readonly findings: Findings) {
    const { base } = findings;
    this.oldFacilities = new Map(base.facilities.map((facility) => [facility.id, facility]));
    this.oldItems = new Map(base.items?.map((item) => [item.id, item]));
    for (const [id, name] of findings.facilities.names) {
      this.facilities.set(id, { id, ...this.oldFacilities.get(id), ...(name && { name }) });
    }
    for (const id of findings.items.names.keys()) {
      const entries = Object.entries(this.oldItems.get(id)?.facilities ?? {});
      this.overrides.set(
        id,
        new Map(entries.map(([facility, override]) => [facility, override && { ...override }])),
      );
    }
  }

  /** The fields written at one level: on the facility, or for one item there. */
  own(item: Key, facility: string): Override | undefined {
    return item === undefined
      ? this.facilities.get(facility)
      : (this.overrides.get(item)?.get(facility) ?? undefined);
  }

  /** The value in force, the item's own or else the facility's. */
  value<F extends Field>(
    item: Key,
    facility: string,
    field: F,
  ): NonNullable<Override[F]> | undefined {
    const own = this.own(item, facility)?.[field];
    return (
      (own === undefined
        ? (this.facilities.get(facility) as Override | undefined)?.[field]
        : own) ?? undefined
    );
  }

  /** Whether somebody gave the value in force, as opposed to its being absent or assumed. */
  isSupplied(item: Key, facility: string, field: Field): boolean {
    const holder = [this.own(item, facility), this.own(undefined, facility)].find(
      (level) => level?.[field] !== undefined,
    );
    return holder !== undefined && !holder.assumed?.includes(field);
  }

  isStocked(item: Key, facility: string): boolean {
    return item === undefined || this.overrides.get(item)?.get(facility) !== null;
  }

  set<F extends Field>(
    item: Key,
    facility: string,
    field: F,
    value: Override[F],
    isAssumed = false,
  ): void {
    const target = this.own(item, facility) ?? {};
    if (item !== undefined) this.overrides.get(item)?.set(facility, target);
    const before = target[field];
    if (value === undefined) Reflect.deleteProperty(target, field);
    else target[field] = value;
    const assumed = [
      ...(target.assumed ?? []).filter((name) => name !== field),
      ...(isAssumed ? [field] : []),
    ];
    if (assumed.length > 0) target.assumed = assumed;
    else delete target.assumed;

    if (
      value === undefined ||
      (isAssumed && before === undefined) ||
      isDeepStrictEqual(before, value)
    )
      return;
    const tally = this.changed.get(field) ?? { set: 0, replaced: 0 };
    this.changed.set(field, tally);
    tally[before === undefined ? 'set' : 'replaced']++;
    if (before !== undefined)
      tally.example ??= `${describePair(item, facility)} from ${shown(before)} to ${shown(value)}`;
  }

  changes(): string[] {
    const added = (
      ids: Iterable<string>,
      old: Map<string, unknown>,
      one: string,
      many: string,
    ): string[] => {
      const fresh = [...ids].filter((id) => !old.has(id));
      return fresh.length > 0
        ? [`Adds ${counted(fresh.length, one, many)}: ${listedQuoted(fresh)}.`]
        : [];
    };
    const renamed = [
      ...[...this.oldFacilities.values()].filter(
        ({ id, name }) => name !== this.facilities.get(id)?.name,
      ),
      ...[...this.oldItems.values()].filter(
        ({ id, name }) => name !== this.findings.items.names.get(id),
      ),
    ];
    return [
      ...added(this.facilities.keys(), this.oldFacilities, 'facility', 'facilities'),
      ...added(this.overrides.keys(), this.oldItems, 'item', 'items'),
      ...(renamed.length > 0 ? [`Names: ${counted(renamed.length, 'value')} replaced.`] : []),
      ...[...this.changed].map(([field, { set, replaced, example }]) => {
        const parts = [
          set > 0 && `${counted(set, 'value')} set`,
          replaced > 0 && `${counted(replaced, 'value')} replaced, such as ${example}`,
        ];
        return `${labelOf(field)}: ${parts.filter(Boolean).join('; ')}.`;
      }),
    ];
  }

  scenario(): Scenario {
    const items = [...this.overrides].map(([id, overrides]): Item => {
      const name = this.findings.items.names.get(id);
      const old = this.oldItems.get(id);
      const hasOwn = overrides.size > 0 || old?.facilities;
      return {
        id,
        ...old,
        ...(name && { name }),
        ...(hasOwn && { facilities: Object.fromEntries(overrides) }),
      };
    });
    return {
      ...this.findings.base,
      facilities: [...this.facilities.values()],
      ...(items.length > 0 && { items }),
    };
  }
}
