import { ruleOn } from '../../model/plan';
import { scheduleDates } from '../../present/dated-plan';
import type { PlanRow } from './plan-rows';
import { tabulate, type Column, type Table } from './table';

export const noStockMark = ({ result }: PlanRow): string | undefined =>
  result.noStock ? 'yes' : undefined;

/**
 * R and Q of the later weeks as further columns, so that a facility keeps its one row. The date
 * follows each prefix, which is how import/plan-schedule.ts knows them again.
 */
export function laterWeekColumns(
  rows: readonly PlanRow[],
  prefixes: { reorderPoint: string; orderQuantity: string },
): Column<PlanRow>[] {
  const [, ...later] = scheduleDates(rows.map(({ result }) => result));
  return (['reorderPoint', 'orderQuantity'] as const).flatMap((field) =>
    later.map((date) => ({
      header: prefixes[field] + date,
      style: 'whole' as const,
      value: ({ result }: PlanRow) => ruleOn(result, date)[field],
    })),
  );
}

/** A row for each week in which a facility's R or Q changes. */
export function scheduleRowsTable(rows: readonly PlanRow[]): Table {
  const weeks = rows.flatMap((row) =>
    (row.result.schedule ?? [{ ...row.result, from: undefined }]).map((week) => ({ row, week })),
  );
  const columns: Column<(typeof weeks)[number]>[] = [
    { header: 'item', value: ({ row }) => row.item.id },
    { header: 'facility', value: ({ row }) => row.facility.id },
    { header: 'from', value: ({ week }) => week.from },
    { header: 'reorder_point', style: 'whole', value: ({ week }) => week.reorderPoint },
    { header: 'order_quantity', style: 'whole', value: ({ week }) => week.orderQuantity },
    { header: 'no_stock', value: ({ row }) => noStockMark(row) },
  ];
  return tabulate('Schedule', columns, weeks);
}
