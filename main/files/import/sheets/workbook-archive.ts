import type { Readable } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';
import { crc32, createInflateRaw } from 'node:zlib';
import { Parser } from 'saxen';
import { fromBufferPromise, type Entry, type ZipFile } from 'yauzl';
import { InputError } from '../../../model/input-error';
import { importLimits } from '../../../model/import-limits';
import { checkUnpackedSize, type OnProgress } from './sheet';
import { formatNumber } from '../wording';

export type Attributes = Record<string, string | undefined>;

/** Names come without their namespace prefix. Attribute values are still escaped. */
export interface XmlHandlers {
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
  /**
   * Called after each `</row>`, to read what follows faster than the parser can.
   * Returns the index in `xml` at which the parser is to go on.
   */
  skimRows?(xml: string, from: number): number;
}

const DEFLATED = 8;
export const ROW_END = '</row>';

const entities: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** saxen's own decoder cuts characters beyond 16 bits in half. */
export function unescapeXml(text = ''): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:#(x?[\da-f]+)|(amp|lt|gt|quot|apos));/gi, (whole, code, name) =>
    code ? String.fromCodePoint(Number(`0${code}`)) : (entities[name] ?? whole),
  );
}

const localName = (name: string): string =>
  name.length < 3 ? name : name.slice(name.indexOf(':') + 1);

const spelling = (name: Buffer): string => name.toString('latin1').replaceAll('\\', '/');

/** The parts of an xlsx or ods file. They are streamed, so memory does not grow with the unpacked size. */
export class WorkbookArchive {
  private unpacked = 0;

  private constructor(
    private readonly bytes: Buffer,
    private readonly zip: ZipFile,
    private readonly parts: Map<string, Entry>,
    private readonly size: number,
    private readonly onProgress: OnProgress,
  ) {}

  static async open(
    bytes: Buffer,
    fileName: string,
    onProgress: OnProgress,
  ): Promise<WorkbookArchive> {
    const zip = await fromBufferPromise(bytes, { lazyEntries: true });
    if (zip.entryCount > importLimits.workbookParts) {
      const limit = formatNumber(importLimits.workbookParts);
      throw new InputError(`${fileName}: has more than the limit of ${limit} parts.`);
    }
    const parts = new Map<string, Entry>();
    let size = 0;
    for await (const entry of zip.eachEntry()) {
      // The name is stored twice. With one damaged, the workbook would seem to have no texts or formats.
      const { fileName: repeated } = await zip.readLocalFileHeaderPromise(entry);
      if (spelling(repeated) !== spelling(entry.fileNameRaw)) throw new Error('A name is damaged');
      parts.set(entry.fileName.toLowerCase(), entry);
      size += entry.uncompressedSize;
    }
    checkUnpackedSize(size, fileName);
    return new WorkbookArchive(bytes, zip, parts, size, onProgress);
  }

  has(path: string): boolean {
    return this.parts.has(path.toLowerCase());
  }

  /** In larger pieces than yauzl's own: each piece is a round trip to another thread. */
  private async unpack(entry: Entry): Promise<Readable> {
    if (entry.compressionMethod !== DEFLATED || entry.isEncrypted())
      return this.zip.openReadStreamPromise(entry);
    const { fileDataStart } = await this.zip.readLocalFileHeaderPromise(entry, { minimal: true });
    return createInflateRaw({ chunkSize: 96 * 1024 }).end(
      this.bytes.subarray(fileDataStart, fileDataStart + entry.compressedSize),
    );
  }

  /** A part is read once: a workbook cannot multiply its size by naming one part many times. */
  async parse(path: string, { open, close, text, skimRows }: XmlHandlers): Promise<void> {
    const entry = this.parts.get(path.toLowerCase());
    if (!entry) throw new Error(`${path} is missing`);
    this.parts.delete(path.toLowerCase());
    const parser = new Parser();
    let sinceTag = 0;
    parser.on('openTag', (name, attributes) => {
      sinceTag = 0;
      open(localName(name), attributes);
    });
    let lastClosed = '';
    parser.on('closeTag', (name) => {
      lastClosed = name;
      close?.(localName(name));
    });
    if (text) {
      parser.on('text', (escaped) => text(unescapeXml(escaped)));
      parser.on('cdata', text);
    }
    const write = (xml: string): void => {
      let at = 0;
      for (let end; skimRows && (end = xml.indexOf(ROW_END, at)) >= 0;) {
        lastClosed = '';
        parser.write(xml.slice(at, (at = end + ROW_END.length)));
        if (lastClosed === 'row') at = skimRows(xml, at);
      }
      if (at < xml.length) parser.write(xml.slice(at));
    };
    const decoder = new StringDecoder();
    let [left, checksum] = [entry.uncompressedSize, 0];
    for await (const chunk of await this.unpack(entry)) {
      // The limit was checked against the declared sizes, so they must bind.
      if ((left -= chunk.length) < 0) throw new Error(`${path} is larger than it declares`);
      // The parser rescans unfinished text with each chunk; no real cell is anywhere near this long.
      if ((sinceTag += chunk.length) > 2 ** 21) throw new Error(`${path} has an endless cell`);
      checksum = crc32(chunk, checksum);
      write(decoder.write(chunk));
      this.onProgress((this.unpacked += chunk.length) / this.size);
    }
    if (left > 0) throw new Error(`${path} is cut short`);
    // A changed byte can unpack without an error, and be a changed figure.
    if (checksum !== entry.crc32) throw new Error(`${path} fails its checksum`);
    parser.end();
  }
}
