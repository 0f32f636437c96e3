import type { Period } from '../../../model/calendar';
import type { Moment } from '../layout/date-text';
import { PairMap, type Key } from './findings';
import type { Table } from '../layout/table';

/** The figures of one series, in the order they were read. */
export interface Lines {
  days: number[];
  quantities: number[];
}

/** The sales in one table. */
export class SalesLines {
  series = new PairMap<Lines>();
  /** The periods that the dates themselves name; undefined for a plain date. */
  readonly namedPeriods = new Set<Period | undefined>();
  readonly days = new Set<number>();

  constructor(readonly table: Table) {}

  add(item: Key, facility: Key, { day, period }: Moment, quantity: number): void {
    const lines = this.series.ensure(item, facility, () => ({ days: [], quantities: [] }));
    lines.days.push(day);
    lines.quantities.push(quantity);
    this.days.add(day);
    this.namedPeriods.add(period);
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
