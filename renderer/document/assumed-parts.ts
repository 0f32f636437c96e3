// `assumed` names a whole field, such as `demand`, or those of its parts that nobody has entered.
import type { Facility } from '../../main/model/facility-schema';
import type { FacilityField } from './facility-fields';

export function isAssumed({ assumed }: Facility, { key, root }: FacilityField): boolean {
  return assumed !== undefined && (assumed.includes(key) || assumed.includes(root));
}

/** The parts of `written`, the group's new value, that stay assumed when `field` is entered. */
export function stillAssumed(before: Facility, field: FacilityField, written: unknown): string[] {
  const { key, root } = field;
  if (key === root || !written || 'values' in (written as object)) return [];
  const old = before[root] as object | undefined;
  const isPoisson = (written as { kind?: string }).kind === 'poisson';
  // An assumed Poisson pattern is an assumed variation, and a chosen one settles it.
  const names = [...Object.keys(written), ...(isPoisson && key !== 'demand.kind' ? ['sd'] : [])];
  const parts = names
    .map((name) => `${root}.${name}`)
    .filter((part) => old && part !== key && isAssumed(before, { ...field, key: part }));
  // Once every figure is the user's, the pattern is accepted with them.
  return parts.some((part) => part !== 'demand.kind') ? parts : [];
}
