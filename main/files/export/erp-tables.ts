import type { ErpLayout } from '../../model/export-layouts';
import { hashText } from '../../model/hash';
import { displayName } from '../../model/item-model';
import type { PlanRow } from './plan-rows';
import { tabulate, type Cell, type Column, type Table } from './table';

export const topsUp = (row: PlanRow): boolean => row.facility.policy === 'min-max';
const R = (row: PlanRow): number => row.result.reorderPoint;
const Q = (row: PlanRow): number => row.result.orderQuantity;
/** For systems that order below their level, where Restock orders at or below R. */
const aboveR = (row: PlanRow): number => R(row) + 1;
const fixedLot = (row: PlanRow): Cell => (topsUp(row) ? undefined : Q(row));
const topUpLevel = (row: PlanRow): Cell => (topsUp(row) ? R(row) + Q(row) : undefined);
const route = (row: PlanRow): string => (row.buys ? 'Purchase' : 'Transfer');

const text = (header: string, value: (row: PlanRow) => Cell): Column<PlanRow> => ({
  header,
  value,
});
const whole = (header: string, value: (row: PlanRow) => Cell): Column<PlanRow> => ({
  header,
  value,
  style: 'whole',
});

/** The same for an item and facility in every export, so that a second import updates the rule. */
function odooId({ item, facility }: PlanRow): string {
  const words = hashText(JSON.stringify([item.id, facility.id]));
  return `restock_${words.map((word) => word.toString(16).padStart(8, '0')).join('')}`;
}

export function odooPackaging(row: PlanRow): string | undefined {
  return topsUp(row) || Q(row) === 1 ? undefined : `Pack of ${Q(row)}`;
}

function odoo(rounding: 'up' | 'down', multiple: Column<PlanRow>): Column<PlanRow>[] {
  return [
    text('id', odooId),
    text('product_id', (row) => row.item.id),
    text('location_id', (row) => `${row.facility.id}/Stock`),
    text('warehouse_id', (row) => displayName(row.facility)),
    whole('product_min_qty', aboveR),
    // Rounding up to R + 1, or down to R + Q, both give the fewest lots that lift stock above R.
    whole('product_max_qty', (row) => R(row) + (topsUp(row) || rounding === 'down' ? Q(row) : 1)),
    multiple,
    text('trigger', () => 'auto'),
  ];
}

const odooMultiple = whole('qty_multiple', (row) => fixedLot(row) ?? 1);

const odooNoStock = {
  product_min_qty: 0,
  product_max_qty: 0,
  qty_multiple: 1,
  replenishment_uom_id: undefined,
  trigger: 'manual',
};

interface ErpSheet {
  name: string;
  columns: Column<PlanRow>[];
  /** Added where some facility uses min-max. */
  topUpColumn?: string;
  /** By header, what makes the system order nothing. Leaving the row out would keep its old rule. */
  noStock: Record<string, Cell>;
}

const sheets: Record<ErpLayout, ErpSheet> = {
  'odoo-17': { name: 'Reordering rules', columns: odoo('up', odooMultiple), noStock: odooNoStock },
  'odoo-18': {
    name: 'Reordering rules',
    columns: odoo('down', odooMultiple),
    noStock: odooNoStock,
  },
  'odoo-19': {
    name: 'Reordering rules',
    columns: odoo('up', text('replenishment_uom_id', odooPackaging)),
    noStock: odooNoStock,
  },
  erpnext: {
    name: 'Item',
    columns: [
      text('ID', (row) => (row.firstOfItem ? row.item.id : undefined)),
      text('reorder_levels.warehouse', (row) => row.facility.id),
      whole('reorder_levels.warehouse_reorder_level', R),
      whole('reorder_levels.warehouse_reorder_qty', Q),
      text('reorder_levels.material_request_type', route),
    ],
    noStock: {
      'reorder_levels.warehouse_reorder_level': 0,
      'reorder_levels.warehouse_reorder_qty': 0,
    },
  },
  'business-central': {
    name: 'Stockkeeping Unit',
    columns: [
      text('Location Code', (row) => row.facility.id),
      text('Item No.', (row) => row.item.id),
      text('Variant Code', () => undefined),
      text('Reordering Policy', (row) => (topsUp(row) ? 'Maximum Qty.' : 'Fixed Reorder Qty.')),
      whole('Reorder Point', R),
      whole('Reorder Quantity', fixedLot),
      text('Replenishment System', route),
    ],
    topUpColumn: 'Maximum Inventory',
    noStock: {
      'Reordering Policy': undefined,
      'Reorder Point': 0,
      'Reorder Quantity': 0,
      'Maximum Inventory': 0,
    },
  },
  sap: {
    name: 'MARC',
    columns: [
      text('MATNR', (row) => row.item.id),
      text('WERKS', (row) => row.facility.id),
      text('DISMM', () => 'VB'),
      whole('MINBE', aboveR),
      text('DISLS', (row) => (topsUp(row) ? 'HB' : 'FX')),
      whole('BSTFE', fixedLot),
    ],
    topUpColumn: 'MABST',
    noStock: { DISMM: 'ND', MINBE: 0, DISLS: undefined, BSTFE: undefined, MABST: undefined },
  },
};

export function erpTable(layout: ErpLayout, rows: readonly PlanRow[]): Table {
  const { name, columns, topUpColumn, noStock } = sheets[layout];
  const extra = topUpColumn && rows.some(topsUp) ? [whole(topUpColumn, topUpLevel)] : [];
  const all = [...columns, ...extra].map((column): Column<PlanRow> => ({
    ...column,
    value: (row) =>
      row.result.noStock && column.header in noStock ? noStock[column.header] : column.value(row),
  }));
  return tabulate(name, all, rows);
}
