import fc from 'fast-check';
import { expect, test } from 'vitest';
import { resolveItem } from '../../../main/model/item-model';
import { applyEdits } from '../../../renderer/document/apply-edits';
import { parseClipboard, toHtml, toPlainText } from '../../../renderer/tables/grid/clipboard';
import { rangeAt, sortedBy } from '../../../renderer/tables/grid/grid';
import { planPaste } from '../../../renderer/tables/paste';
import { facilitySheet, stockSheet } from '../../../renderer/tables/sheets';
import { facilityIn, readCase, smallScenario } from '../scenarios';

function paste(
  scenario,
  text,
  {
    key = 'id',
    row = 0,
    rows = 1,
    sheet = facilitySheet(scenario, undefined),
    order = undefined as any,
  } = {},
) {
  const range = {
    ...rangeAt(
      row,
      sheet.columns.findIndex((column) => column.key === key),
    ),
    toRow: row + rows - 1,
  };
  const { edits, mark, notes } = planPaste(
    parseClipboard(text),
    sheet,
    order ?? [...Array(sheet.rowCount).keys()],
    range,
  );
  return {
    ...applyEdits({ scenario, rejections: [] }, edits, { mark, skipUnchanged: true }),
    notes,
  };
}
const column = ({ scenario }, name) => scenario.facilities.map((facility) => facility[name]);

function copyAll(sheet) {
  const rows = [...Array(sheet.rowCount).keys()].map((index) =>
    sheet.columns.map(({ key }) => sheet.cell(sheet.rowAt(index), key).text),
  );
  return toPlainText(
    [sheet.columns.map(({ label }) => label), ...rows].map((row) =>
      row.map((text) => ({ text, numeric: false })),
    ),
  );
}

test("Excel's last line break does not empty the row below", () => {
  expect(
    column(paste(smallScenario(), '0,1\r\n', { key: 'holdingCost', row: 1 }), 'holdingCost'),
  ).toEqual([undefined, 0.1, 0.5, 0.5]);
});

test('one number that proves the decimal mark settles the rest; otherwise the reading is told', () => {
  const proven = paste(smallScenario(), '1.200\n2,5\n', { key: 'orderCost', row: 1 });
  expect([column(proven, 'orderCost'), proven.notes]).toEqual([
    [undefined, 1200, 2.5, undefined],
    [],
  ]);
  expect(paste(smallScenario(), '1,200', { key: 'orderCost' }).notes[0]).toContain('1,200');
});

test('one value fills the selection, in the order on screen', () => {
  expect(
    column(paste(smallScenario(), '7', { key: 'orderCost', rows: 2, order: [3, 1] }), 'orderCost'),
  ).toEqual([undefined, 7, undefined, 7]);
});

test('headings choose the columns and codes the rows; new codes are added; the rest is counted', () => {
  const text =
    'Supplier\tColour\tCODE\tOrder cost (per order)\nnew hub\tred\tyork\t5\n\t\t\t\nplant\t\tnew hub\t6\nhub\t\t\t7\nhub\t\tyork\t8\n';
  const pasted = paste(smallScenario(), text, { key: 'packSize', row: 2 });
  expect(facilityIn(pasted.scenario, 'york')).toMatchObject({ supplier: 'new hub', orderCost: 5 });
  expect(pasted.scenario.facilities[4]).toEqual({ id: 'new hub', supplier: 'plant', orderCost: 6 });
  expect(pasted.notes).toEqual([
    '1 column left out: no column is called "Colour".',
    '1 row left out: no code.',
    '1 row left out: the same code as a row above.',
  ]);
});

test('a title above the headings does not become a facility', () => {
  const pasted = paste(smallScenario(), 'Costs 2026\t\n\t\nCode\tOrder cost\nyork\t5\n');
  expect(column(pasted, 'orderCost')).toEqual([undefined, undefined, undefined, 5]);
});

