import { computed, type ComputedRef } from 'vue';
import type { Facility } from '../../main/model/facility-schema';
import type { Scenario } from '../../main/model/scenario';
import { average } from '../../main/model/series-checks';
import { branchOf } from '../../main/model/tree';
import { tellIfAddedForAll, tellIfDeletedForAll } from '../document/all-items-notice';
import { applyEdits } from '../document/apply-edits';
import { insertWarehouse, TRANSFER_DAYS } from '../document/insert-warehouse';
import { useDocument } from '../document/store';
import {
  duplicateBranches,
  kindLabels,
  linkRefusal,
  newFacility,
  removeFacilities,
  type Kind,
} from '../document/structure';
import { formatCount } from '../ui/format';
import { toast } from '../ui/toasts';
import { useCollapsed } from './collapsed';
import {
  autoLayout,
  below,
  freeSpot,
  PITCH,
  positionsOf,
  type Point,
  type Positions,
} from './layout';
import { nodesOf, type NetworkNode } from './nodes';

export interface Link {
  supplier: string;
  id: string;
}

export interface Network {
  /** Also those in collapsed branches, which `nodes` and `positions` leave out. */
  allNodes: ComputedRef<Map<string, NetworkNode>>;
  nodes: ComputedRef<Map<string, NetworkNode>>;
  positions: ComputedRef<Positions>;
  add: (kind: Kind, at: Point, supplier?: string) => void;
  move: (moved: Positions) => void;
  /** The link that dropping one facility on another stands for. */
  linkByDrop: (dropped: string, target: string) => Link;
  refusalOf: (link: Link) => string | undefined;
  link: (link: Link) => void;
  remove: (ids: string[], unlinked: string[]) => void;
  duplicate: () => void;
  insertWarehouse: () => void;
  layOut: () => void;
}

function withPositions(scenario: Scenario, positions: Positions): Scenario {
  const placed = (facility: Facility): Facility => {
    const { x, y } = positions.get(facility.id) ?? facility.position ?? { x: 0, y: 0 };
    const position = { x: Math.round(x), y: Math.round(y) };
    return position.x === facility.position?.x && position.y === facility.position.y
      ? facility
      : { ...facility, position };
  };
  const facilities = scenario.facilities.map(placed);
  return facilities.every((facility, index) => facility === scenario.facilities[index])
    ? scenario
    : { ...scenario, facilities };
}

const ranks: Kind[] = ['source', 'warehouse', 'store'];

