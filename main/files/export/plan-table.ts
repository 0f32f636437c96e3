import { inWords } from '../../model/fields';
import { leadTimeMoments } from '../../model/moments';
import { plainNumbers } from '../../present/numbers';
import { reasonFor } from '../../present/verdicts';
import type { PlanRow } from './plan-rows';
import { tabulate, type Column, type Table } from './table';

/** What R holds beyond the average demand over the average lead time. */
function safetyStock({ facility, result }: PlanRow): number {
  const leadDays = facility.leadTime ? leadTimeMoments(facility.leadTime).mean : 1;
  return result.reorderPoint - result.dailyDemand * leadDays;
}

const currentRule = (row: PlanRow): PlanRow['facility']['current'] =>
  row.current ?? row.facility.current;

function meetsTarget({ result }: PlanRow): string | undefined {
  if (result.serviceTarget === undefined) return undefined;
  return result.meetsTarget ? 'yes' : 'no';
}

/** Rounding to the column's six decimals must not lift a figure up to a target that it falls short of. */
function share(value: number | undefined, { result }: PlanRow): number | undefined {
  const { serviceTarget = 0 } = result;
  return value !== undefined && value < serviceTarget
    ? Math.floor(value * 1e6 + 1e-9) / 1e6
    : value;
}

function note({ result, facility, stoppedEarly }: PlanRow): string {
  const notes = [
    reasonFor(result, plainNumbers),
    facility.locked && 'Locked.',
    stoppedEarly && 'The search was stopped early.',
    facility.assumed?.length && `Assumed: ${facility.assumed.map(inWords).join(', ')}.`,
  ];
  return notes.filter(Boolean).join(' ');
}

const columns: Column<PlanRow>[] = [
  { header: 'item', value: (row) => row.item.id },
  { header: 'facility', value: (row) => row.facility.id },
  { header: 'reorder_point', style: 'whole', value: (row) => row.result.reorderPoint },
  { header: 'order_quantity', style: 'whole', value: (row) => row.result.orderQuantity },
  {
    header: 'current_reorder_point',
    style: 'whole',
    value: (row) => currentRule(row)?.reorderPoint,
  },
  {
    header: 'current_order_quantity',
    style: 'whole',
    value: (row) => currentRule(row)?.orderQuantity,
  },
  { header: 'safety_stock', style: 'quantity', value: safetyStock },
  { header: 'average_stock', style: 'quantity', value: (row) => row.result.averageStock },
  { header: 'current_average_stock', style: 'quantity', value: (row) => row.current?.averageStock },
  {
    header: 'days_of_cover',
    style: 'quantity',
    value: ({ result }) => result.averageStock / result.dailyDemand,
  },
  { header: 'service', style: 'share', value: (row) => share(row.result.service, row) },
  { header: 'current_service', style: 'share', value: (row) => share(row.current?.service, row) },
  {
    header: 'service_lower_bound',
    style: 'share',
    value: (row) => share(row.result.serviceLowerBound, row),
  },
  { header: 'service_target', style: 'share', value: (row) => row.result.serviceTarget },
  { header: 'meets_target', value: meetsTarget },
  { header: 'cost', style: 'money', value: (row) => row.result.cost.total },
  { header: 'current_cost', style: 'money', value: (row) => row.current?.cost.total },
  { header: 'cost_of_holding', style: 'money', value: (row) => row.result.cost.holding },
  { header: 'cost_of_ordering', style: 'money', value: (row) => row.result.cost.ordering },
  { header: 'cost_of_shortage', style: 'money', value: (row) => row.result.cost.shortage },
  { header: 'policy', value: (row) => row.facility.policy ?? 'fixed-quantity' },
  { header: 'item_name', value: (row) => row.item.name },
  { header: 'facility_name', value: (row) => row.facility.name },
  { header: 'note', value: note },
];

export function planTable(rows: readonly PlanRow[]): Table {
  return tabulate('Plan', columns, rows);
}
