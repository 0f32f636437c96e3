// Where each line of "Needs attention" leads.
import type { Concern, ConcernKind, Orders, Place } from '../../main/orders/answer';
import { useDocument } from '../document/store';
import { showBackTest } from '../evidence/show-back-test';
import { showForecast } from '../forecast/show-forecast';
import { runCommand } from '../ui/commands';
import { useOrderChoices } from './choices';

export interface Remedy {
  label: string;
  open(): unknown;
}

function showItem({ item, facility }: Place, view: string): void {
  const doc = useDocument();
  doc.itemId = item;
  doc.editsDefaults = false;
  doc.selection = [facility];
  doc.view = view;
}

const importing: Remedy = { label: 'Import', open: () => runCommand('import') };
const forecast = ({ item, facility }: Place): Remedy => ({
  label: 'Show forecast',
  open: () => showForecast(item, facility),
});
const stock = (place: Place): Remedy => ({
  label: 'Show stock',
  open: () => useOrderChoices().show('outlook', { item: place.item, place }),
});
const fields = (place: Place, field: string): Remedy => ({
  label: 'Check inputs',
  open() {
    showItem(place, 'network');
    const { item, facility } = place;
    useDocument().revealProblem({ severity: 'warning', item, facility, field, message: '' });
  },
});

type OfNoItem = 'no-count' | 'stale-count' | 'later-count' | 'old-sales' | 'below-minimum';
const atPlace: Record<Exclude<ConcernKind, OfNoItem>, (place: Place) => Remedy> = {
  'running-out': (place) => ({
    label: place.line ? 'Show order' : 'Add an order',
    open: () => useOrderChoices().showOrder(place),
  }),
  'late-order': stock,
  excess: stock,
  dying: forecast,
  new: forecast,
  'poor-forecast': forecast,
  'missed-target': (place) => fields(place, 'serviceTarget'),
  implausible: (place) => fields(place, 'holdingCost'),
  'big-change': (place) => ({ label: 'Show plan', open: () => showItem(place, 'results') }),
  'missed-back-test': (place) => ({
    label: 'Show back-test',
    open() {
      showItem(place, 'evidence');
      showBackTest();
    },
  }),
};

export function remedyFor(
  { kind, item, facilities: [facility], stake }: Concern,
  { places, minimums }: Pick<Orders, 'places' | 'minimums'>,
): Remedy {
  if (kind === 'later-count')
    return { label: 'Change the day', open: () => (useDocument().view = 'forecast') };
  if (kind === 'below-minimum') {
    const { supplier } =
      minimums.find((one) => one.facility === facility && one.value === stake) ?? {};
    return { label: 'Show order', open: () => useOrderChoices().show('orders', { supplier }) };
  }
  const place = places.find(
    (one) => one.item === item && one.facility === (facility ?? one.facility),
  );
  return place && kind in atPlace ? atPlace[kind as keyof typeof atPlace](place) : importing;
}
