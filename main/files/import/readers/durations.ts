import { limits } from '../../../model/limits';
import { daysIn, timeUnitIn, type TimeUnit } from '../layout/header-words';
import type { Numbers } from './numbers';
import { Question } from '../question';
import { isNoValue } from '../sheets/sheet';
import type { Table } from '../layout/table';
import { formatNumber, quoted } from '../wording';

/** Goods that come during a day can be sold from the next morning, so a part of a day rounds up. */
export const wholeDays = (days: number): number => Math.max(0, Math.ceil(days - 1e-6));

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
    const [, figures = '', word] = /^(.*\d) ?(\p{L}[\p{L} ()]*)?\.?$/u.exec(text) ?? [];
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