test('new codes without headings type over the old ones, and say so', () => {
  const pasted = paste(smallScenario(), 'hull\nbath\n', { row: 3 });
  expect(column(pasted, 'id')).toEqual(['plant', 'hub', '007', 'hull', 'bath']);
  expect(pasted.notes[0]).toContain('1 row took a new code');
});

test.each([
  ['Code\tOrder cost\nTotal\t5\n', ['1 row left out: a total.']],
  ['Code\tOrder cost\n', []],
  ['Code;Order cost\nyork;5\n', [expect.stringContaining('CSV')]],
])('%j changes nothing', (text, notes) => {
  expect(paste(smallScenario(), text)).toMatchObject({
    scenario: smallScenario(),
    notes,
    refused: [],
  });
});

test('rows past the end are counted', () => {
  expect(paste(smallScenario(), '1\n2\n3\n', { key: 'orderCost', row: 3 }).notes[0]).toContain(
    '2 rows left out',
  );
});

test.each(['tree-45', 'replay-4', 'paper-01'])(
  'the table of %s, pasted into an empty scenario, makes the same table',
  (name) => {
    const text = copyAll(facilitySheet(readCase(name), undefined));
    const { scenario, refused } = paste(smallScenario({ facilities: [] }), text);
    expect(refused).toEqual([]);
    expect(resolveItem(scenario).sites).toEqual(resolveItem(readCase(name)).sites);
    expect(copyAll(facilitySheet(scenario, undefined))).toBe(text);
  },
);

test('a table that comes back sorted but unchanged leaves values inherited and assumed', () => {
  const scenario = smallScenario({
    items: [
      { id: 'A', facilities: { york: null } },
      { id: 'B', facilities: { hub: { leadTime: { values: [1, 4] } } } },
    ],
  });
  const sheet = stockSheet(scenario);
  const [heading, ...lines] = copyAll(sheet).split('\r\n').slice(0, -1);
  const pasted = paste(scenario, [heading, ...lines.reverse()].join('\n'), { sheet });
  expect(pasted.scenario).toBe(scenario);
  expect([pasted.notes, pasted.refused]).toEqual([[], []]);
});

test('text stays text on the clipboard', () => {
  const cells = [
    [
      { text: '=1+1', numeric: false },
      { text: '-2', numeric: true },
      { text: '<b>', numeric: false },
    ],
  ];
  expect(toPlainText(cells)).toBe("'=1+1\t-2\t<b>\r\n");
  expect(toHtml(cells)).not.toContain('<b>');
  expect(parseClipboard('"Big" store\t5" pipe\n')).toEqual([['"Big" store', '5" pipe']]);
  const text = fc.string({ unit: fc.constantFrom('a', '"', "'", '=', '\t', '\n', ' ') });
  fc.assert(
    fc.property(fc.array(fc.tuple(text, text), { minLength: 1 }), (rows) => {
      expect(
        parseClipboard(
          toPlainText(rows.map((row) => row.map((text) => ({ text, numeric: false })))),
        ),
      ).toEqual(rows);
    }),
    { seed: 3 },
  );
});

test('sorting is natural, with empty cells last', () => {
  const sorted = (descending) =>
    sortedBy(['Store 10', '', 'store 2'], descending, (text) => ({
      value: text,
      text,
      shown: text,
    }));
  expect([sorted(false), sorted(true)]).toEqual([
    ['store 2', 'Store 10', ''],
    ['Store 10', 'store 2', ''],
  ]);
});

test('order weekdays are typed as words, and anything else is refused', () => {
  const pasted = paste(smallScenario(), 'thursday, Mon\nsometimes', {
    key: 'orderWeekdays',
    row: 1,
  });
  expect(column(pasted, 'orderWeekdays').slice(1, 3)).toEqual([['mon', 'thu'], undefined]);
  expect(pasted.rejections).toMatchObject([{ message: 'Must name weekdays, such as Mon, Thu.' }]);
  expect(copyAll(facilitySheet(pasted.scenario, undefined))).toContain('\tMon, Thu\t');
});
