import type { z } from 'zod';
import {
  demandSchema,
  facilitySchema,
  leadTimeRangeSchema,
  leadTimeValuesSchema,
  reorderRuleSchema,
  type Demand,
  type Facility,
  type LeadTime,
} from '../../main/model/facility-schema';
import { fieldInfo, given } from '../../main/model/fields';
import { demandMoments } from '../../main/model/moments';
import type { Scenario } from '../../main/model/scenario';
import { stockSchema } from '../../main/model/stock-schema';
import { parseWeekdays, weekdaysText } from '../../main/model/weekdays';
import { localToday } from './date-text';
import { forecastStart } from './forecast-driven';
import { Refusal, specOf, type Value, type ValueSpec } from './value-spec';

/** One value of a facility: a column in the table and a field in the side panel. */
export interface FacilityField extends ValueSpec {
  /** The dotted path that problems name it by. */
  key: string;
  /** The facility's own field that holds it, which an item inherits or replaces as a whole. */
  root: keyof Facility;
  read: (facility: Facility) => Value;
  /** What other fields imply for it, where it has no value itself. */
  derive?: (facility: Facility) => number | undefined;
  /** The new value of `root`. `null` says "none", even where an item would inherit one. */
  write: (facility: Facility, value: Value, scenario: Scenario) => unknown;
}

type Parts = Record<string, Value>;

function plain(key: keyof Facility): FacilityField {
  const read = (facility: Facility): Value => facility[key] as Value;
  return { ...specOf(facilitySchema.shape[key]), key, root: key, read, write: (_, value) => value };
}

/** A part may be missing for a while: the problems list asks for it. */
function withPart(whole: object | undefined, name: string, value: Value): object | undefined {
  const parts = given({ ...whole, [name]: value });
  return Object.keys(parts).length > 0 ? parts : undefined;
}

function part(
  root: 'demand' | 'leadTime' | 'current' | 'stock',
  name: string,
  schema: z.ZodType,
  more: Partial<FacilityField> = {},
): FacilityField {
  return {
    ...specOf(schema),
    key: `${root}.${name}`,
    root,
    read: (facility) => (facility[root] as Parts | undefined)?.[name],
    write: (facility, value) => withPart(facility[root], name, value),
    ...more,
  };
}

const rounded = (value: number): number | undefined =>
  Number.isFinite(value) ? +value.toPrecision(4) : undefined;

function meanAndSd(demand: Demand | undefined): { mean?: number; sd?: number } {
  if (!demand || 'sd' in demand) return { mean: demand?.mean, sd: demand?.sd };
  const { mean, variance } = demandMoments(demand);
  return {
    mean: 'values' in demand ? rounded(mean) : demand.mean,
    sd: rounded(Math.sqrt(variance)),
  };
}

const NO_DEMAND = 'none';

/** Carries over all that the new pattern can use. */
function withKind({ demand, salesHistory }: Facility, kind: Value): unknown {
  if (kind === undefined) return undefined;
  if (kind === NO_DEMAND) return null;
  if (kind === 'history' || kind === 'replay') {
    const sales = salesHistory?.period === 'day' ? salesHistory.values : [];
    return { kind, values: demand && 'values' in demand ? demand.values : sales };
  }
  const { mean, sd } = meanAndSd(demand);
  return given({ kind, mean, sd: kind === 'poisson' ? undefined : sd });
}

function demandMoment(name: 'mean' | 'sd'): FacilityField {
  return part('demand', name, demandSchema.options[0].shape[name], {
    derive: ({ demand }) => meanAndSd(demand)[name],
    write({ demand }, value) {
      const hasFigures = demand && 'values' in demand;
      const follows = hasFigures || (demand?.kind === 'poisson' && name === 'sd');
      if (value === undefined && (follows || !demand)) return demand;
      if (!follows) return withPart(demand ?? { kind: 'normal' }, name, value);
      const source = hasFigures ? 'the daily figures' : 'the average in a Poisson pattern';
      throw new Refusal(`Follows from ${source}. Choose another demand pattern to set it.`);
    },
  });
}

function rangeOf(leadTime: LeadTime | undefined): { min?: number; max?: number } {
  if (!leadTime || !('values' in leadTime)) return leadTime ?? {};
  const sorted = leadTime.values.toSorted((a, b) => a - b);
  return { min: sorted[0], max: sorted.at(-1) };
}

function leadTimeBound(name: 'min' | 'max'): FacilityField {
  return part('leadTime', name, leadTimeRangeSchema.shape[name], {
    derive: ({ leadTime }) => rangeOf(leadTime)[name],
    write({ leadTime }, value) {
      if (value === undefined) return withPart(leadTime, name, value);
      return { min: value, max: value, ...given(rangeOf(leadTime)), [name]: value };
    },
  });
}

