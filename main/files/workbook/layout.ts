import { z } from 'zod';
import { facilitySchema, overrideSchema } from '../../model/facility-schema';
import { fieldInfo, unwrap, type FieldInfo } from '../../model/fields';
import { itemSchema, scenarioSchema } from '../../model/scenario';

export const sheetNames = {
  settings: 'Settings',
  facilities: 'Facilities',
  items: 'Items',
  overrides: 'Item differences',
  longValues: 'Long values',
} as const;

/** A value that has a cell of its own. The schema gives them, so no field can be forgotten. */
export interface Leaf extends Partial<FieldInfo> {
  path: string[];
  type: 'number' | 'whole' | 'boolean' | 'text' | 'numbers' | 'weekdays' | 'json';
  /** The column's header, or on the settings sheet the row's. */
  header: string;
}

function typeOf(schema: z.ZodType): Leaf['type'] {
  if (schema === unwrap(facilitySchema.shape.orderWeekdays)) return 'weekdays';
  if (schema instanceof z.ZodLiteral) return typeof schema.value === 'number' ? 'number' : 'text';
  if (schema instanceof z.ZodArray)
    return unwrap(schema.element as z.ZodType) instanceof z.ZodNumber ? 'numbers' : 'json';
  if (schema instanceof z.ZodNumber && schema.format === 'safeint') return 'whole';
  const { type } = schema.def;
  if (type === 'number' || type === 'boolean') return type;
  return type === 'string' || type === 'enum' ? 'text' : 'json';
}

function leavesOf(schema: z.ZodType, path: string[] = [], outer: Partial<FieldInfo> = {}): Leaf[] {
  const inner = unwrap(schema);
  const own = fieldInfo(inner);
  const info = own.label
    ? own
    : {
        label:
          path.length > 1 && path.at(-1) !== 'kind'
            ? `${outer.label}: ${path.at(-1)}`
            : (outer.label ?? path[0]),
      };
  const isGroup =
    path[0] !== 'results' && (inner instanceof z.ZodObject || inner instanceof z.ZodUnion);
  if (!isGroup) {
    const unit = 'unit' in info && info.unit && info.unit !== '%' ? ` (${info.unit})` : '';
    return [{ ...info, path, type: typeOf(inner), header: `${info.label}${unit}` }];
  }
  const forms = (inner instanceof z.ZodUnion ? inner.options : [inner]) as z.ZodObject[];
  const parts = new Map(forms.flatMap((form) => Object.entries(form.shape)));
  return [...parts].flatMap(([name, part]) =>
    leavesOf(part, [...path, name], path.length > 0 ? info : {}),
  );
}

export const settingLeaves = leavesOf(scenarioSchema.omit({ facilities: true, items: true }));
export const facilityLeaves = leavesOf(facilitySchema);
export const itemLeaves = leavesOf(itemSchema.omit({ facilities: true }));
export const overrideLeaves = leavesOf(overrideSchema);
export const overrideKeys = ['Item code', 'Facility code', 'Stocked'] as const;

/** An item takes an inherited value away. */
export const NONE = '(none)';
/** The row that lists groups which are present but empty, so that even those come back. */
export const EMPTY_GROUPS = 'Empty groups';
/** A cell holds 32,767 characters. */
export const CELL_LENGTH = 32_000;

export const longValueLink = (first: number, last: number): string =>
  `(${sheetNames.longValues}, rows ${first} to ${last})`;
export const longValueRows = (text: string): number[] | undefined =>
  /^\(Long values, rows (\d+) to (\d+)\)$/.exec(text)?.slice(1).map(Number);

/** JSON without the characters that a workbook's XML cannot hold or would trim. */
export const safeJson = (value: unknown): string =>
  JSON.stringify(value).replace(
    /[\u007f-\u009f\ufeff\ufffe\uffff]/g,
    (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** Text goes in quotes where a bare cell would lose something or mean something else. */
export function cellOfText(text: string): string {
  const isFragile = /^$|^["\s]|\s$|[\p{Cc}\p{Cs}\ufffe\uffff]/u.test(text);
  return isFragile || text === NONE || longValueRows(text) ? safeJson(text) : text;
}

export function textOfCell(text: string): string {
  try {
    return /^".*"$/s.test(text) ? JSON.parse(text) : text.trim();
  } catch {
    return text;
  }
}
