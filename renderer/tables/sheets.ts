import type { Facility } from '../../main/model/facility-schema';
import { overrideAt } from '../../main/model/item-model';
import type { Item, Scenario } from '../../main/model/scenario';
import type { Edit } from '../document/apply-edits';
import {
  cellOf,
  facilityCell,
  isShared,
  placeKey,
  type Cell,
  type ProblemIndex,
} from '../document/cells';
import { facilityFields, stockedField } from '../document/facility-fields';
import { inPeriod, type Lens, type Periods } from '../document/periods';
import { itemFields, type KeyedSpec } from '../document/setting-fields';
import type { Value } from '../document/value-spec';
import type { GridColumn } from './grid/grid';

/** What one row stands for. */
export interface Row {
  item?: Item;
  facility?: Facility;
  index?: number;
  reach?: Edit['reach'];
}

export interface Sheet {
  columns: GridColumn[];
  rowCount: number;
  rowAt: (index: number) => Row;
  cell: (row: Row, key: string, problems?: ProblemIndex) => Cell;
  /** The columns whose codes tell the rows apart. */
  keys: string[];
  /** Where the edits of a row with a new code go. Absent where rows cannot be added. */
  newPlace?: (code: string) => Pick<Edit, 'item' | 'facility'>;
}

export function editOf({ item, facility, index, reach }: Row, field: string, text: string): Edit {
  return { item: item?.id, facility: facility?.id, index, reach, field, text };
}

const widths: Record<string, number> = {
  id: 116,
  name: 150,
  supplier: 110,
  'demand.kind': 150,
  policy: 170,
  'demand.mean': 96,
  'demand.sd': 96,
  holdingRate: 100,
  holdingCost: 124,
  shortageCost: 124,
  'stock.date': 100,
};

function columnOf(spec: KeyedSpec): GridColumn {
  const { key, label, unit, help, type, choices } = spec;
  const offers = type === 'boolean' ? ['Yes', 'No'] : choices && Object.values(choices);
  return {
    key,
    label,
    help,
    unit: unit === '%' ? undefined : unit,
    width:
      widths[key] ?? (label.length > 20 || (unit ?? '').length > 11 || type === 'list' ? 108 : 84),
    unitVaries: spec.scale !== undefined,
    numeric: type === 'number',
    frozen: key === 'id',
    suggestions: offers && (() => offers.map((text) => ({ text }))),
  };
}

function facilityColumns(lens: Lens, perItem: boolean): GridColumn[] {
  const { facilities = [] } = lens.scenario ?? {};
  const [code, name, supplier, ...values] = facilityFields.map((field) =>
    columnOf(inPeriod(field, lens)),
  );
  supplier.suggestions = () => facilities.map(({ id, name }) => ({ text: id, note: name }));
  return [code, name, ...(perItem ? [columnOf(stockedField)] : []), supplier, ...values];
}

function rowCells(lens: Lens): Sheet['cell'] {
  return ({ facility, item }, key, problems) =>
    facility && key !== 'item'
      ? facilityCell(facility, item, key, problems, lens)
      : cellOf(itemFields[0], item?.id);
}

/** Every facility, with one item's values or else the shared ones. */
export function facilitySheet(
  scenario: Scenario,
  item: Item | undefined,
  periods?: Periods,
): Sheet {
  const lens = { scenario, periods };
  return {
    columns: facilityColumns(lens, item !== undefined),
    rowCount: scenario.facilities.length,
    rowAt: (index) => ({ facility: scenario.facilities[index], item, index }),
    cell: rowCells(lens),
    keys: ['id'],
    newPlace: (facility) => ({ facility, item: item?.id }),
  };
}

/** A row for each item at each facility. */
export function stockSheet(scenario: Scenario, periods?: Periods): Sheet {
  const lens = { scenario, periods };
  const { facilities, items = [] } = scenario;
  const [code, ...others] = facilityColumns(lens, true);
  const values = others.filter((column) => !isShared(column.key));
  const key = { readonly: true, frozen: true };
  return {
    columns: [
      { key: 'item', label: 'Item', width: 130, ...key },
      { ...code, label: 'Facility', ...key },
      ...values,
    ],
    rowCount: items.length * facilities.length,
    rowAt: (index) => ({
      item: items[Math.floor(index / facilities.length)],
      facility: facilities[index % facilities.length],
      // The row names the item, and the rows of other items may give other suppliers.
      reach: 'item',
    }),
    cell: rowCells(lens),
    keys: ['item', 'id'],
  };
}

const stockedAt: KeyedSpec = {
  key: 'stockedAt',
  type: 'number',
  label: 'Stocked at',
  unit: 'facilities',
  help: 'Sources included. Set this under Facilities, in the column Stocked.',
};

export function itemSheet({ items = [], facilities }: Scenario): Sheet {
  const [code, name, ...others] = itemFields.map(columnOf);
  return {
    columns: [
      { ...code, width: 180 },
      { ...name, width: 380 },
      ...others.map((column) => ({ ...column, width: 140 })),
      { ...columnOf(stockedAt), readonly: true },
    ],
    rowCount: items.length,
    rowAt: (index) => ({ item: items[index], index }),
    cell({ item }, key, problems) {
      if (item && key === stockedAt.key) {
        return cellOf(
          stockedAt,
          facilities.filter(({ id }) => overrideAt(item, id) !== null).length,
        );
      }
      const problem = problems?.get(placeKey({ item: item?.id, field: key }));
      const spec = itemFields.find((field) => field.key === key) ?? itemFields[0];
      return cellOf(spec, item?.[key as keyof Item] as Value, problem);
    },
    keys: ['id'],
    newPlace: (item) => ({ item }),
  };
}
