import { isoDate, today } from '../../../model/calendar';
import { flagRoles, measures, type Flag } from '../../../model/import-choices';
import { limits } from '../../../model/limits';
import type { Moment } from '../layout/date-text';
import { countsDays, flagOf, titlesOf } from '../layout/signals';
import type { Table } from '../layout/table';
import { Question } from '../question';
import { isNoValue, type Cell } from '../sheets/sheet';
import { formatNumber } from '../wording';
import { ensure, type Key } from './findings';
import { Numbers } from './numbers';
import { SalesLines } from './sales-lines';

/** What a figure is about. */
export type Subject = [item: Key, facility: Key, moment: Moment];

export const holdsFlags = (table: Table): boolean => flagRoles.includes(table.measure as Flag);

/** A pivot table leaves its zeros blank, but for the odd sale that was returned in full. */
const BLANKS_FOR_EACH_ZERO = 5;

const looksZero = (cell: Cell): boolean =>
  cell !== '' && /^ *(?:0(?:[.,]0*)?|[-–—]) *$/.test(String(cell));

/** Sorts the figures of one dated table into sales, forecasts, flags and gaps. */
export class DatedFigures {
  readonly numbers: Numbers;
  private readonly byMeasure = new Map<SalesLines['measure'], SalesLines>();
  private readonly forecasts: { row: number; column: number; subject: Subject }[] = [];
  private readonly flagColumns: number[];
  private readonly blanks: SalesLines;
  private blanksMatter?: boolean;

  constructor(private readonly table: Table) {
    this.numbers = new Numbers(table);
    this.flagColumns = table.columns(...flagRoles);
    this.blanks = new SalesLines(table, 'unrecorded');
  }

  of(measure: SalesLines['measure']): SalesLines {
    return ensure(this.byMeasure, measure, () => new SalesLines(this.table, measure));
  }

  addBlank(subject: Subject): void {
    // A table without any zero may have millions of blanks, and they need not be kept.
    this.blanksMatter ??=
      this.table.choices.blanks === 'unrecorded' ||
      this.table.sheet.rows.some((cells) => cells.some(looksZero));
    if (this.blanksMatter) this.blanks.add(...subject, 1);
  }

  /** False if the cell is empty. */
  addForecast(row: number, column: number, subject: Subject): boolean {
    if (isNoValue(this.table.text(row, column))) return false;
    return this.forecasts.push({ row, column, subject }) > 0;
  }

  /** A promotion counts for the line's units, and its absence against them. */
  addFlag(flag: Flag, row: number, column: number, subject: Subject, units = 0): void {
    const { table } = this;
    const text = table.text(row, column);
    if (isNoValue(text) && (flag === 'inStock' || flag === 'open')) return;
    const value = flagOf(text) ?? this.numbers.at(row, column) ?? 0;
    const lines = this.of(flag);
    if (lines.days.size === 0) {
      const isWide = table.roles[column] === 'figures';
      const names = isWide ? titlesOf(table) : [table.header.labelsWithUnits[column]];
      lines.countsDays = flagOf(text) === undefined && names.some(countsDays);
    }
    if (flag === 'promotion')
      lines.add(...subject, (value === 0 ? -1 : 1) * (Math.abs(units) || 1));
    else if (value >= 0) lines.add(...subject, value);
    else table.cannotRead(row, column);
  }

  /** The flags that stand in columns of their own. */
  addFlagsOfRow(row: number, subject: Subject, units?: number): void {
    for (const column of this.flagColumns)
      this.addFlag(this.table.roles[column] as Flag, row, column, subject, units);
  }

  /** Blanks are periods that were not recorded, if the table writes its zeros. */
  private settleBlanks(sales: SalesLines): void {
    let [zeros, inside, later] = [0, 0, 0];
    const end = Math.max(...sales.days);
    for (const [item, facility, { days, quantities }] of this.blanks.days.size
      ? sales.series
      : []) {
      const [first, last] = [
        days.reduce((a, b) => Math.min(a, b)),
        days.reduce((a, b) => Math.max(a, b)),
      ];
      const blanks =
        this.blanks.series.get(item, facility)?.days.filter((day) => day > first && day <= end) ??
        [];
      zeros += quantities.filter((quantity) => quantity === 0).length;
      inside += blanks.filter((day) => day < last).length;
      later += blanks.length;
    }
    if (later === 0) return;
    const writesZeros = zeros > 0 && zeros * BLANKS_FOR_EACH_ZERO >= inside;
    const { blanks = writesZeros ? 'unrecorded' : 'zero' } = this.table.choices;
    this.table.notes.add(
      `Empty cells were read as ${blanks === 'zero' ? 'no sales' : 'not recorded'}.`,
    );
    if (blanks === 'zero') return;
    for (const [item, facility, { days }] of this.blanks.series)
      for (const day of days) this.of('unrecorded').add(item, facility, { day }, 1);
  }

  /** The last day of sales. Where the forecast goes no further, closing zeros are the future too. */
  private endOfSales(sales: SalesLines): number {
    const written = Math.max(...sales.days);
    if (this.forecasts.some(({ subject }) => subject[2].day > written)) return written;
    let sold = -Infinity;
    for (const [, , { days, quantities }] of sales.series)
      days.forEach((day, k) => quantities[k] !== 0 && (sold = Math.max(sold, day)));
    if (!this.forecasts.some(({ subject }) => subject[2].day > sold)) return written;
    sales.dropAfter(sold);
    return sold;
  }

  /** Nothing has been sold tomorrow. The extra day allows for time zones. */
  private checkIsPast({ days }: SalesLines): void {
    const { table } = this;
    const coming = [...days].filter((day) => day > today() + 1);
    if (coming.length === 0 || table.choices.figuresAre) return;
    const doubt = `figures are dated as late as ${isoDate(Math.max(...coming))}, which is in the future.`;
    if (coming.length <= days.size / 2)
      table.warnings.push(`Some ${doubt} They were read as sales.`);
    else {
      const answers = (['forecast', 'sales'] as const).map((value) => ({
        value,
        label: measures[value],
      }));
      throw new Question(
        `${table.name}: its ${doubt} Are they a forecast?`,
        'figuresAre',
        table.name,
        answers,
      );
    }
  }

  /** `forecastRows` hold nothing but a forecast, by their label. */
  finish(forecastRows = new Map<number, string>()): SalesLines[] {
    const { table } = this;
    const sales = this.byMeasure.get('sales');
    const end = sales && this.forecasts.length > 0 ? this.endOfSales(sales) : -Infinity;
    for (const { row, column, subject } of this.forecasts) {
      if (subject[2].day <= end) continue;
      const units = this.numbers.at(row, column) ?? NaN;
      if (!(units >= 0 && units <= limits.quantity) || table.text(row, column).includes('%'))
        table.refuse(
          row,
          column,
          `is not a forecast of 0 to ${formatNumber(limits.quantity)} units.`,
        );
      this.of('forecast').add(...subject, units);
      forecastRows.delete(row);
    }
    for (const [row, label] of forecastRows) table.skip(row, { isNoSale: label });
    if (sales?.days.size) {
      this.checkIsPast(sales);
      this.settleBlanks(sales);
      if (this.byMeasure.has('forecast'))
        table.notes.add(
          `The sales end with ${isoDate(end)}. Only the forecast for later dates is used.`,
        );
    } else if (this.byMeasure.has('forecast')) table.measure = 'forecast';
    return [...this.byMeasure.values()].filter(({ days }) => days.size > 0);
  }
}
