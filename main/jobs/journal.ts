import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { SavedItem } from '../model/saved-results';
import { addonPath } from '../simulate/package-root';
import { WORKER_FILE } from './thread-executor';

const MAX_BYTES = 512 * 2 ** 20;
/** Space is given back a segment at a time. */
const SEGMENTS = 32;
const SEGMENT_NAME = /^results-\w+-\w+\.log$/;
const [TAB, NEWLINE] = [9, 10];

type Place = { path: string; start: number; end: number };

/**
 * A hash of the code that calculates, so that a changed engine starts afresh even before its
 * version is raised. The worker's bundle names each of its chunks by a hash of its content.
 */
function thisBuild(): string {
  const hash = createHash('sha256');
  // A missing simulator is reported by the worker, with advice.
  for (const file of [WORKER_FILE, addonPath()].filter(fs.existsSync)) {
    hash.update(fs.readFileSync(file));
  }
  return hash.digest('hex').slice(0, 16);
}

/**
 * Entries on disk, a line each: key, tab, JSON. Every process appends to files of its own, so
 * runs do not disturb each other and a crash costs at most the last line.
 */
export class Journal {
  private index?: Promise<void>;
  private readonly places = new Map<string, Place>();
  private segment?: { path: string; bytes: number };

  constructor(
    private readonly folder: string,
    private build?: string,
    private readonly maxBytes = MAX_BYTES,
  ) {}

  /** What is unreadable is not found. What is found has yet to pass `isUpToDate`. */
  async find(key: string): Promise<SavedItem | undefined> {
    await (this.index ??= this.readIndex());
    const place = this.places.get(key);
    if (!place) return undefined;
    const line = Buffer.alloc(place.end - place.start);
    let file: number | undefined;
    try {
      fs.readSync((file = fs.openSync(place.path, 'r')), line, { position: place.start });
      const entry = JSON.parse(line.toString()) as SavedItem;
      // What is still in use is the last to be thrown away. A read-only cache serves all the same.
      fs.utimes(place.path, new Date(), new Date(), () => {});
      return entry;
    } catch {
      return undefined;
    } finally {
      if (file !== undefined) fs.closeSync(file);
    }
  }

  append(key: string, entry: SavedItem): void {
    const line = Buffer.from(`${key}\t${JSON.stringify(entry)}\n`);
    const { segment } = this;
    const isUsable =
      segment &&
      segment.bytes + line.length <= this.maxBytes / SEGMENTS &&
      // It may have been deleted meanwhile, or end in a line that a full disk cut short.
      fs.statSync(segment.path, { throwIfNoEntry: false })?.size === segment.bytes;
    const { path, bytes } = isUsable ? segment : { path: this.newSegment(), bytes: 0 };
    fs.appendFileSync(path, line, { mode: 0o600 });
    this.segment = { path, bytes: bytes + line.length };
    this.places.set(key, { path, start: bytes + key.length + 1, end: this.segment.bytes });
  }

  private get prefix(): string {
    return `results-${(this.build ??= thisBuild())}-`;
  }

  /** The newest line for a key wins, so a damaged entry is mended by calculating it once more. */
  private async readIndex(): Promise<void> {
    const own = this.segments().filter(({ name }) => name.startsWith(this.prefix));
    for (const { path } of own.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const bytes = await readFile(path).catch(() => Buffer.alloc(0));
      for (let start = 0, end; (end = bytes.indexOf(NEWLINE, start)) >= 0; start = end + 1) {
        const line = bytes.subarray(start, end);
        const key = line.toString('latin1', 0, line.indexOf(TAB));
        this.places.set(key, { path, start: start + key.length + 1, end });
      }
    }
  }

  /** Those used last come first. */
  private segments(): { name: string; path: string; bytes: number; used: number }[] {
    try {
      const names = fs.readdirSync(this.folder).filter((name) => SEGMENT_NAME.test(name));
      const segments = names.flatMap((name) => {
        const path = join(this.folder, name);
        const stats = fs.statSync(path, { throwIfNoEntry: false });
        return stats ? { name, path, bytes: stats.size, used: stats.mtimeMs } : [];
      });
      return segments.sort((a, b) => b.used - a.used);
    } catch {
      return [];
    }
  }

  private newSegment(): string {
    fs.mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    let total = this.maxBytes / SEGMENTS;
    for (const { path, bytes } of this.segments()) {
      total += bytes;
      if (total > this.maxBytes) fs.rmSync(path, { force: true });
    }
    const unique = Date.now().toString(36) + Math.random().toString(36).slice(2);
    return join(this.folder, `${this.prefix}${unique}.log`);
  }
}