/** The network as drawn, and what can be done to it. Each action is one undo step. */
export function useNetwork(): Network {
  const doc = useDocument();
  const collapsed = useCollapsed();
  const allNodes = computed(() => {
    const showsResult = !doc.scenario.items?.length || doc.editedItem;
    return nodesOf(
      doc.scenario,
      doc.editedItem,
      doc.errors,
      showsResult ? doc.currentResult : undefined,
    );
  });
  const allPositions = computed(() => positionsOf(doc.scenario.facilities));
  const shownOf = <T>(all: Map<string, T>): Map<string, T> =>
    new Map([...all].filter(([id]) => !collapsed.hidden.has(id)));
  const positions = computed(() => shownOf(allPositions.value));
  const nodes = computed(() => {
    const shown = shownOf(allNodes.value);
    for (const [id, ids] of collapsed.below) {
      const node = shown.get(id);
      if (node)
        shown.set(id, { ...node, hides: ids.flatMap((one) => allNodes.value.get(one) ?? []) });
    }
    return shown;
  });
  /** With every facility fixed where it is drawn, so that an edit moves nothing else. */
  const pinned = (): Scenario => withPositions(doc.scenario, allPositions.value);

  /** A collapsed branch goes where its card goes. */
  function moveTo(label: string, moved: Positions): void {
    const all = new Map(moved);
    for (const [id, to] of moved) {
      const from = allPositions.value.get(id) ?? to;
      for (const hidden of collapsed.below.get(id) ?? []) {
        const { x, y } = allPositions.value.get(hidden) ?? from;
        all.set(hidden, { x: x + to.x - from.x, y: y + to.y - from.y });
      }
    }
    doc.commit(label, { scenario: withPositions(pinned(), all) });
  }

  function add(kind: Kind, at: Point, chosenSupplier?: string): void {
    const supplier = kind === 'source' ? undefined : chosenSupplier;
    const above = positions.value.get(supplier ?? '');
    const { x, y } = freeSpot(allPositions.value, above ? below(above) : at);
    const scenario = pinned();
    const facility = newFacility(scenario, kind, {
      supplier,
      position: { x: Math.round(x), y: Math.round(y) },
    });
    doc.commit(`Add ${kindLabels[kind].toLowerCase()}`, {
      scenario: { ...scenario, facilities: [...scenario.facilities, facility] },
    });
    doc.selection = [facility.id];
    tellIfAddedForAll();
  }

  function setSuppliers(label: string, scenario: Scenario, ids: string[], supplier: string): void {
    const edits = ids.map((facility) => {
      // A link can be drawn to a place that does not carry the item on show.
      const item = nodes.value.get(facility)?.stocked ? doc.editedItem?.id : undefined;
      return { item, facility, field: 'supplier', text: supplier };
    });
    // There is no cell here in which a refused text could stay.
    const [refused] = applyEdits({ scenario, rejections: [] }, edits).refused;
    if (refused) toast(refused.message, 'warn');
    else doc.enter(label, edits, {}, scenario);
  }

  const refusalOf = ({ supplier, id }: Link): string | undefined =>
    linkRefusal((code) => allNodes.value.get(code)?.facility, supplier, id);

  function duplicate(): void {
    const branch = [...branchOf(doc.scenario.facilities, doc.selection)];
    const xOf = (ids: string[]): number[] =>
      ids.map((id) => allPositions.value.get(id)?.x ?? 0).sort((a, b) => a - b);
    const shift = (xOf([...allPositions.value.keys()]).at(-1) ?? 0) - xOf(branch)[0] + PITCH.x;
    const { scenario, copies } = duplicateBranches(pinned(), doc.selection, shift);
    doc.commit('Duplicate branch', { scenario });
    doc.selection = copies;
    tellIfAddedForAll();
  }

  /** The warehouse takes the row of the facilities that it supplies, which move a level down. */
  function insertAbove(): void {
    const {
      scenario,
      warehouse,
      below: ids,
      mergesSuppliers,
    } = insertWarehouse(doc.scenario, doc.selection);
    const placed = new Map(allPositions.value);
    const points = ids.flatMap((id) => placed.get(id) ?? []);
    for (const id of branchOf(doc.scenario.facilities, ids))
      placed.set(id, below(placed.get(id) ?? points[0]));
    const x = average(points.map((point) => point.x));
    const y = points.reduce((top, point) => Math.min(top, point.y), Infinity);
    placed.set(warehouse.id, freeSpot(placed, { x, y }));
    const isLaidOutByHand = doc.scenario.facilities.some(({ position }) => position);
    doc.commit('Insert warehouse', {
      scenario: isLaidOutByHand ? withPositions(scenario, placed) : scenario,
    });
    doc.selection = [warehouse.id];

    const forAll = doc.items.length > 1 ? `, for all ${formatCount(doc.items.length, 'item')}` : '';
    const sentences = [
      `${warehouse.id} now supplies ${formatCount(ids.length, 'facility', 'facilities')}${forAll}.`,
      `It took over the supplier, lead time and any minimum order, and delivers within ${TRANSFER_DAYS} days.`,
      mergesSuppliers && 'Where their suppliers differed, it has the commonest.',
      `Check the highlighted values${forAll && ', under Shared values to change them for all items'}.`,
    ];
    toast(sentences.filter(Boolean).join(' '), mergesSuppliers ? 'warn' : 'info');
  }

  return {
    allNodes,
    insertWarehouse: insertAbove,
    nodes,
    positions,
    add,
    duplicate,
    refusalOf,
    move: (moved) => moveTo('Move', moved),
    layOut: () =>
      moveTo(
        'Auto-layout',
        autoLayout(doc.scenario.facilities.filter(({ id }) => nodes.value.has(id))),
      ),
    linkByDrop(dropped, target) {
      const rank = (id: string): number => ranks.indexOf(nodes.value.get(id)?.kind ?? 'store');
      return rank(dropped) < rank(target)
        ? { supplier: dropped, id: target }
        : { supplier: target, id: dropped };
    },
    link(link) {
      const refusal = refusalOf(link);
      if (refusal) toast(refusal, 'warn');
      else setSuppliers('Link', pinned(), [link.id], link.supplier);
    },
    remove(ids, unlinked) {
      const label =
        ids.length > 0
          ? `Delete ${formatCount(ids.length, 'facility', 'facilities')}`
          : 'Delete link';
      setSuppliers(label, removeFacilities(pinned(), ids), unlinked, '');
      if (ids.length > 0) tellIfDeletedForAll();
    },
  };
}
