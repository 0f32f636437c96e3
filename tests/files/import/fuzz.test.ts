// Seeded, so a failure can be run again. For a longer search: FUZZ_ROUNDS=50 FUZZ_SEED=2.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { parseDate } from '../../../main/files/import/layout/date-text';
import { readSheets } from '../../../main/files/import/read-sheets';
import { InputError } from '../../../main/model/input-error';
import { decimalMarkOf, parseNumber } from '../../../main/model/number-text';
import { attempt, date, workbook } from './tables';

const { FUZZ_ROUNDS = 1, FUZZ_SEED = 1 } = process.env;
const runs = (count: number) => ({ numRuns: count * Number(FUZZ_ROUNDS), seed: Number(FUZZ_SEED) });
const pick = fc.constantFrom;
const joined = (part: fc.Arbitrary<string>, maxLength: number) =>
  fc.array(part, { maxLength, size: 'max' }).map((parts) => parts.join(''));
const fixture = (name: string) => readFileSync(`tests/files/import/fixtures/${name}`);

/** A slip of ours shows in a message as one of JavaScript's words for nothing. */
const slip = /undefined|NaN|\[object|Invalid Date/;

/** The rows of each sheet, or the message that refuses the file. */
async function outcomeOf(bytes: Uint8Array) {
  const sheets = await readSheets({ name: 'file', bytes }).catch((error) => {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).toMatch(/^file[:,] /);
    expect(error.message).not.toMatch(slip);
    return error.message;
  });
  if (typeof sheets === 'string') return sheets;
  const cells = sheets.flatMap(({ rows }) => rows.flatMap((row) => Array.from(row)));
  expect(cells.filter((cell) => typeof cell !== 'string' && !Number.isFinite(cell))).toEqual([]);
  return sheets.map(({ rows, percentColumns }) => ({ rows, percentColumns }));
}

describe('sheet XML', () => {
  const blank = unzipSync(workbook({ S: [] }));
  const withRows = (xml: string) =>
    zipSync(
      { ...blank, 'xl/0.xml': strToU8(`<worksheet><sheetData>${xml}</sheetData></worksheet>`) },
      { level: 0 },
    );

  const value = pick(
    '1',
    '-2.5',
    '45292.5',
    '1E3',
    '007',
    '12345678901234567',
    '',
    ' ',
    '0x1F',
    '1e999',
    'a>b',
    'é東😀',
    '_x000D_',
    'a&amp;b',
    '&#x1F600;',
    'a\r\nb',
  );
  const content = fc.oneof(
    value.map((text) => `><v>${text}</v></c>`),
    value.map((text) => `><is><t>${text}</t></is></c>`),
    pick(
      '/>',
      '></c>',
      '><v/></c>',
      '><f>A1</f></c>',
      '><f>A1</f><v>2</v></c>',
      '><is><r><t>a</t></r><rPh><t>b</t></rPh></is></c>',
    ),
  );
  const cell = fc.tuple(
    pick('A', 'B', 'C', 'D', 'AA', ''),
    pick('', ' s="1"', ' s="2"', ' s="3"', ' s="9"'),
    pick('', '', ' t="n"', ' t="s"', ' t="b"', ' t="e"', ' t="str"', ' t="inlineStr"', ' t="d"'),
    content,
  );
  const row = fc.tuple(
    pick(1, 1, 1, 3, 0),
    pick(' spans="1:4"', ' ht="9" hidden="1"', ''),
    fc.array(cell, { maxLength: 4 }),
  );

  test('the fast path agrees with the full parser', () =>
    fc.assert(
      fc.asyncProperty(fc.array(row, { maxLength: 8 }), async (rows) => {
        let number = 0;
        const xml = rows
          .map(([step, attributes, cells]) => {
            number += step || 1;
            const written = cells.map(
              ([column, ...rest]) => `<c${column && ` r="${column}${number}"`}${rest.join('')}`,
            );
            return `<row${step ? ` r="${number}"` : ''}${attributes}>${written.join('')}</row>`;
          })
          .join('');
        // The fast path starts at the end of a row, and does not know one with a prefix.
        const prefixed = xml.replace(/(?<=<\/?)row/g, 'x:row');
        expect(await outcomeOf(withRows(xml))).toEqual(await outcomeOf(withRows(prefixed)));
      }),
      runs(150),
    ));

  const edit = fc.tuple(
    fc.nat(),
    fc.noBias(fc.nat()),
    pick(
      '',
      '<',
      '>',
      '"',
      '&',
      '&#x110000;',
      '<!--',
      '<![CDATA[',
      '</row>',
      '-1',
      '0',
      '1.5',
      '99999999999',
      'ZZZZ1',
      'A0',
      '1',
      'A1:A1048576',
    ),
  );

  test.each(['xlsx', 'ods'])(
    'any change to the XML of an %s file gives cells or a refusal',
    (extension) => {
      const parts = unzipSync(fixture(`quirks.${extension}`), {
        filter: ({ name }) => /^(?:xl\/(?!theme|draw|comm)|content)/.test(name),
      });
      const names = Object.keys(parts);
      return fc.assert(
        fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 4 }), async (edits) => {
          const changed = { ...parts };
          for (const [part, place, text] of edits) {
            const name = names[part % names.length];
            // A whole tag, a name, a value or a text is replaced.
            const pieces = strFromU8(changed[name]).split(place % 3 ? /(["<>])/ : /(?=<)/);
            changed[name] = strToU8(pieces.with(place % pieces.length, text).join(''));
          }
          await outcomeOf(zipSync(changed, { level: 0 }));
        }),
        runs(60),
      );
    },
  );
});