/**
 * Orders are for the day of the newest count. Under a forecast a typed one is therefore dated like
 * an imported one, or a single correction would move that day and make all other counts old.
 */
function countDate(scenario: Scenario, before = ''): string {
  const [start, today] = [forecastStart(scenario), localToday()];
  if (start === undefined || start > today) return today;
  return before > start ? before : start;
}

/** A count is all or nothing: without what is on hand, stock is unknown and not zero. */
function stockPart(name: keyof typeof stockSchema.shape): FacilityField {
  return part('stock', name, stockSchema.shape[name], {
    whenEmpty: 'Unknown',
    default: undefined,
    derive: ({ stock }) => (stock && name === 'backlog' ? 0 : undefined),
    write({ stock }, value, scenario) {
      if (name === 'onHand') {
        if (value === stock?.onHand) return stock;
        return value === undefined
          ? undefined
          : { ...stock, onHand: value, date: countDate(scenario, stock?.date) };
      }
      if (!stock) throw new Refusal('Enter what is on hand first.');
      if (name === 'date' && value === undefined)
        throw new Refusal('A count needs its date. To remove the count, empty On hand.');
      return withPart(stock, name, value);
    },
  });
}

/** A list in the file, and a line of text to type. */
const orderWeekdaysField: FacilityField = {
  ...fieldInfo(facilitySchema.shape.orderWeekdays),
  type: 'text',
  key: 'orderWeekdays',
  root: 'orderWeekdays',
  read: ({ orderWeekdays }) => orderWeekdays && weekdaysText(orderWeekdays),
  write(_, text) {
    const days = text === undefined ? undefined : parseWeekdays(String(text));
    if (text !== undefined && !days) throw new Refusal('Must name weekdays, such as Mon, Thu.');
    return days;
  },
};

const kindSpec = specOf(demandSchema);

export const facilityFields: FacilityField[] = [
  plain('id'),
  plain('name'),
  plain('supplier'),
  part('demand', 'kind', demandSchema, {
    help: 'How customers buy here.',
    choices: { [NO_DEMAND]: 'No customers', ...kindSpec.choices },
    default: NO_DEMAND,
    write: withKind,
  }),
  demandMoment('mean'),
  demandMoment('sd'),
  leadTimeBound('min'),
  leadTimeBound('max'),
  plain('unitCost'),
  plain('holdingRate'),
  ...(['holdingCost', 'orderCost', 'shortageCost', 'serviceTarget'] as const).map(plain),
  ...(['onHand', 'backlog', 'date'] as const).map(stockPart),
  part('current', 'reorderPoint', reorderRuleSchema.shape.reorderPoint, {
    label: 'Current reorder point',
  }),
  part('current', 'orderQuantity', reorderRuleSchema.shape.orderQuantity, {
    label: 'Current order quantity',
  }),
  ...(['locked', 'policy', 'reviewDays'] as const).map(plain),
  orderWeekdaysField,
  ...(['minOrder', 'maxOrder', 'packSize', 'maxCoverDays', 'initialStock'] as const).map(plain),
  {
    ...plain('minOrderValue'),
    whenEmpty: 'Not given',
    write({ supplier }, value) {
      if (supplier !== undefined && value !== undefined)
        throw new Refusal('Only a source has one. Enter it at the source that is ordered from.');
      return value;
    },
  },
  part('demand', 'values', demandSchema.options[4].shape.values, {
    write({ demand }, values) {
      if (demand && 'values' in demand) return { ...demand, values: values ?? [] };
      return values ? { kind: 'history', values } : demand;
    },
  }),
  part('leadTime', 'values', leadTimeValuesSchema.shape.values, {
    write({ leadTime }, values) {
      if (values) return { values };
      return leadTime && 'values' in leadTime
        ? withPart(rangeOf(leadTime), 'values', undefined)
        : leadTime;
    },
  }),
];

export const fieldsByKey = new Map(facilityFields.map((field) => [field.key, field]));

/** Not a field of the facility: an item that is not stocked there has `null` in its place. */
export const stockedField = {
  key: 'stocked',
  type: 'boolean',
  label: 'Stocked',
  help: 'Whether this facility carries the item.',
} satisfies ValueSpec & { key: string };

/** The field that shows a problem at `path`, which may name a whole group or one figure of a list. */
export function fieldAt(path = 'id'): FacilityField | undefined {
  const [root, name] = path.split('.');
  return fieldsByKey.get(`${root}.${name}`) ?? facilityFields.find((field) => field.root === root);
}
