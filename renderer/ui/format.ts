// Numbers are shown the way the user's system writes them.
import { localFormat, localNotation, Numbers } from '../../main/present/numbers';

export const numbers = new Numbers(localNotation());
export const {
  number: formatNumber,
  rounded: formatAmount,
  compact: formatCompact,
  percent: formatPercent,
  service: formatService,
  target: formatTarget,
  count: formatCount,
} = numbers;

export const decimalMark: '.' | ',' = formatNumber(0.5, 1).includes(',') ? ',' : '.';

const [small, large] = [{ maximumSignificantDigits: 4 }, { maximumFractionDigits: 4 }].map(
  (digits) => localFormat(digits),
);

/** An input as it was entered, with thousands separators. */
export const formatPlain = (value: number): string => (Math.abs(value) < 1 ? small : large)(value);

const [wholeInFull, fractionInFull] = [16, 15].map((maximumSignificantDigits) =>
  localFormat({ useGrouping: false, maximumSignificantDigits }),
);

/** For editing and copying: no thousands separators, and the 15 digits that Excel keeps. */
export const formatExact = (value: number): string =>
  (Number.isInteger(value) ? wholeInFull : fractionInFull)(value);
