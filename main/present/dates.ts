// By hand, because starting `Intl` shows in a short run. The month is a word, so no reader mistakes it for the day.
const MONTHS =
  'January February March April May June July August September October November December'.split(
    ' ',
  );

const monthName = (date: string): string => MONTHS[Number(date.slice(5, 7)) - 1];

/** 2025-03-09 is "9 Mar". */
export const dayAndMonth = (date: string): string =>
  `${Number(date.slice(8))} ${monthName(date).slice(0, 3)}`;

/** 2025-03-09 is "9 Mar 2025". */
export const dayInWords = (date: string): string => `${dayAndMonth(date)} ${date.slice(0, 4)}`;

/** 2025-03 is "March 2025". */
export const monthInWords = (month: string): string => `${monthName(month)} ${month.slice(0, 4)}`;

/** 2025-03 is "Mar 2025". */
export const shortMonth = (month: string): string =>
  `${monthName(month).slice(0, 3)} ${month.slice(0, 4)}`;
