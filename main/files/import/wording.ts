import { plainNumbers } from '../../present/numbers';

export const formatNumber = (value: number): string => plainNumbers.exact(+value.toFixed(3));

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${formatNumber(count)} ${count === 1 ? one : many}`;

export const quoted = (text: string | number): string =>
  `"${String(text).length > 60 ? `${String(text).slice(0, 60)}…` : text}"`;

export const listed = (entries: readonly string[], most = 5): string =>
  plainNumbers.listed(entries, most);

export const listedQuoted = (entries: Iterable<string>, most?: number): string =>
  listed([...entries].map(quoted), most);

export function columnLetter(index: number): string {
  return (
    (index >= 26 ? columnLetter(Math.floor(index / 26) - 1) : '') +
    String.fromCharCode(65 + (index % 26))
  );
}
