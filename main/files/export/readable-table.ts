// The plan for a person to read: names first, and headers in words.
import { displayName } from '../../model/item-model';
import { placeFigures } from '../../model/money-figures';
import { NO_STOCK, worstMonth } from '../../present/dated-plan';
import { monthInWords } from '../../present/dates';
import { serviceVerdict } from '../../present/verdicts';
import type { PlanRow } from './plan-rows';
import { currentRule, daysOfCover, note, share } from './plan-table';
import { laterWeekColumns, noStockMark } from './schedule-columns';
import { tabulate, type Cell, type Column, type Table } from './table';

function verdict({ result }: PlanRow): string {
  return result.noStock ? NO_STOCK : serviceVerdict(result).text;
}

function worstMonthName({ result }: PlanRow): Cell {
  const worst = worstMonth([result]);
  return worst && monthInWords(worst.month);
}

const columns: Column<PlanRow>[] = [
  { header: 'Item name', value: ({ item }) => item.name },
  { header: 'Facility name', value: ({ facility }) => displayName(facility) },
  { header: 'Reorder point', style: 'whole', value: ({ result }) => result.reorderPoint },
  { header: 'Order quantity', style: 'whole', value: ({ result }) => result.orderQuantity },
  { header: 'Current R', style: 'whole', value: (row) => currentRule(row)?.reorderPoint },
  { header: 'Current Q', style: 'whole', value: (row) => currentRule(row)?.orderQuantity },
  { header: 'Expected service', style: 'share', value: (row) => share(row.result.service, row) },
  { header: 'Target', style: 'share', value: ({ result }) => result.serviceTarget },
  { header: 'Verdict', value: verdict },
  { header: 'Worst month', value: worstMonthName },
  {
    header: 'Service in the worst month',
    style: 'share',
    value: (row) => share(worstMonth([row.result])?.service, row),
  },
  { header: 'Average stock (units)', style: 'quantity', value: (row) => row.result.averageStock },
  { header: 'Days of cover', style: 'quantity', value: daysOfCover },
  {
    header: 'Stock value',
    style: 'money',
    value: ({ result, facility }) => placeFigures(result, facility.unitCost).stockValue,
  },
  { header: 'Cost over the period', style: 'money', value: ({ result }) => result.cost.total },
  { header: 'Cost of the current plan', style: 'money', value: (row) => row.current?.cost.total },
  { header: 'Why it changed', value: ({ change }) => change?.reason },
  { header: 'Note', value: note },
  { header: 'No more stock', value: noStockMark },
  { header: 'Item code', value: ({ item }) => item.id },
  { header: 'Facility code', value: ({ facility }) => facility.id },
  { header: 'Planned on', value: ({ asOf }) => asOf },
];

/** A column that would be empty throughout is left out. */
export function readableTable(rows: readonly PlanRow[]): Table {
  const filled = columns.filter(({ value }) => rows.some((row) => (value(row) ?? '') !== ''));
  const weeks = laterWeekColumns(rows, { reorderPoint: 'R from ', orderQuantity: 'Q from ' });
  return tabulate('Plan', [...filled, ...weeks], rows);
}
