import type { Period } from '../../../model/calendar';
import type { Measure } from '../../../model/import-choices';
import type { Moment } from '../layout/date-text';
import { PairMap, type Key } from './findings';
import type { Table } from '../layout/table';

/** The figures of one series, in the order they were read. */
export interface Lines {
  days: number[];
  quantities: number[];
}

/** The sales in one table, or its figures of another measure. */
export class SalesLines {
  series = new PairMap<Lines>();
  /** The periods that the dates themselves name; undefined for a plain date. */
  readonly namedPeriods = new Set<Period | undefined>();
  readonly days = new Set<number>();

  /** For flags: the header says that the figures are numbers of days. */
  countsDays = false;

  constructor(
    readonly table: Table,
    readonly measure: Measure | 'unrecorded' = 'sales',
  ) {}

  add(item: Key, facility: Key, { day, period }: Moment, quantity: number): void {
    const lines = this.series.ensure(item, facility, () => ({ days: [], quantities: [] }));
    lines.days.push(day);
    lines.quantities.push(quantity);
    this.days.add(day);
    this.namedPeriods.add(period);
  }

  dropAfter(last: number): void {
    for (const day of this.days) if (day > last) this.days.delete(day);
    for (const [item, facility, lines] of this.series) {
      lines.quantities = lines.quantities.filter((_, k) => lines.days[k] <= last);
      lines.days = lines.days.filter((day) => day <= last);
      if (lines.days.length === 0) this.series.byItem.get(item)?.delete(facility);
    }
  }

  /** Gives an item or a facility to the series that have none. */
  complete(item: Key, facility: Key): void {
    const series = new PairMap<Lines>();
    for (const [ownItem, ownFacility, lines] of this.series) {
      series.ensure(ownItem ?? item, ownFacility ?? facility, () => lines);
    }
    this.series = series;
  }
}
