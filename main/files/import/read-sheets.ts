import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import type { TableChoices } from '../../model/import-choices';
import { InputError } from '../../model/input-error';
import { fileError } from '../file-error';
import { importLimits } from '../../model/import-limits';
import { isEmptyRow, type OnProgress, type Sheet } from './sheets/sheet';
import { readTextSheet } from './sheets/text-sheet';
import { readXlsxSheets } from './sheets/xlsx-sheets';

/** A file on disk, or one that was handed over whole. */
export type TableFile = { name: string } & ({ path: string } | { bytes: Uint8Array });

/** Files are called by their own name, or by their path where two have the same name. */
export function tableFiles(paths: string[]): TableFile[] {
  const names = paths.map((path) => basename(path));
  const isShared = (name: string): boolean => names.indexOf(name) !== names.lastIndexOf(name);
  return paths.map((path, index) => ({ path, name: isShared(names[index]) ? path : names[index] }));
}

async function bytesOf(file: TableFile): Promise<Buffer> {
  try {
    const size = 'path' in file ? (await stat(file.path)).size : file.bytes.length;
    if (size > importLimits.fileBytes) {
      const limit = `${importLimits.fileBytes / 2 ** 20} MB`;
      throw new InputError(`${file.name}: is larger than the limit of ${limit}. Split the file.`);
    }
    if ('path' in file) return await readFile(file.path);
    return Buffer.from(file.bytes.buffer, file.bytes.byteOffset, size);
  } catch (error) {
    throw fileError('read', 'path' in file ? file.path : file.name, error);
  }
}

/** A file is known by its content, not by its extension. */
export async function readSheets(
  file: TableFile,
  choices: Pick<TableChoices, 'encoding' | 'delimiter'> = {},
  onProgress: OnProgress = () => {},
): Promise<Sheet[]> {
  const bytes = await bytesOf(file);
  const signature = bytes.toString('hex', 0, 4);
  if (signature === 'd0cf11e0') {
    const advice = 'Save it as an xlsx workbook without a password.';
    throw new InputError(`${file.name}: is an old xls workbook, or has a password. ${advice}`);
  }
  const sheets = signature.startsWith('504b030')
    ? await readXlsxSheets(bytes, file.name, onProgress)
    : [readTextSheet(bytes, file.name, choices, onProgress)];
  if (sheets.every(({ rows }) => rows.every(isEmptyRow))) {
    throw new InputError(`${file.name}: is empty.`);
  }
  return sheets;
}
