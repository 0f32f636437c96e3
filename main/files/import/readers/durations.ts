import { limits } from '../../../model/limits';
import { sum } from '../../../model/series-checks';
import { daysIn, timeUnitIn, type TimeUnit } from '../layout/header-words';
import type { Numbers } from './numbers';
import { Question } from '../question';
import { isNoValue } from '../sheets/sheet';
import type { Table } from '../layout/table';
import { formatNumber, quoted } from '../wording';

/** Goods that come during a day can be sold from the next morning, so a part of a day rounds up. */
export const wholeDays = (days: number): number => Math.max(0, Math.ceil(days - 1e-6));

/** The days in a date formula such as `1W+3D` or `<2W>`, in `P1W3D`, or in `1 week 3 days`. */
function daysOfFormula(text: string): number | undefined {
  const terms = /^[<P]?((?:[-+ ]*\d{1,4} ?\p{L}{1,10}){1,4})>?$/u.exec(text)?.[1] ?? '';
  const parts = [...terms.matchAll(/([-+]?) *(\d+) ?(\p{L}+)/gu)];
  // `3d-5d` is a range, and `1W-2D` is five days.
  const isRange = parts.length === 2 && parts[1][1] === '-' && parts[0][3] === parts[1][3];
  const isPlain = parts.length === 1 && terms === text && timeUnitIn(parts[0][3]);
  if (parts.length === 0 || isRange || isPlain) return undefined;
  const days = parts.map(([, sign, count, word]) => {
    const unit = timeUnitIn(word.toLowerCase() === 't' ? 'days' : word);
    return unit ? Number(sign + count) * daysIn[unit] : NaN;
  });
  return sum(days);
}

/** Reads durations in days, whatever unit the cell, the header or the user names. */
export class Durations {
  private readonly units = new Map<number, TimeUnit>();

  constructor(
    private readonly table: Table,
    private readonly numbers: Numbers,
  ) {}

  private unitOf(column: number): TimeUnit {
    const { table } = this;
    let unit = this.units.get(column);
    if (unit) return unit;
    const isLeadTime = !['reviewDays', 'maxCoverDays'].includes(table.roles[column]);
    const chosen = isLeadTime ? table.choices.leadTimeUnit : undefined;
    unit = chosen ?? timeUnitIn(table.header.labelsWithUnits[column]);
    // Some planning systems export durations in seconds without saying so.
    const values = table.sample(column, 1000).map(Number).filter(Boolean);
    unit ??=
      values.length > 0 && values.every((value) => value % 86_400 === 0) ? 'seconds' : 'days';
    if (unit !== 'days')
      table.notes.add(
        `Column ${table.label(column)} is in ${unit.replace('-', ' ')}, and was turned into days.`,
      );
    this.units.set(column, unit);
    return unit;
  }

  /** One figure, or the two of `3-5`. Empty for no value; NaN for text that is no duration. */
  at(row: number, column: number): number[] {
    const { table } = this;
    const cell = table.cell(row, column);
    const text = table.text(row, column).replace(/(?<=\p{L}),? 0?0:00:00$/u, '');
    if (isNoValue(text)) return [];
    const formula = daysOfFormula(text);
    const plain =
      formula === undefined || Number.isNaN(formula) ? text : `${Math.ceil(formula - 1e-6)} days`;
    const [, figures = '', word] = /^(.*\d) ?(\p{L}[\p{L} ()]*)?\.?$/u.exec(plain) ?? [];
    const unit = word ? timeUnitIn(word) : this.unitOf(column);
    const parts = figures.split(/(?<=\d) ?(?:-|–|\.\.|to|bis) ?(?=\d)/);
    if (!unit || parts.length > 2) return [NaN];
    const read =
      typeof cell === 'number'
        ? [cell]
        : parts.map((part) => this.numbers.parse(part, row, column));
    const days = read.map((value) => value * daysIn[unit]);
    const isShelfLife = table.roles[column] === 'maxCoverDays';
    if (!isShelfLife && days.some((value) => value > limits.leadTimeDays)) {
      const message = `${table.place(row, column)}: ${quoted(text)} is more than the limit of ${formatNumber(limits.leadTimeDays)} days. Is it in another unit?`;
      throw new Question(message, 'leadTimeUnit', table.name);
    }
    return days;
  }
}
