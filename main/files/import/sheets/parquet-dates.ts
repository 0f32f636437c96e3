// Parquet keeps a time in UTC. Midnight in Berlin is then on the day before, unless the zone is put back.
import type { FileMetaData } from 'hyparquet';
import { isoDate } from '../../../model/calendar';

const MINUTE_MS = 60_000;
/** Every zone's offset is a multiple of this, so all times in such a stretch have one date. */
const STRETCH_MS = 15 * MINUTE_MS;
const DAY_MS = 1440 * MINUTE_MS;

const fixedOffset = /^([+-])(\d\d):(\d\d)$/;

function isZone(name: string): boolean {
  try {
    return fixedOffset.test(name) || Boolean(new Intl.DateTimeFormat('en', { timeZone: name }));
  } catch {
    return false;
  }
}

/** The one zone that the file names. pandas, Polars and R put it in a binary Arrow schema. */
export function timeZoneIn({ key_value_metadata: entries = [] }: FileMetaData): string | undefined {
  const schema = entries.find(({ key }) => key === 'ARROW:schema')?.value ?? '';
  const zones = Buffer.from(schema, 'base64')
    .toString('latin1')
    .split('\0')
    .filter(
      (text) => /^(?:UTC|[+-]\d\d:\d\d|[A-Z][A-Za-z]+\/[\w/+-]+)$/.test(text) && isZone(text),
    );
  return new Set(zones).size === 1 ? zones[0] : undefined;
}

function offsetOf(zone = 'UTC'): (time: number) => number {
  const clock = fixedOffset.test(zone)
    ? undefined
    : new Intl.DateTimeFormat('en', { timeZone: zone, timeZoneName: 'longOffset' });
  return (time) => {
    const text = clock?.format(time) ?? zone;
    const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):(\d\d)/.exec(text) ?? [];
    return (sign === '-' ? -1 : 1) * (+hours * 60 + +minutes) * MINUTE_MS;
  };
}

/** Gives the date of a moment in a zone, or in UTC, as ISO text. */
export function localDates(zone?: string): (moment: Date) => string {
  const dates = new Map<number, string>();
  let offsetAt: ((time: number) => number) | undefined;
  return (moment) => {
    const time = Math.floor(moment.getTime() / STRETCH_MS) * STRETCH_MS;
    if (Number.isNaN(time)) return '#NUM!';
    let date = dates.get(time);
    if (!date) {
      const offset = zone ? (offsetAt ??= offsetOf(zone))(time) : 0;
      dates.set(time, (date = isoDate(Math.floor((time + offset) / DAY_MS))));
    }
    return date;
  };
}
