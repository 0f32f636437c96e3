export type DecimalMark = '.' | ',';

const currencyWords = /^(?:kr|zł|kč|ft|lei|лв|руб|р|s?fr|rs|rp|rm|r|tl|元|円)\.?$/iu;
const currencyCodes = new Set(Intl.supportedValuesOf('currency'));

function isCurrency(text: string): boolean {
  return (
    /^(?:[A-Z]{0,3}\p{Sc}|\p{Sc}[A-Z]{2})$/u.test(text) ||
    currencyCodes.has(text) ||
    currencyWords.test(text)
  );
}

interface NumberParts {
  /** Digits with their separators; spaces and apostrophes between groups have become `_`. */
  digits: string;
  exponent: number;
  negative: boolean;
}

/** Takes off the sign, the currency and the percent sign. Any other text means: not a number. */
function partsOf(written: string): NumberParts | undefined {
  if (written.length > 64 || /[²³¹¼½¾]/.test(written)) return undefined;
  const text = written
    .normalize('NFKC')
    .replace(/[\u200b-\u200f\ufeff]/g, '')
    .replace(/[−–]/g, '-')
    .replace(/(?<=\d)[.,]--?(?=\D*$)/, '') // 12,- is a round price
    .replace(/(?<=\d)[ '’](?=\d)/g, '_')
    .trim();
  const match = /^(.*?)((?:(?<!\p{L})[.,])?\d[\d.,_]*)(?:e([+-]?\d{1,3}))?(\D*)$/iu.exec(text);
  if (!match) return undefined;
  const [, before, digits, exponent = '0', after] = match;
  const signs = `${before}#${after}`.replace(/[^-+()%#]/g, '');
  if (!/^(?:[-+]?#%?|-?%#|#%?-|\(#%?\)|\(#\)%)$/.test(signs)) return undefined;
  const words = [before, after].map((side) => side.replace(/[-+()%]/g, ' ').trim());
  if (words.some((word) => word && !isCurrency(word))) return undefined;
  return {
    digits,
    exponent: +exponent - (signs.includes('%') ? 2 : 0),
    negative: /[-(]/.test(signs),
  };
}

// Groups of three, or of two before the last as in India.
const shapes: Record<DecimalMark, RegExp> = {
  '.': /^(\d*|[1-9]\d{0,2}(?:[,_]\d{3})+|[1-9]\d?(?:,\d{2})+,\d{3})(?:\.(\d*))?$/,
  ',': /^(\d*|[1-9]\d{0,2}(?:[._]\d{3})+)(?:,(\d*))?$/,
};

function valueOf(parts: NumberParts, decimalMark: DecimalMark): number | undefined {
  const match = shapes[decimalMark].exec(parts.digits);
  if (!match) return undefined;
  // The percent sign moves the exponent, so that 95.1% is the same double as 0.951.
  const value = Number(`0${match[1].replace(/\D/g, '')}.${match[2] ?? ''}e${parts.exponent}`);
  if (!Number.isFinite(value)) return undefined;
  return parts.negative && value !== 0 ? -value : value;
}

const plainWhole = /^\d{1,15}$/;

/**
 * A number as a spreadsheet shows it: `€ 1.234,50`, `(12)`, `12-`, `1 200`, `1.2E+3`.
 * `95%` is 0.95. Undefined for empty text, and for `1,5` where the decimal mark is a point.
 */
export function parseNumber(text: string, decimalMark: DecimalMark): number | undefined {
  if (plainWhole.test(text)) return Number(text);
  const parts = partsOf(text);
  return parts && valueOf(parts, decimalMark);
}

/**
 * The decimal mark that this text proves: `1,5` a comma, `1,200.5` a point. `1,200` is
 * `'ambiguous'`. Undefined where the mark does not matter or the text is no number.
 */
export function decimalMarkOf(text: string): DecimalMark | 'ambiguous' | undefined {
  const parts = /[.,]/.test(text) ? partsOf(text) : undefined;
  if (!parts) return undefined;
  const [point, comma] = [valueOf(parts, '.'), valueOf(parts, ',')];
  if (point === comma) return undefined;
  if (point === undefined) return ',';
  return comma === undefined ? '.' : 'ambiguous';
}

/** For a figure that must be whole: the mark that makes it so, if only one does. `1,800` is 1800. */
export function wholeMarkOf(text: string): DecimalMark | undefined {
  const marks = (['.', ','] as const).filter((mark) => Number.isInteger(parseNumber(text, mark)));
  return marks.length === 1 ? marks[0] : undefined;
}
