import { ArrowDown, ArrowDownToLine, ArrowUp, Plus, RotateCcw, Trash2 } from '@lucide/vue';
import { tellIfAddedForAll, tellIfDeletedForAll } from '../document/all-items-notice';
import { inherit, type Edit } from '../document/apply-edits';
import { useDocument } from '../document/store';
import {
  checkRoom,
  codesOf,
  freeCode,
  newFacility,
  removeFacilities,
  removeItems,
} from '../document/structure';
import { defineCommands } from '../ui/commands';
import { formatCount } from '../ui/format';
import { toast } from '../ui/toasts';
import { parseClipboard } from './grid/clipboard';
import { columnsOf, rangeAt, rowsOf, type GridColumn } from './grid/grid';
import { planPaste } from './paste';
import { editOf, type Row } from './sheets';
import type { Table } from './use-table';

interface TableActions {
  edit: (row: number, column: GridColumn, text: string) => void;
  clear: () => void;
  paste: (text: string) => void;
}

/** Also defines the commands `table.*`. `reveal` brings a row on screen into view. */
export function useTableActions(table: Table, reveal: (row: number) => void): TableActions {
  const doc = useDocument();
  const { name, sheet, order, range, rowAt } = table;

  const selectedRows = (): Row[] =>
    rowsOf(range.value)
      .filter((row) => row < order.value.length)
      .map(rowAt);
  /** Codes are left out: they can be neither empty nor all the same. */
  const selectedKeys = (): string[] =>
    columnsOf(range.value)
      .map((at) => sheet.value.columns[at])
      .filter(({ key, readonly }) => key !== 'id' && !readonly)
      .map(({ key }) => key);
  const editsOf = (rows: Row[], textOf: (key: string) => string): Edit[] =>
    selectedKeys().flatMap((key) => {
      const text = textOf(key);
      return rows.map((row) => editOf(row, key, text));
    });

  function fillDown(): void {
    const [top, ...below] = selectedRows();
    // From a single row, as in Excel, the row above is copied.
    const [from, rows] = below.length > 0 ? [top, below] : [rowAt(range.value.row - 1), [top]];
    doc.enter(
      'Fill down',
      editsOf(rows, (key) => sheet.value.cell(from, key).text),
    );
  }

  function paste(text: string): void {
    if (text === '') return;
    const { edits, mark, notes } = planPaste(
      parseClipboard(text),
      sheet.value,
      order.value,
      range.value,
    );
    const before = sheet.value.rowCount;
    const { refused } = doc.enter('Paste', edits, { mark, skipUnchanged: true });
    const added = sheet.value.rowCount - before;
    const doubtful = notes.length + refused.length > 0;
    if (refused.length > 0) {
      notes.unshift(
        `${formatCount(refused.length, 'cell')} could not be used. ${refused[0].message}`,
      );
    }
    if (added > 0 && name.value === 'facilities' && doc.editedItem && doc.items.length > 1)
      notes.unshift('They are there for all items, but only this item has the pasted figures.');
    if (added > 0) notes.unshift(`${formatCount(added, 'row')} added.`);
    if (notes.length > 0) toast(notes.join('\n'), doubtful ? 'warn' : 'good');
  }

  function add(): void {
    const { scenario } = doc;
    if (name.value === 'items') {
      const items = scenario.items ?? [];
      checkRoom('items', items.length + 1);
      doc.commit('Add item', {
        scenario: { ...scenario, items: [...items, { id: freeCode('Item ', codesOf(items)) }] },
      });
    } else {
      const near = selectedRows()[0]?.facility;
      const facility = newFacility(scenario, near ? 'store' : 'source', {
        supplier: near?.supplier ?? near?.id,
      });
      doc.commit('Add facility', {
        scenario: { ...scenario, facilities: [...scenario.facilities, facility] },
      });
      tellIfAddedForAll();
    }
    table.filter.value = '';
    reveal(order.value.indexOf(sheet.value.rowCount - 1));
  }

  function remove(): void {
    const ids = selectedRows().map(({ facility, item }) => (facility ?? item)?.id ?? '');
    const [top] = rowsOf(range.value);
    const without = name.value === 'items' ? removeItems : removeFacilities;
    doc.commit(`Delete ${formatCount(ids.length, 'row')}`, {
      scenario: without(doc.scenario, ids),
    });
    if (name.value !== 'items') tellIfDeletedForAll();
    reveal(top);
  }

  /** The order of the list matters where scarce stock goes by priority. */
  function move(by: number): void {
    const { row, column } = range.value;
    doc.edit('Change priority', ({ facilities }) => {
      facilities.splice(row + by, 0, ...facilities.splice(row, 1));
    });
    range.value = rangeAt(row + by, column);
  }
  const canMove = (by: number): boolean =>
    name.value === 'facilities' &&
    !table.sort.value &&
    !table.filter.value &&
    range.value.row + by in order.value;

  const isOpen = (): boolean => doc.view === 'tables';
  const hasRows = (): boolean => isOpen() && order.value.length > 0;
  defineCommands([
    {
      id: 'table.add',
      label: 'Add row',
      icon: Plus,
      enabled: () => isOpen() && name.value !== 'stock',
      run: add,
    },
    {
      id: 'table.delete',
      label: 'Delete rows',
      icon: Trash2,
      enabled: () => hasRows() && name.value !== 'stock',
      run: remove,
    },
    {
      id: 'table.fill',
      label: 'Fill down',
      icon: ArrowDownToLine,
      shortcut: 'Mod+D',
      enabled: () => hasRows() && range.value.row + range.value.toRow > 0,
      run: fillDown,
    },
    {
      id: 'table.inherit',
      label: 'Use shared value',
      icon: RotateCcw,
      enabled: () => hasRows() && name.value !== 'items' && rowAt(0).item !== undefined,
      run: () =>
        doc.commit('Use shared value', {
          scenario: inherit(
            doc.scenario,
            editsOf(selectedRows(), () => ''),
          ),
        }),
    },
    {
      id: 'table.up',
      label: 'Raise priority',
      icon: ArrowUp,
      enabled: () => isOpen() && canMove(-1),
      run: () => move(-1),
    },
    {
      id: 'table.down',
      label: 'Lower priority',
      icon: ArrowDown,
      enabled: () => isOpen() && canMove(1),
      run: () => move(1),
    },
  ]);

  return {
    paste,
    clear: () =>
      void doc.enter(
        'Clear cells',
        editsOf(selectedRows(), () => ''),
      ),
    edit(row, { key, label }, text) {
      // Opening a cell and closing it again confirms an assumed value, but an inherited one stays so.
      const skipUnchanged = sheet.value.cell(rowAt(row), key).origin !== 'assumed';
      doc.enter(`Change ${label.toLowerCase()}`, [editOf(rowAt(row), key, text)], {
        skipUnchanged,
      });
    },
  };
}
