import { dayOfIso, isoDate } from './calendar';
import { InputError } from './input-error';

export interface LayoutInfo {
  label: string;
  help: string;
  /** The system reads the CSV file itself and expects commas, whatever the user's own separator. */
  commasOnly?: boolean;
}

const odoo = (label: string): LayoutInfo => ({
  label,
  help: 'Reordering rules. Choose your own version: each rounds orders differently.',
  commasOnly: true,
});

const layouts = {
  restock: {
    label: 'Plan table',
    help: 'Current beside proposed, with stock, service and cost. Restock can read it back.',
  },
  readable: {
    label: 'Plan for people',
    help: 'Names first and headers in words, to read, print or pass on.',
  },
  schedule: {
    label: 'Weekly schedule',
    help: 'A row for each week in which a facility’s R or Q changes. Restock can read it back.',
  },
  'odoo-17': odoo('Odoo 17 or earlier'),
  'odoo-18': odoo('Odoo 18'),
  'odoo-19': odoo('Odoo 19'),
  erpnext: { label: 'ERPNext', help: 'Reorder levels, for Data Import on Item.', commasOnly: true },
  'business-central': {
    label: 'Business Central',
    help: 'Stockkeeping units, for a configuration package.',
  },
  sap: { label: 'SAP', help: 'MRP fields of the material master (MARC), for your upload tool.' },
} satisfies Record<string, LayoutInfo>;

export type ExportLayout = keyof typeof layouts;
export const exportLayouts: Record<ExportLayout, LayoutInfo> = layouts;
export const exportLayoutIds = Object.keys(layouts) as [ExportLayout, ...ExportLayout[]];

const ownLayouts = ['restock', 'readable', 'schedule'] as const;
export type OwnLayout = (typeof ownLayouts)[number];
export type ErpLayout = Exclude<ExportLayout, OwnLayout>;
export const isErpLayout = (layout: ExportLayout): layout is ErpLayout =>
  !ownLayouts.some((own) => own === layout);

/** Refuses a week that the layout or the plan does not have. Without a forecast there is no `asOf`. */
export function checkWeek(
  week: string,
  layout: ExportLayout,
  { asOf, days }: { asOf?: string; days: number },
): void {
  if (!isErpLayout(layout))
    throw new InputError("A week can be chosen only for an ERP's layout. This one has all weeks.");
  if (!asOf)
    throw new InputError('This plan is not made from a forecast, so it is the same in every week.');
  const last = isoDate(dayOfIso(asOf) + days - 1);
  if (week < asOf || week > last)
    throw new InputError(`The plan has no week of ${week}. It runs from ${asOf} to ${last}.`);
}

export type ExportFormat = 'csv' | 'xlsx';

/** What a spreadsheet program on the user's computer expects in a CSV file. */
export interface CsvLocale {
  listSeparator: string;
  decimalSeparator: string;
}
