import type { z } from 'zod';
import { version } from '../../../package.json';
import { stockingSchema } from '../../model/facility-schema';
import { fieldInfo, given } from '../../model/fields';
import { settingsOf } from '../../model/item-model';
import { moneySchema } from '../../model/money-schema';
import type { ItemResult } from '../../model/result';
import type { Scenario } from '../../model/scenario';
import { optimizationSchema, rulesSchema, simulationSchema } from '../../model/settings-schema';
import { noticesOf } from '../../present/notices';
import type { PlanRow } from './plan-rows';
import type { Cell, Table } from './table';

/** Label, value and unit, in the words that the app uses. */
function described(schema: z.ZodType, value: unknown): Cell[] {
  const { label, unit, choices, whenEmpty = 'none' } = fieldInfo(schema);
  if (typeof value === 'number') {
    return [label, unit === '%' ? Number((value * 100).toPrecision(12)) : value, unit];
  }
  if (value === undefined || value === null) return [label, whenEmpty, undefined];
  if (typeof value !== 'object') return [label, choices?.[String(value)] ?? String(value), unit];
  const parts = Object.entries(value).map(([name, part]) =>
    Array.isArray(part) ? `${part.length} ${name}` : `${name} ${part}`,
  );
  return [label, parts.join(', '), unit];
}

function settingRows(schema: z.ZodObject, values: object): Cell[][] {
  return Object.entries(values).map(([name, value]) => described(schema.shape[name], value));
}

function runRows(scenario: Scenario, results: readonly ItemResult[]): Cell[][] {
  const { rules, simulation } = settingsOf(scenario);
  // A run may have overridden the scenario's settings, and the result knows what was used.
  const [{ days, seed, confidence, search }] = results;
  const asOf = results.find((result) => result.asOf)?.asOf;
  const replications = results.reduce((least, r) => Math.min(least, r.replications), Infinity);
  return [
    ['Scenario', scenario.name],
    ['Restock version', version],
    ...settingRows(rulesSchema, rules),
    ...settingRows(simulationSchema, { days, warmupDays: simulation.warmupDays, seed, confidence }),
    ...settingRows(
      optimizationSchema,
      search ? { method: search.method, effort: search.effort } : {},
    ),
    ...(asOf ? [['Planned from a forecast made on', asOf]] : []),
    ['Figures are averages of at least', replications, 'simulated periods'],
    [
      'Costs',
      `Totals over the period, in ${scenario.money?.currency ?? 'the currency of the scenario'}`,
    ],
    ...settingRows(moneySchema, given({ holdingRate: scenario.money?.holdingRate })),
    [
      'Safety stock',
      `Reorder point less ${asOf ? 'forecast' : 'average'} demand over the average lead time`,
      'units',
    ],
    ['Days of cover', 'Average stock divided by average daily demand', 'days'],
  ];
}

function assumedRows({ item, facility }: PlanRow): Cell[][] {
  return (facility.assumed ?? []).map((path) => {
    const [name, part] = path.split('.') as [keyof typeof stockingSchema.shape, string?];
    let [label, value, unit]: Cell[] = [path];
    if (Object.hasOwn(stockingSchema.shape, name)) {
      const whole = facility[name] ?? fieldInfo(stockingSchema.shape[name]).default;
      const only = Object.entries(whole ?? {}).filter(([key]) => key === part);
      const shown = only.length > 0 ? Object.fromEntries(only) : whole;
      [label, value, unit] = described(stockingSchema.shape[name], shown);
    }
    return [`Assumed, not supplied: ${label}`, value, unit, item.id, facility.id];
  });
}

/** What the plan rests on: the settings, and every value that nobody supplied. */
export function assumptionsTable(
  scenario: Scenario,
  results: readonly ItemResult[],
  rows: readonly PlanRow[],
): Table {
  return {
    name: 'Assumptions',
    headings: ['Assumption', 'Value', 'Unit', 'For item', 'At'].map((header) => ({ header })),
    rows: [
      ...runRows(scenario, results),
      ...noticesOf(results).map((notice) => ['Note', notice]),
      ...rows.flatMap(assumedRows),
    ],
  };
}
