import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseJson } from '../../main/files/json';
import {
  parseScenario,
  readCheckedScenario,
  readScenario,
  serializeScenario,
} from '../../main/files/scenario-file';
import { InputError } from '../../main/model/input-error';
import { limits } from '../../main/model/limits';
import { findProblems } from '../../main/model/problems';
import { scratchFolder } from '../support/scratch';
import { smallScenario } from '../support/small-scenarios';

const fixture = 'tests/files/fixtures/version-1.json';
const text = readFileSync(fixture, 'utf8');
const parse = (content: string | Buffer) => parseScenario(Buffer.from(content), 'plan.json');

test('a version 1 file opens whole and is saved without loss', async () => {
  const { scenario, problems } = await readCheckedScenario(fixture);
  expect(problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  expect(scenario).toEqual(JSON.parse(text));
  expect(parse(serializeScenario(scenario))).toEqual(scenario);
});

test('a saved file has a line for each facility and leaves out what is undefined', () => {
  const saved = serializeScenario(smallScenario({}, { name: undefined, items: [], rules: {} }));
  expect(saved).toContain('  "facilities": [\n    {"id":"mill"},\n');
  expect(parse(saved)).toEqual(smallScenario({}, { items: [], rules: {} }));
});

const utf16 = (content: string) => Buffer.from(content, 'utf16le');
test.each([
  ['a byte-order mark', Buffer.from(`\uFEFF${text}`)],
  ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['UTF-16LE', utf16(`\uFEFF${text}`)],
  ['UTF-16BE', utf16(`\uFEFF${text}`).swap16()],
  ['UTF-16LE without a mark', utf16(text)],
  ['UTF-16BE without a mark', utf16(text).swap16()],
])('%s changes nothing', (_, bytes) => expect(parse(bytes)).toEqual(JSON.parse(text)));

test.each([
  ['{\n  "a": 1\n  "b": 2\n}', 'line 3, column 3: A comma is missing'],
  ['{\r\n"a": 1,\r\n}', 'line 3, column 1: A field name'],
  ['{"a": 1,5}', 'decimal comma'],
  ['{\n"a": [1, 2', 'line 2, column 11: The file ends too early'],
  ['{\n// note\n}', 'line 2, column 1: Comments'],
  ['{"a": “b”}', 'straight double quotes'],
  ['{"a": {"b": ":\\"",\n "b": 2}}', 'line 2, column 2: "b" is given twice'],
  [' \n', 'is empty'],
  ['['.repeat(100_000), 'nested'],
  ['null', 'not a Restock scenario'],
  ['{"name": "other"}', 'not a Restock scenario'],
  [
    '{"format": "restock-scenario", "version": 2, "new": 1}',
    'version 2; this one reads version 1). Upgrade',
  ],
  [text.replace('"packSize"', '"packSiz"'), 'facility "a", field "packSiz"'],
  [Buffer.from(text, 'latin1'), 'Line 12 has a character that is not UTF-8'],
  [Buffer.from([80, 75, 3, 4, 0, 0, 0, 0]), 'not UTF-8 or UTF-16 text'],
])('bad file %# is refused with its place and cause', (content, cause) => {
  expect(() => parse(content)).toThrow(InputError);
  expect(() => parse(content)).toThrow(/^plan\.json: /);
  expect(() => parse(content)).toThrow(cause);
});

test('any sound JSON is read as JSON.parse reads it', () => {
  const same = (json: string) => void expect(parseJson(json)).toEqual(JSON.parse(json));
  fc.assert(fc.property(fc.json({ maxDepth: 4 }), same), { seed: 1, numRuns: 300 });
});

test('a half-finished scenario opens', () => {
  const unfinished = smallScenario({ supplier: 'nowhere', holdingCost: -1, leadTime: { min: 4 } });
  expect(parse(serializeScenario(unfinished))).toEqual(unfinished);
});

test('what is not a scenario file is named', async () => {
  const path = scratchFolder();
  await expect(readScenario(path('no.json'))).rejects.toThrow('no.json: There is no such file');
  await expect(readScenario(path())).rejects.toThrow(InputError);
  writeFileSync(path('sales.csv'), 'a,b');
  await expect(readScenario(path('sales.csv'))).rejects.toThrow('a spreadsheet, not a scenario');
  writeFileSync(path('big.json'), '');
  truncateSync(path('big.json'), limits.scenarioFileBytes + 1);
  await expect(readScenario(path('big.json'))).rejects.toThrow('larger than 256 MB');
});

test("the manual's example is sound", () => {
  const manual = readFileSync('docs/file-formats.md', 'utf8');
  expect(findProblems(parse(manual.split(/```(?:json)?/)[1]))).toEqual([]);
});

test('so is its example of forecast inputs', () => {
  const section = readFileSync('docs/file-formats.md', 'utf8').split('### Forecast inputs')[1];
  const problems = findProblems(parse(section.split(/```(?:json)?/)[1]));
  expect(problems.filter(({ severity }) => severity === 'error')).toEqual([]);
});
