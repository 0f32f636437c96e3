// What a plan's stock is worth and how long it lasts, worded once.
import type { StockFigures, StockTotal } from '../model/money-figures';
import type { Numbers } from './numbers';

export const stockHelp = {
  stockValue: 'The stock on hand on an average evening, at its unit cost.',
  daysOfCover: 'How many days of demand the average stock would last.',
  turns: 'How many times a year the average stock is sold.',
} satisfies Record<keyof StockFigures, string>;

/** Days of cover or turns. A dash stands for no demand, or for no stock. */
export const ratio = (value: number | undefined, numbers: Numbers): string =>
  value === undefined ? '–' : numbers.number(value, value < 10 ? 1 : 0);

export interface StockWords {
  value: string;
  /** Empty where nothing is sold. */
  pace: string;
  /** What the value leaves out, if anything. */
  gap?: string;
}

export function stockInWords(total: StockTotal, numbers: Numbers, currency?: string): StockWords {
  const { stockValue, daysOfCover, turns, itemsWithoutUnitCost: unpriced } = total;
  const pace = [
    `${ratio(daysOfCover, numbers)} days of cover`,
    ...(turns === undefined ? [] : [`${ratio(turns, numbers)} turns a year`]),
  ];
  const gap =
    stockValue === undefined
      ? 'The value needs a unit cost'
      : `Not counting ${numbers.count(unpriced, 'item')} without a unit cost`;
  return {
    value: numbers.money(stockValue, currency),
    pace: daysOfCover === undefined ? '' : pace.join(', '),
    gap: unpriced > 0 ? gap : undefined,
  };
}
