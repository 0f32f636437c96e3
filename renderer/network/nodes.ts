import { Factory, Store, Warehouse } from '@lucide/vue';
import type { Facility } from '../../main/model/facility-schema';
import { displayName, overrideAt, valuesAt } from '../../main/model/item-model';
import { demandMoments } from '../../main/model/moments';
import type { Problem } from '../../main/model/problems';
import type { FacilityResult, ItemResult } from '../../main/model/result';
import type { Item, Scenario } from '../../main/model/scenario';
import { serviceVerdict } from '../../main/present/verdicts';
import { facilityCell } from '../document/cells';
import { followsForecast } from '../document/forecast-driven';
import { periodDays, type Period } from '../document/periods';
import { kindOf, type Kind } from '../document/structure';
import { formatAmount } from '../ui/format';

export const kindIcons = { source: Factory, warehouse: Warehouse, store: Store };

/** What is drawn for one facility. */
export interface NetworkNode {
  id: string;
  name: string;
  kind: Kind;
  /** With the item's own values on top. */
  facility: Facility;
  stocked: boolean;
  hasError: boolean;
  result?: FacilityResult;
  /** Lazy, because only the cards in view ask. */
  isForecast: () => boolean;
  /** What a collapsed branch hides. */
  hides?: NetworkNode[];
}

export function nodesOf(
  scenario: Scenario,
  item: Item | undefined,
  errors: Problem[],
  result?: ItemResult,
): Map<string, NetworkNode> {
  const { facilities, items = [] } = scenario;
  const own = facilities.map((facility) => valuesAt(facility, item));
  const suppliers = new Set(facilities.map((facility, index) => (own[index] ?? facility).supplier));
  const faulty = new Set(
    errors
      .filter((error) => error.item === undefined || error.item === item?.id)
      .map(({ facility }) => facility),
  );
  const results = new Map(result?.facilities.map((found) => [found.id, found]));
  return new Map(
    facilities.map((base, index) => {
      const { id } = base;
      const facility = own[index] ?? base;
      // A shop stays a shop where only other items sell there.
      const sells = !!facility.demand || items.some((other) => overrideAt(other, id)?.demand);
      const kind = kindOf(facility, suppliers.has(id), sells);
      const stocked = own[index] !== undefined;
      return [
        id,
        {
          id,
          name: displayName(base),
          kind,
          facility,
          stocked,
          hasError: faulty.has(id),
          result: results.get(id),
          isForecast: () => followsForecast(scenario, item, facility),
        },
      ];
    }),
  );
}

export const needsSupplier = ({ facility, kind, stocked }: NetworkNode): boolean =>
  stocked && kind !== 'source' && facility.supplier === undefined;

/** An error or a missed target, which a collapsed branch must not hide. */
export const needsALook = (node: NetworkNode): boolean =>
  node.hasError ||
  needsSupplier(node) ||
  (!!node.result && serviceVerdict(node.result).tone === 'bad');

/** The card's second line, before there is a result. */
export function summaryOf(node: NetworkNode, period: Period = 'day'): string {
  const { facility, kind, stocked } = node;
  if (!stocked) return 'Not stocked';
  if (kind === 'source') return 'Never runs out';
  if (needsSupplier(node)) return 'Needs a supplier';
  const [min, max] = ['min', 'max'].map(
    (end) => facilityCell(facility, undefined, `leadTime.${end}`).shown || '1',
  );
  const lead = min === max ? `${min} ${min === '1' ? 'day' : 'days'}` : `${min}–${max} days`;
  const { demand } = facility;
  if (!demand) return `Lead time ${lead}`;
  if (node.isForecast()) return `Forecast · ${lead}`;
  const daily = 'mean' in demand ? demand.mean : demandMoments(demand).mean;
  return `${formatAmount(daily * periodDays[period])} a ${period} · ${lead}`;
}
