import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import {
  parquetMetadata,
  parquetRead,
  parquetSchema,
  type Compressors,
  type FileMetaData,
  type SchemaTree,
} from 'hyparquet';
import { decompressLz4, decompressLz4Raw, decompressZstd } from 'hyparquet-compressors';
import { listedQuoted } from '../wording';
import { localDates, timeZoneIn } from './parquet-dates';
import { CellStore, checkUnpackedSize, type Cell, type OnProgress, type Sheet } from './sheet';

/** hyparquet has Snappy itself. Node's own two check what they unpack, and stop at the stated size. */
const compressors: Compressors = {
  GZIP: (packed, size) => gunzipSync(packed, { maxOutputLength: size || 1 }),
  BROTLI: (packed, size) => brotliDecompressSync(packed, { maxOutputLength: size || 1 }),
  ZSTD: (packed) => decompressZstd(packed),
  LZ4: decompressLz4,
  LZ4_RAW: decompressLz4Raw,
};

/** pandas saves the row labels of a table under this name, if they have none of their own. */
const UNNAMED_INDEX = /^__index_level_\d+__$/;

const holdsTimes = ({ element }: SchemaTree): boolean =>
  element.type === 'INT96' ||
  /^TIMESTAMP/.test(element.logical_type?.type ?? element.converted_type ?? '');

/** Such a time is a moment, whose date depends on where you are. Any other is a reading of a clock. */
const holdsMoments = (column: SchemaTree): boolean => {
  const type = column.element.logical_type;
  return type?.type === 'TIMESTAMP' ? type.isAdjustedToUTC : holdsTimes(column);
};

const isRowNumber = (column: SchemaTree): boolean =>
  UNNAMED_INDEX.test(column.element.name) && column.element.type === 'INT64' && !holdsTimes(column);

/** The shortest decimal that a 32-bit number stands for: 0.1, not 0.10000000149. */
function tidyFloat(value: number): number {
  const short = Number(value.toPrecision(7));
  return Math.fround(short) === value && !Number.isInteger(value) ? short : value;
}

function cellReader(column: SchemaTree, zone: string | undefined): (value: unknown) => Cell {
  const dateOf = localDates(holdsMoments(column) ? zone : undefined);
  return (value) => {
    if (value === null || value === undefined || Number.isNaN(value)) return '';
    if (value instanceof Date) return dateOf(value);
    if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
    // A code with more digits than a double holds stays as it was written.
    if (typeof value === 'bigint')
      return Number.isSafeInteger(Number(value)) ? Number(value) : `${value}`;
    if (typeof value !== 'number') return typeof value === 'string' ? value : '';
    if (!Number.isFinite(value)) return '#NUM!';
    return column.element.type === 'FLOAT' ? tidyFloat(value) : value;
  };
}

const leavesOf = (column: SchemaTree): string[][] =>
  column.children.length > 0 ? column.children.flatMap(leavesOf) : [column.path];

/** At a column that it does not know, hyparquet gives up with other reads under way and unwatched. */
function checkColumns(metadata: FileMetaData, all: SchemaTree[]): void {
  const declared = JSON.stringify(all.flatMap(leavesOf));
  for (const { columns } of metadata.row_groups) {
    const stored = JSON.stringify(columns.map(({ meta_data }) => meta_data?.path_in_schema));
    if (stored !== declared) throw new Error('The columns are not those of the schema');
  }
}

/** The file declares its size, so one that is too large is refused before anything is unpacked. */
function checkSize(metadata: FileMetaData, width: number, store: CellStore, name: string): void {
  let [rows, bytes] = [0, 0];
  for (const group of metadata.row_groups) {
    rows += Number(group.num_rows);
    for (const { meta_data } of group.columns) bytes += Number(meta_data?.total_uncompressed_size);
  }
  if (rows !== Number(metadata.num_rows) || !(bytes >= 0)) throw new Error('The sizes are wrong');
  store.check('rows', rows + 1);
  store.check('columns', width);
  store.check('cells', (rows + 1) * width);
  checkUnpackedSize(bytes, name);
}

/** Reads a Parquet file as a sheet whose first row has the names of the columns. */
export async function readParquet(
  bytes: Buffer,
  fileName: string,
  onProgress: OnProgress,
): Promise<Sheet> {
  const file = new Uint8Array(bytes).buffer;
  const metadata = parquetMetadata(file);
  const all = parquetSchema(metadata).children;
  const store = new CellStore(fileName);
  const nested = all.filter(
    ({ children, element }) => children.length > 0 || element.repetition_type === 'REPEATED',
  );
  const used = all.filter((column) => !nested.includes(column) && !isRowNumber(column));
  checkColumns(metadata, all);
  checkSize(metadata, used.length, store, fileName);

  const namesOf = (columns: SchemaTree[]): string[] => columns.map(({ element }) => element.name);
  const zone = timeZoneIn(metadata);
  const readers = used.map((column) => cellReader(column, zone));
  const columns = namesOf(used);
  const rows: Cell[][] = [];
  store.add(
    rows,
    columns.map((name) => name.replace(UNNAMED_INDEX, '')),
  );
  // A group at a time, so that only one is held twice.
  for (const group of metadata.row_groups) {
    const rowStart = rows.length - 1;
    const rowEnd = rowStart + Number(group.num_rows);
    const onComplete = (records: unknown[][]): void => {
      for (const record of records) {
        const cells = readers.map((read, column) => {
          const cell = read(record[column]);
          return typeof cell === 'string' ? store.share(cell, column) : cell;
        });
        store.add(rows, cells);
      }
    };
    await parquetRead({ file, metadata, columns, compressors, rowStart, rowEnd, onComplete });
    if (rows.length - 1 !== rowEnd) throw new Error('Rows are missing');
    onProgress(rowEnd / Number(metadata.num_rows) || 0);
  }

  const notes: string[] = [];
  const moments = namesOf(used.filter(holdsMoments));
  if (moments.length > 0)
    notes.push(`The times in ${listedQuoted(moments)} were given their dates in ${zone ?? 'UTC'}.`);
  if (nested.length > 0)
    notes.push(`Left out ${listedQuoted(namesOf(nested))}, where a cell holds several values.`);
  return { name: fileName, fileName, rows, notes };
}
