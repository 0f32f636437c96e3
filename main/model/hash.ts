/** A 64-bit hash of text as two 32-bit words. Not cryptographic. */
export function hashText(text: string): [number, number] {
  const scramble = (word: number): number => {
    const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
    const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
    return (twice ^ (twice >>> 16)) >>> 0;
  };
  let a = 0x243f6a88;
  let b = 0x85a308d3;
  for (let index = 0; index < text.length; index++) {
    a = scramble(a ^ text.charCodeAt(index)) + b;
    b = scramble(b + 0x9e3779b9) ^ a;
  }
  return [scramble(a), scramble(b)];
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
