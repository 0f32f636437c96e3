import { modelOf } from '../../forecast/model-of';
import { inWords } from '../../model/fields';
import { leadTimeMoments } from '../../model/moments';
import type { Item, Scenario } from '../../model/scenario';
import { worstMonth } from '../../present/dated-plan';
import { plainNumbers } from '../../present/numbers';
import { reasonFor } from '../../present/verdicts';
import { firstWeekFlows } from '../../simulate/schedule';
import type { PlanRow } from './plan-rows';
import { laterWeekColumns, noStockMark } from './schedule-columns';
import { tabulate, type Column, type Table } from './table';

/** Units a day that a row's R has to provide for. */
type DemandAt = (row: PlanRow) => number;

const leadDays = ({ facility }: PlanRow): number =>
  facility.leadTime ? leadTimeMoments(facility.leadTime).mean : 1;

/** Under a forecast the first R is for the coming days, as in "Why this R?", and not for the period's average. */
function comingDemand(scenario: Scenario): DemandAt {
  let known: { item: Item; flows: Map<string, number> } | undefined;
  return ({ item, facility, result, asOf }) => {
    if (!asOf) return result.dailyDemand;
    if (known?.item !== item) {
      const model = modelOf(scenario, item);
      const flows = firstWeekFlows(model)?.map((flow, at) => [model.sites[at].id, flow] as const);
      known = { item, flows: new Map(flows) };
    }
    return known.flows.get(facility.id) ?? result.dailyDemand;
  };
}

export const daysOfCover = ({ result }: PlanRow): number =>
  result.averageStock / result.dailyDemand;

export const currentRule = (row: PlanRow): PlanRow['facility']['current'] =>
  row.current ?? row.facility.current;

function meetsTarget({ result }: PlanRow): string | undefined {
  if (result.serviceTarget === undefined) return undefined;
  return result.meetsTarget && result.backTest?.verdict !== 'missed' ? 'yes' : 'no';
}

/** Rounding to the column's six decimals must not lift a figure up to a target that it falls short of. */
export function share(value: number | undefined, { result }: PlanRow): number | undefined {
  const { serviceTarget = 0 } = result;
  return value !== undefined && value < serviceTarget
    ? Math.floor(value * 1e6 + 1e-9) / 1e6
    : value;
}

export function note({ result, facility, stoppedEarly }: PlanRow): string {
  const notes = [
    reasonFor(result, plainNumbers),
    result.noStock && 'No sales are forecast, so nothing is to be ordered.',
    facility.locked && 'Locked.',
    stoppedEarly && 'The search was stopped early.',
    facility.assumed?.length && `Assumed: ${facility.assumed.map(inWords).join(', ')}.`,
  ];
  return notes.filter(Boolean).join(' ');
}

const columns = (demandAt: DemandAt): Column<PlanRow>[] => [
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
  {
    header: 'safety_stock',
    style: 'quantity',
    value: (row) => row.result.reorderPoint - demandAt(row) * leadDays(row),
  },
  { header: 'average_stock', style: 'quantity', value: (row) => row.result.averageStock },
  { header: 'current_average_stock', style: 'quantity', value: (row) => row.current?.averageStock },
  {
    header: 'days_of_cover',
    style: 'quantity',
    value: daysOfCover,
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

const datedColumns: Column<PlanRow>[] = [
  { header: 'as_of', value: (row) => row.asOf },
  { header: 'no_stock', value: noStockMark },
  {
    header: 'service_low',
    style: 'share',
    value: (row) => share(row.result.serviceRange?.low, row),
  },
  {
    header: 'service_high',
    style: 'share',
    value: (row) => share(row.result.serviceRange?.high, row),
  },
  { header: 'worst_month', value: (row) => worstMonth([row.result])?.month },
  {
    header: 'worst_month_service',
    style: 'share',
    value: (row) => share(worstMonth([row.result])?.service, row),
  },
  { header: 'change_reason', value: (row) => row.change?.reason },
];
const weekPrefixes = { reorderPoint: 'reorder_point_from_', orderQuantity: 'order_quantity_from_' };

export function planTable(scenario: Scenario, rows: readonly PlanRow[]): Table {
  const dated = rows.some(({ asOf }) => asOf)
    ? [...datedColumns, ...laterWeekColumns(rows, weekPrefixes)]
    : [];
  return tabulate('Plan', [...columns(comingDemand(scenario)), ...dated], rows);
}
