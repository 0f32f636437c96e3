import type { Count, Place } from '../../main/orders/answer';
import { chanceText } from '../../main/orders/exhibit';
import { dayOfIso } from '../../main/model/calendar';
import { dayAndMonth } from '../../main/present/dates';
import type { Words } from '../../main/present/words';
import { sortedBy, type GridCell, type GridColumn, type Sort } from '../tables/grid/grid';
import { formatExact } from '../ui/format';

export interface Naming {
  words: Words;
  currency?: string;
  nameOf(item: string): string | undefined;
  /** A warehouse that is not on the list for running out. If it does, its stores' rows show the harm. */
  mayRunDry(place: Place): boolean;
}

export interface OutlookColumn extends GridColumn {
  /** What the column is sorted by. Undefined comes last. */
  value(place: Place, naming: Naming): number | string | undefined;
  /** Where the value as it is would not do. */
  shown?(place: Place & { stock: Count }, naming: Naming): string;
  /** It names the item. */
  ofItem?: boolean;
  /** It rests on the stock figure. */
  ofStock?: boolean;
  tone?(place: Place, naming: Naming): GridCell['tone'];
}

/** More likely than not. */
const LIKELY = 0.5;
/** Below this, a date would come from a handful of runs. */
const WORTH_A_DATE = 0.05;

const figure = { numeric: true, ofStock: true, width: 76 };
const isLikely = ({ risk }: Place): boolean => (risk?.chance ?? 0) >= LIKELY;
const likelyDate = ({ risk }: Place): string | undefined =>
  risk && risk.chance >= WORTH_A_DATE ? risk.date : undefined;
function dateColumn(
  dateOf: (place: Place) => string | undefined,
): Omit<OutlookColumn, 'key' | 'label'> {
  function read<T>(place: Place, as: (date: string) => T): T | undefined {
    const date = dateOf(place);
    return date === undefined ? undefined : as(date);
  }
  return {
    ...figure,
    value: (place) => read(place, dayOfIso),
    shown: (place) => read(place, dayAndMonth) ?? '',
  };
}
const excessValue = ({ stock, unitCost }: Place): number | undefined =>
  stock && unitCost !== undefined ? stock.excess * unitCost : undefined;

const definitions: OutlookColumn[] = [
  { key: 'item', ofItem: true, label: 'Item', width: 100, frozen: true, value: ({ item }) => item },
  {
    key: 'name',
    ofItem: true,
    label: 'Name',
    width: 170,
    grows: true,
    value: ({ item }, { nameOf }) => nameOf(item),
  },
  {
    key: 'place',
    label: 'Place',
    width: 130,
    grows: true,
    value: (place, { words }) => words.facility(place.facility),
  },
  {
    ...dateColumn(({ stock }) => stock?.date),
    key: 'counted',
    label: 'Counted',
    width: 92,
    // An unknown count is the oldest of all, so that sorting brings it up.
    value: ({ stock }) => (stock ? dayOfIso(stock.date) : Number.MIN_SAFE_INTEGER),
    shown: ({ stock }) => `${stock.isStale ? 'Old: ' : ''}${dayAndMonth(stock.date)}`,
  },
  {
    ...figure,
    key: 'onHand',
    label: 'On hand',
    unit: 'units',
    value: ({ stock }) => stock?.onHand,
  },
  {
    ...figure,
    key: 'onOrder',
    label: 'On order',
    unit: 'units',
    width: 96,
    help: "Open orders, without today's.",
    value: ({ stock }) => stock?.onOrder,
    shown: ({ stock: { onOrder, late } }, { words }) =>
      words.rounded(onOrder) +
      (late >= onOrder && late > 0 ? ' (late)' : late > 0 ? ` (${words.rounded(late)} late)` : ''),
    tone: ({ stock }) => (stock?.late ? 'warn' : undefined),
  },
  {
    ...figure,
    key: 'today',
    label: 'Order today',
    unit: 'units',
    value: ({ line }) => line?.quantity,
  },
  {
    ...figure,
    key: 'cover',
    label: 'Cover',
    unit: 'days',
    help: 'How long the stock on hand lasts at the expected demand, after today’s transfers and with no deliveries.',
    value: ({ stock }) => stock && Math.floor(stock.daysOfCover ?? Number.MAX_SAFE_INTEGER),
    shown: ({ stock: { daysOfCover } }, { words }) =>
      daysOfCover === undefined ? 'no sales' : words.number(Math.floor(daysOfCover)),
  },
  {
    ...figure,
    key: 'chance',
    label: 'Chance of running out',
    width: 92,
    help: "That some demand finds no stock by the date in the next column, even with today's orders. It is grey at a warehouse, which a plan may let run dry while its stores stay in stock.",
    value: ({ risk }) => risk?.chance,
    shown: ({ risk }, { words }) => (risk ? chanceText(risk.chance, words) : ''),
    tone: (place, { mayRunDry }) =>
      mayRunDry(place) ? 'muted' : isLikely(place) ? 'bad' : undefined,
  },
  {
    ...dateColumn(({ risk }) => risk?.until),
    key: 'until',
    label: 'By',
    width: 64,
    help: 'The last day that the chance covers.',
    tone: () => 'muted',
  },
  {
    ...dateColumn(likelyDate),
    key: 'date',
    label: 'Likely date',
    help: 'When it runs out, if it does.',
    tone: (place) => (isLikely(place) ? undefined : 'muted'),
  },
  {
    ...figure,
    key: 'excess',
    label: 'Excess',
    unit: 'units',
    help: 'What is on hand or on order beyond the most that the plan would hold.',
    value: ({ stock }) => stock?.excess,
    shown: ({ stock }, { words }) => (stock.excess > 0 ? words.rounded(stock.excess) : ''),
  },
  {
    ...figure,
    key: 'excessValue',
    label: 'Excess value',
    width: 92,
    value: excessValue,
    shown: (place, { words, currency }) =>
      place.stock.excess > 0 ? words.money(excessValue(place), currency, 100) : '',
  },
];
export const outlookColumns = definitions.map((column) => ({ ...column, readonly: true }));

export function outlookCell(place: Place, column: OutlookColumn, naming: Naming): GridCell {
  const { stock } = place;
  if (column.ofStock && !stock) {
    const shown = ['counted', 'onHand', 'cover', 'chance'].includes(column.key) ? 'unknown' : '';
    return { value: undefined, text: shown, shown, tone: 'warn' };
  }
  const value = column.value(place, naming);
  const tone =
    column.tone?.(place, naming) ?? (column.ofStock && stock?.isStale ? 'warn' : undefined);
  if (column.shown && stock) {
    const shown = column.shown({ ...place, stock }, naming);
    return { value: undefined, text: shown, shown, tone };
  }
  return typeof value === 'number'
    ? { value, text: formatExact(value), shown: naming.words.rounded(value), tone }
    : { value, text: value ?? '', shown: value ?? '', tone };
}

/** By value, without writing out a cell for each of thousands of rows. */
export function sortedPlaces(places: Place[], sort: Sort | undefined, naming: Naming): Place[] {
  const column = outlookColumns.find(({ key }) => key === sort?.key);
  if (!sort || !column) return places;
  return sortedBy(places, sort.descending, (place) => {
    const value = column.value(place, naming);
    return { value, text: '', shown: typeof value === 'string' ? value : '' };
  });
}