describe('changed bytes', () => {
  const changes = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.nat(255)), {
    minLength: 1,
    maxLength: 3,
  });
  function changed(name: string, edits: [number, number][]): Buffer {
    const bytes = fixture(name);
    // The first bytes say which format it is.
    for (const [place, byte] of edits) bytes[5 + (place % (bytes.length - 5))] = byte;
    return bytes;
  }

  test.each(['quirks.xlsx', 'quirks.ods'])('never change a figure of %s', async (name) => {
    const sound = await outcomeOf(fixture(name));
    await fc.assert(
      fc.asyncProperty(changes, async (edits) => {
        const outcome = await outcomeOf(changed(name, edits));
        if (typeof outcome !== 'string') expect(outcome).toEqual(sound);
      }),
      runs(60),
    );
  });

  // Parquet need not have checksums, so a changed figure cannot always be told.
  test('of a Parquet file give cells or a refusal', () =>
    fc.assert(
      fc.asyncProperty(
        changes,
        async (edits) => void (await outcomeOf(changed('types.parquet', edits))),
      ),
      runs(150),
    ));
});

describe('dates and numbers', () => {
  const scraps = joined(
    fc.oneof(
      pick('0', '1', '12', '13', '31', '53', '000', '2024', '1899', '99999', '٣', '１'),
      pick(..."-/.,: '%()+€$TeW年月\u00a0", 'Feb', 'mai', 'week', 'pm', 'kr'),
    ),
    8,
  );

  test('any text is a day between 1900 and 2200, or no date', () =>
    fc.assert(
      fc.property(
        fc.oneof(scraps, fc.double(), fc.integer()),
        pick(undefined, 'week' as const),
        (cell, hint) => {
          const days = Object.values(parseDate(cell, hint) ?? {}).filter(
            (day) => typeof day === 'number',
          );
          const [first, last] = [1899, 2201].map((year) => Date.UTC(year, 0) / 86_400_000);
          return days.every((day) => Number.isInteger(day) && day > first && day < last);
        },
      ),
      runs(3000),
    ));

  test('a date as Intl writes it is read as that day', () => {
    const formats = [
      'en-US',
      'en-GB',
      'de',
      'fr',
      'es',
      'it',
      'nl',
      'pt-BR',
      'sv',
      'ja',
      'zh',
    ].flatMap((locale) =>
      (['numeric', 'short', 'long'] as const).map(
        (month) =>
          new Intl.DateTimeFormat(locale, {
            year: 'numeric',
            month,
            day: 'numeric',
            timeZone: 'UTC',
          }),
      ),
    );
    fc.assert(
      fc.property(pick(...formats), fc.integer({ min: 0, max: 30_000 }), (format, day) => {
        const text = format.format(day * 86_400_000);
        const read = parseDate(text)!;
        const order = format.resolvedOptions().locale === 'en-US' ? 'month-first' : 'day-first';
        expect(read && ('day' in read ? read.day : read[order]), text).toBe(day);
      }),
      runs(500),
    );
  });

  test('any text is a finite number or none, and a mark that it proves reads it', () =>
    fc.assert(
      fc.property(scraps, (text) => {
        const values = [parseNumber(text, '.'), parseNumber(text, ',')];
        const mark = decimalMarkOf(text);
        if (mark === '.' || mark === ',') expect(parseNumber(text, mark)).toBeDefined();
        return values.every((value) => value === undefined || Number.isFinite(value));
      }),
      runs(3000),
    ));

  test('a number as Intl writes it is read as that number', () => {
    const formats = ['en-US', 'en-IN', 'de', 'de-CH', 'fr', 'sv', 'pl', 'pt-BR', 'nl'].flatMap(
      (locale) => [
        new Intl.NumberFormat(locale),
        new Intl.NumberFormat(locale, {
          style: 'currency',
          currency: 'EUR',
          currencySign: 'accounting',
        }),
      ],
    );
    fc.assert(
      fc.property(pick(...formats), fc.integer(), (format, cents) => {
        const text = format.format(cents / 100);
        const mark = format.format(0.5).includes(',') ? ',' : '.';
        expect(parseNumber(text, mark), text).toBe(cents / 100);
        expect([mark, 'ambiguous', undefined], text).toContain(decimalMarkOf(text));
      }),
      runs(500),
    );
  });
});

