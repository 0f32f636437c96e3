function scramble(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

/** A 64-bit hash as two 32-bit words. Not cryptographic. */
function hashWords(count: number, wordAt: (index: number) => number): [number, number] {
  let a = 0x243f6a88;
  let b = 0x85a308d3 | 0;
  for (let index = 0; index < count; index++) {
    a = (scramble(a ^ wordAt(index)) + b) | 0;
    b = scramble((b + 0x9e3779b9) | 0) ^ a;
  }
  return [scramble(a) >>> 0, scramble(b) >>> 0];
}

export const hashText = (text: string): [number, number] =>
  hashWords(text.length, (index) => text.charCodeAt(index));

/** To float32's seven digits, and far quicker than by way of their text. */
export function hashNumbers(values: readonly number[]): [number, number] {
  const words = new Int32Array(new Float32Array(values).buffer);
  return hashWords(words.length, (index) => words[index]);
}

/** Of plain data as JSON would keep it, whatever the order of its keys. */
export function digest(data: unknown, ignoredKeys: readonly string[] = []): string {
  const text = JSON.stringify(data, (key, value) => {
    if (ignoredKeys.includes(key)) return undefined;
    if (value === null || typeof value !== 'object' || Array.isArray(value)) return value;
    return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
  });
  return hashText(text)
    .map((word) => word.toString(16).padStart(8, '0'))
    .join('');
}
