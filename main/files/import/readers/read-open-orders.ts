import type { OpenOrder } from '../../../model/stock-schema';
import type { Table } from '../layout/table';
import type { Findings, StockLine } from './findings';
import { Numbers } from './numbers';
import { datesIn, keyedRows, unitsAt } from './stock-rows';

/** Orders that are over, or were never placed. "Partly received" is still open. */
const notOpen =
  /^(?:is)?(?:cancel|void|storn|annul|anulad|rejected|deleted|closed|complete|done|(?:fully)?(?:received|delivered|billed)$|erledigt|abgeschlossen|draft|quot|rfq|return)/;

/** Purchases and transfers that have not arrived: one row for each. */
export function readOpenOrders(table: Table, findings: Findings): void {
  const { rows, itemAt, facilityAt } = keyedRows(table, findings, notOpen);
  const [open, ordered, received] = table.columnOfEach(
    'openQuantity',
    'orderedQuantity',
    'receivedQuantity',
  );
  const numbers = new Numbers(table);
  const dueAt = datesIn(table, rows, table.column('dueDate'));
  const lines: StockLine<OpenOrder>[] = [];
  for (const row of rows) {
    const whole = unitsAt(table, numbers, row, open < 0 ? ordered : open);
    const arrived = open < 0 ? (unitsAt(table, numbers, row, received) ?? 0) : 0;
    const due = dueAt(row);
    if (whole === undefined)
      table.skip(row, { lacks: open < 0 ? 'orderedQuantity' : 'openQuantity' });
    else if (whole <= arrived) table.skip(row, 'nothing left to arrive');
    else {
      const value = { quantity: +(whole - arrived).toPrecision(12), ...(due && { due }) };
      lines.push({ item: itemAt(row), facility: facilityAt(row), row, value });
    }
  }
  if (open < 0 && received >= 0)
    table.notes.add(`What is still open is ${table.label(ordered)} less ${table.label(received)}.`);
  findings.openOrders.set(table, lines);
}