describe('layouts', () => {
  const odd = pick(
    '',
    '',
    '-',
    '0',
    '-3',
    '1,200',
    '2.5',
    '1e30',
    '95%',
    '3-5',
    '2 weeks',
    'Total',
    'Item',
    '__proto__',
    'constructor',
    '"',
    '01/02/2024',
    '2023-12',
    'Week 3',
    'TRUE',
    '#N/A',
  );
  const codes = pick('A', 'B', '007', 'North', 'DC');
  const counts = fc.nat(40).map(String);
  const days = fc.nat(60).map(date);
  const columns: [string[], fc.Arbitrary<string>][] = [
    [
      ['Item', 'SKU', 'Store', 'Facility', 'Supplier', 'Replaces', 'Group', 'Order', 'Event', ''],
      codes,
    ],
    [['Date', 'Due date', 'Order date', 'Received', 'From', 'To', 'Week ending'], days],
    [
      [
        'Quantity',
        'On hand',
        'Open quantity',
        'Lead time',
        'Unit cost',
        'Price',
        'Service level',
        'Reorder point',
        'Order quantity',
        'Pack size',
        'Mean demand',
        'Forecast',
        'Year',
        'Month',
      ],
      counts,
    ],
    [['2024-01-01', '2024-01-08', '2024-01-15', 'Jan', 'Feb 2024', 'W1', 'W2', 'North'], counts],
    [['Status', 'In stock'], pick('paid', 'cancelled', 'True', 'False')],
  ];
  const column = (headers: string[], cells: fc.Arbitrary<string>) =>
    fc
      .tuple(
        pick(...headers),
        fc.array(fc.oneof({ arbitrary: cells, weight: 15 }, { arbitrary: odd, weight: 1 }), {
          minLength: 6,
          maxLength: 6,
        }),
      )
      .map((parts) => parts.flat());
  const anyColumn = fc.oneof(...columns.map((kind) => column(...kind)));
  /** Most tables start as one of the known kinds, or few would get past the header. */
  const start = pick(
    [],
    ['Item', 'Date', 'Quantity'],
    ['Store', 'Item', 'Date', 'Quantity'],
    ['Facility', 'Supplier'],
    ['Item', 'On hand'],
    ['Item', 'Open quantity', 'Due date'],
    ['Item', '2024-01-01', '2024-01-08'],
    ['Item'],
  ).chain((headers) =>
    fc.tuple(
      ...headers.map((header) =>
        column([header], columns.find(([known]) => known.includes(header))![1]),
      ),
    ),
  );
  const table = fc
    .tuple(
      start,
      fc.array(anyColumn, { maxLength: 4 }),
      pick(0, 0, 0, 1),
      fc.integer({ min: 1, max: 7 }),
      pick('', '', 'Report\n\n'),
    )
    .map(([first, more, from, to, title]) => {
      const rows = Array.from({ length: to }, (_, row) =>
        [...first, ...more].map((cells) => cells[row]).join(';'),
      );
      return title + rows.slice(from).join('\n');
    });

  test.each([' ', '-', '('])(
    'a header of a million "%s" does not stall the import',
    async (sign) => {
      const { report } = await attempt(`Date,Quantity,x${sign.repeat(1e6)}!\n2024-01-01,5,\n`);
      expect(report.series).toMatchObject([{ units: 5 }]);
    },
  );

  test('any tables give a valid scenario or say what is in the way', () =>
    fc.assert(
      fc.asyncProperty(fc.array(table, { minLength: 1, maxLength: 2 }), async (tables) => {
        const { report, scenario } = await attempt(
          Object.fromEntries(tables.map((text, k) => [`${k}.csv`, text])),
        );
        expect(report.obstacles.length === 0).toBe(scenario !== undefined);
        expect(JSON.stringify(report)).not.toMatch(slip);
        for (const { units, mean, sd } of report.series)
          expect([units, mean, sd].filter((figure) => !(figure >= 0 && figure < Infinity))).toEqual(
            [],
          );
        if (scenario) expect(JSON.parse(JSON.stringify(scenario))).toEqual(scenario);
      }),
      runs(200),
    ));
});
