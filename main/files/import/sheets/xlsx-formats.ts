import { isoDate } from '../../../model/calendar';
import type { Cell } from './sheet';
import { unescapeXml, type WorkbookArchive } from './workbook-archive';

/** What a cell's format says about its number. A number is the width of a code such as 007. */
export type Format = 'date' | 'percent' | number | undefined;

function builtInFormat(id: number): Format {
  if (id === 9 || id === 10) return 'percent';
  const eastAsian = (id >= 27 && id <= 31) || id === 36 || (id >= 50 && id <= 58);
  return (id >= 14 && id <= 17) || id === 22 || eastAsian ? 'date' : undefined;
}

export function customFormat(code: string): Format {
  if (/^0{2,}$/.test(code)) return code.length;
  const bare = code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '').split(';')[0];
  if (bare.includes('%')) return 'percent';
  if (/[0#]/.test(bare.replace(/s\.0+/i, '')) || /general|standard/i.test(bare)) return undefined;
  return /y|mmm|ddd|d\W*m|m\W*d/i.test(bare) ? 'date' : undefined;
}

/** The format of each cell style, by its index. */
export async function readFormats(archive: WorkbookArchive, path: string): Promise<Format[]> {
  const custom = new Map<string | undefined, Format>();
  const formats: Format[] = [];
  let inCellStyles = false;
  await archive.parse(path, {
    open(name, attributes) {
      if (name === 'cellXfs') inCellStyles = true;
      if (name !== 'numFmt' && !(name === 'xf' && inCellStyles)) return;
      const { numFmtId: id, formatCode } = attributes();
      if (name === 'numFmt') custom.set(id, customFormat(unescapeXml(formatCode)));
      else formats.push(custom.has(id) ? custom.get(id) : builtInFormat(Number(id)));
    },
    close(name) {
      if (name === 'cellXfs') inCellStyles = false;
    },
  });
  return formats;
}

/** The serial number of 1 January 1970 in each of Excel's two date systems. */
export const serialOf1970 = { 1900: 25_569, 1904: 24_107 } as const;

/** A time a hair before midnight is float noise on the next day. */
export const dayOfSerial = (serial: number, epoch: number): number =>
  Math.floor(serial + 1e-7) - epoch;

/** Gives a number as its format shows it, where that changes what it means. */
export function formatter(epoch: number): (value: number, format: Format) => Cell {
  const dates = new Map<number, string>();
  return (value, format) => {
    if (typeof format === 'number') {
      return Number.isInteger(value) && value >= 0 ? String(value).padStart(format, '0') : value;
    }
    // A small number in a cell that is formatted as a date is a number in the wrong style.
    if (format !== 'date' || value < 3000 || value > 200_000) return value;
    const day = dayOfSerial(value, epoch);
    let date = dates.get(day);
    if (!date) dates.set(day, (date = isoDate(day)));
    return date;
  };
}
