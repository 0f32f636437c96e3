import type { ImportChoices } from '../../../model/import-choices';
import type { Obstacle } from '../../../model/import-report';
import { InputError } from '../../../model/input-error';
import type { Findings } from './findings';
import { guessLayout } from '../layout/guess-layout';
import { obstacleOf } from '../question';
import { readLeadTimes } from './read-lead-times';
import { readParameters } from './read-parameters';
import { readSales } from './read-sales';
import { readDatesAcross, readDatesDown } from './read-wide';
import type { SalesLines } from './sales-lines';
import type { Table } from '../layout/table';
import { counted, formatNumber, listedQuoted } from '../wording';

/** The network goes first: its codes tell what the columns of the other tables are. */
function turnOf(table: Table, findings: Findings): number {
  try {
    guessLayout(table, findings.known);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return 5;
  }
  if (table.kind !== 'parameters') return table.kind === 'lead-times' ? 4 : 3;
  if (table.has('item')) return 2;
  return table.has('supplier') ? 1 : 0;
}

function leaveOut(table: Table, why: string): void {
  table.kind = 'skip';
  table.roles.fill('ignore');
  table.notes.clear();
  table.notes.add(why);
}

/** A workbook's cover page or notes are not a mistake. A table that lacks a column is. */
function isAside(table: Table): boolean {
  const { sheet, header, choices } = table;
  const recognised = header.meanings.filter(({ size }) => size > 0).length;
  const isChosen =
    choices.table !== undefined && (choices.kind ?? choices.columns?.[0]) !== undefined;
  return sheet.name !== sheet.fileName && !isChosen && recognised < 2 && header.periods.size < 2;
}

function readTable(
  table: Table,
  findings: Findings,
  choices: ImportChoices,
): SalesLines | undefined {
  if (table.kind === 'parameters') readParameters(table, findings, choices);
  else if (table.kind === 'lead-times') readLeadTimes(table, findings);
  else if (table.kind !== 'skip') {
    const read = { sales: readSales, 'dates-down': readDatesDown, 'dates-across': readDatesAcross }[
      table.kind
    ];
    return read(table, findings, choices);
  }
  return undefined;
}

function checkRowsUsed(table: Table, sales?: SalesLines): void {
  const { used, skipped } = table.report();
  if (table.unreadNumbers.length > 0) {
    table.warnings.push(
      `These columns of numbers were not recognised, and are not used: ${listedQuoted(table.unreadNumbers)}.`,
    );
  }
  if (table.scaledColumns.length > 0) {
    table.warnings.push(
      `The figures under ${listedQuoted(table.scaledColumns)} were not converted. All quantities and costs of an item must be in one unit.`,
    );
  }
  for (const { reason, count } of skipped.filter(({ reason }) => reason.startsWith('no '))) {
    if (count > 0.02 * used)
      table.warnings.push(`Left out ${counted(count, 'row')} with ${reason}.`);
  }
  if (table.kind === 'skip' || (used > 0 && sales?.days.size !== 0)) return;
  const reasons = skipped
    .map(({ reason, count }) => ` ${formatNumber(count)} left out: ${reason}.`)
    .join('');
  throw new InputError(`${table.name}: no row has figures that can be used.${reasons}`);
}

/** Reads every table that it can, so that all obstacles are reported at once. */
export function readTables(
  tables: Table[],
  findings: Findings,
  choices: ImportChoices,
  obstacles: Obstacle[],
  onTable: (table: Table, share: number) => void,
): SalesLines[] {
  const turns = new Map(tables.map((table) => [table, turnOf(table, findings)]));
  const sales: SalesLines[] = [];
  const asides: Obstacle[] = [];
  for (const [index, table] of tables
    .toSorted((a, b) => Number(turns.get(a)) - Number(turns.get(b)))
    .entries()) {
    onTable(table, index / tables.length);
    const { sheet, choices: own } = table;
    if (own.kind === 'skip') leaveOut(table, 'Left out, as asked.');
    else if (sheet.hidden && !(own.table && own.kind))
      leaveOut(table, 'Left out: the sheet is hidden.');
    else if (table.rowCount === 0 && sheet.name !== sheet.fileName)
      leaveOut(table, 'Left out: it has no rows below its header.');
    else {
      let isLaidOut = false;
      try {
        if (table.rowCount === 0)
          throw new InputError(`${table.name}: has no rows below its header.`);
        table.notes = new Set(sheet.notes);
        guessLayout(table, findings.known);
        isLaidOut = true;
        const lines = readTable(table, findings, choices);
        checkRowsUsed(table, lines);
        if (lines) sales.push(lines);
      } catch (error) {
        const obstacle = obstacleOf(error, table.name);
        if (isLaidOut || !isAside(table)) obstacles.push(obstacle);
        else {
          asides.push(obstacle);
          leaveOut(
            table,
            'Left out: no table of facilities, items, sales or lead times was recognised.',
          );
        }
      }
    }
  }
  if (tables.every(({ kind }) => kind === 'skip') && findings.base.facilities.length === 0)
    obstacles.push(...asides.slice(0, 1));
  return sales;
}
