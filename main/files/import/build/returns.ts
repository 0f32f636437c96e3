import type { ImportChoices } from '../../../model/import-choices';
import { counted, formatNumber } from '../wording';

/** A negative line cancels a sale of the same quantity at most this many days before it. */
const CANCEL_WITHIN_DAYS = 31;

/** Adds lines up by period, takes negative ones off, and keeps count for the report. */
export class Returns {
  private readonly cancelled = { lines: 0, units: 0, largest: 0 };
  private readonly returned = { lines: 0, units: 0 };
  private unmatchedUnits = 0;

  constructor(private readonly treatment: NonNullable<ImportChoices['returns']>) {}

  /** `periods[k]` is the index, in the result, of line k. */
  totals(days: number[], quantities: number[], periods: number[], length: number): Float64Array {
    const totals = new Float64Array(length);
    const negatives: number[] = [];
    quantities.forEach((quantity, line) => {
      if (quantity < 0) negatives.push(line);
      else totals[periods[line]] += quantity;
    });
    if (negatives.length === 0) return totals;

    const sizes = new Set(negatives.map((line) => -quantities[line]));
    const candidates = [...quantities.keys()].filter((line) =>
      sizes.has(Math.abs(quantities[line])),
    );
    candidates.sort((a, b) => days[a] - days[b] || quantities[b] - quantities[a]);
    const open = new Map([...sizes].map((size) => [size, [] as number[]]));
    const returns = new Float64Array(length);
    for (const line of candidates) {
      const size = Math.abs(quantities[line]);
      const sales = open.get(size) ?? [];
      const sale = sales.at(-1);
      if (quantities[line] > 0) sales.push(line);
      else if (sale !== undefined && days[line] - days[sale] <= CANCEL_WITHIN_DAYS) {
        sales.pop();
        if (this.treatment !== 'ignore') totals[periods[sale]] -= size;
        this.cancelled.lines++;
        this.cancelled.units += size;
        this.cancelled.largest = Math.max(this.cancelled.largest, size);
      } else {
        returns[periods[line]] += size;
        this.returned.lines++;
        this.returned.units += size;
      }
    }
    if (this.treatment === 'net') this.takeOffEarlierSales(totals, returns);
    return totals;
  }

  private takeOffEarlierSales(totals: Float64Array, returns: Float64Array): void {
    let owed = 0;
    for (let period = totals.length - 1; period >= 0; period--) {
      owed += returns[period];
      const taken = Math.min(owed, totals[period]);
      totals[period] -= taken;
      owed -= taken;
    }
    this.unmatchedUnits += owed;
  }

  describe(): string[] {
    const { cancelled, returned, treatment, unmatchedUnits } = this;
    const size = ({ lines, units }: typeof returned): string =>
      `${counted(lines, 'negative line')} (${counted(units, 'unit')})`;
    const sentences = [
      cancelled.lines > 0 &&
        `Cancellations: ${size(cancelled)} matched an earlier sale of the same quantity, the largest of ${formatNumber(cancelled.largest)}. ${treatment === 'ignore' ? 'They were left out, and the sales kept.' : 'Each was taken out with its sale.'}`,
      returned.lines > 0 &&
        `Returns: ${size(returned)} ${treatment === 'net' ? 'came off the latest sales before them.' : 'did not count, since the demand was real.'}`,
      unmatchedUnits > 1e-6 &&
        `Of the returns, ${counted(unmatchedUnits, 'unit')} had no earlier sale to come off and did not count.`,
    ];
    return sentences.filter((sentence) => sentence !== false);
  }
}
