import type { BarSeriesOption, LineSeriesOption } from 'echarts/charts';
import type { ComingPeriod, PastPeriod, PlaceDetail } from '../forecast/detail';
import { leftOutReasons, type LeftOutReason } from '../model/forecast-schema';
import type { FacilityResult } from '../model/result';
import { LINE_ICON, plainLine, type ChartOption, type Palette } from './chart';
import { dayAndMonth, dayInWords, shortMonth } from './dates';
import { periodInWords, rangeInWords, unitsInWords } from './forecast-exhibit';
import type { Numbers } from './numbers';

type Colour = Parameters<Palette>[0] | 'series-4';

/** Room for the tails of the letters in the dates. */
const grid = { bottom: 24 };
const BAND = '80% range';
const reasonColours: Record<LeftOutReason, Colour> = {
  'out-of-stock': 'bad',
  promotion: 'series-3',
  closed: 'series-4',
  unrecorded: 'series-2',
  'before-launch': 'series-muted',
};
const REASONS = Object.keys(leftOutReasons) as LeftOutReason[];

/** The days left out of these periods, for each reason that has any. */
export function leftOutInWords(past: PastPeriod[], { count }: Numbers): string[] {
  return REASONS.flatMap((reason) => {
    const days = Math.round(past.reduce((total, { leftOut }) => total + (leftOut[reason] ?? 0), 0));
    return days > 0 ? `${leftOutReasons[reason].toLowerCase()} ${count(days, 'day')}` : [];
  });
}

/** Sales, then the forecast in its band. What was left out is shaded, as high as its share of the period. */
export function forecastChart(
  { past, coming, period }: Pick<PlaceDetail, 'past' | 'coming' | 'period'>,
  numbers: Numbers,
  palette: (name: Colour) => string,
): ChartOption {
  const units = (value: number): string => unitsInWords(value, numbers);
  const ahead = (value: (one: ComingPeriod) => number | null): (number | null)[] => [
    ...past.map(() => null),
    ...coming.map(value),
  ];
  const line = (
    name: string,
    color: Colour,
    data: (number | null)[],
    more = {},
  ): LineSeriesOption => plainLine(name, palette(color), data, { z: 3, ...more });
  const stacked = { stack: 'band', lineStyle: { width: 0 } };
  const dots = {
    symbol: 'circle',
    symbolSize: 7,
    showAllSymbol: true,
    lineStyle: { width: 0 },
    z: 5,
  };
  const hasOwn = coming.some(({ isOwn }) => isOwn);
  const lines = [
    ...(past.length > 0
      ? [
          line(
            'Sales',
            'text',
            past.map(({ sold }) => sold ?? null),
          ),
        ]
      : []),
    line(
      'Forecast',
      'series-1',
      ahead(({ mean }) => mean),
      { lineStyle: { width: 2 } },
    ),
  ];
  const own = hasOwn
    ? [
        line(
          'Your figure',
          'series-1',
          ahead((one) => (one.isOwn ? one.mean : null)),
          dots,
        ),
      ]
    : [];
  const shades = REASONS.filter((reason) => past.some(({ leftOut }) => leftOut[reason])).map(
    (reason): BarSeriesOption => ({
      name: leftOutReasons[reason],
      type: 'bar',
      data: past.map(({ leftOut, days }) => (leftOut[reason] ?? 0) / days),
      yAxisIndex: 1,
      stack: 'left out',
      barCategoryGap: 0,
      color: palette(reasonColours[reason]),
      itemStyle: { opacity: 0.3 },
      emphasis: { disabled: true },
    }),
  );

  const dates = [...past, ...coming].map(({ from }) => from);
  function describe(at: number): string {
    const [before, after] = [past.at(at), coming[at - past.length]];
    const facts = before
      ? [
          before.sold === undefined ? 'No sales figures' : `Sold: ${units(before.sold)}`,
          ...leftOutInWords([before], numbers).map((text) => `Left out: ${text}`),
        ]
      : [
          `${after.isOwn ? 'Your figure' : 'Forecast'}: ${units(after.mean)}`,
          `${BAND}: ${rangeInWords(after, numbers)}`,
        ];
    return [
      `${period === 'week' ? 'Week from ' : ''}${periodInWords(dates[at], period)}`,
      ...facts,
    ].join('\n');
  }
  // A label where a month begins, and no more than about twelve of them.
  const monthAt = (at: number): number => 12 * +dates[at].slice(0, 4) + +dates[at].slice(5, 7) - 1;
  const months = monthAt(dates.length - 1) - monthAt(0);
  const step = [1, 2, 3, 6].find((every) => months / every <= 13) ?? 12;
  const isLabelled = (at: number): boolean =>
    at > 0 && monthAt(at) !== monthAt(at - 1) && monthAt(at) % step === 0;

  return {
    legend: {
      data: [
        ...lines.map(({ name }) => ({ name: String(name), icon: LINE_ICON })),
        { name: BAND, icon: 'rect', itemStyle: { opacity: 0.25 } },
        ...own.map(({ name }) => ({ name: String(name), icon: 'circle' })),
        ...shades.map(({ name }) => ({ name: String(name), icon: 'rect' })),
      ],
    },
    grid,
    xAxis: {
      type: 'category',
      data: dates,
      axisLabel: { interval: isLabelled, formatter: shortMonth },
    },
    yAxis: [{ axisLabel: { formatter: numbers.compact } }, { show: false, max: 1 }],
    tooltip: { formatter: (points) => describe([points].flat()[0].dataIndex) },
    series: [
      ...shades,
      line(
        '',
        'series-1',
        ahead(({ lower }) => lower),
        stacked,
      ),
      line(
        BAND,
        'series-1',
        ahead(({ lower, upper }) => upper - lower),
        { ...stacked, areaStyle: { opacity: 0.18 } },
      ),
      ...lines,
      ...own,
    ],
  };
}

export const monthLabels = Array.from({ length: 12 }, (_, month) =>
  shortMonth(`2000-${String(month + 1).padStart(2, '0')}`).slice(0, 3),
);
export const weekdayLabels = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];

/** A pattern this slight would be lost in the chance of any one week's sales. */
const SLIGHT = 0.03;

const changeOf = (factor: number, numbers: Numbers): string =>
  `${numbers.signed(100 * (factor - 1), 0)}%`;

/** Undefined where there is no pattern to speak of. */
export function patternInWords(
  factors: readonly number[],
  labels: string[],
  numbers: Numbers,
): string | undefined {
  const [least, most] = [Math.min(...factors), Math.max(...factors)];
  if (most - least < 2 * SLIGHT) return undefined;
  const named = (factor: number): string =>
    `${labels[factors.indexOf(factor)]} (${changeOf(factor, numbers)})`;
  const when = labels === weekdayLabels ? 'on' : 'in';
  return `Busiest ${when} ${named(most)}, quietest ${when} ${named(least)}.`;
}

/** How far each month or weekday lies above or below the average. */
export function patternChart(
  factors: readonly number[],
  labels: string[],
  numbers: Numbers,
  palette: Palette,
): ChartOption {
  const change = (above: unknown): string => changeOf(1 + Number(above), numbers);
  return {
    grid,
    xAxis: { type: 'category', data: labels, axisLabel: { interval: 0, fontSize: 10 } },
    yAxis: { splitNumber: 3, axisLabel: { formatter: change } },
    tooltip: { valueFormatter: change },
    series: [
      { type: 'bar', color: palette('series-1'), data: factors.map((factor) => factor - 1) },
    ],
  };
}

/** R and Q as steps, on the dates of the coming weeks. */
export function scheduleChart(
  weeks: NonNullable<FacilityResult['schedule']>,
  { number, compact }: Numbers,
  palette: Palette,
): ChartOption {
  const steps = (name: string, color: Parameters<Palette>[0], data: number[]): LineSeriesOption =>
    plainLine(name, palette(color), data, { step: 'end', lineStyle: { width: 2 } });
  const series = [
    steps(
      'Reorder point (R)',
      'series-3',
      weeks.map(({ reorderPoint }) => reorderPoint),
    ),
    steps(
      'Order quantity (Q)',
      'series-muted',
      weeks.map(({ orderQuantity }) => orderQuantity),
    ),
  ];
  const describe = (at: number): string =>
    [
      `Week from ${dayInWords(weeks[at].from)}`,
      ...series.map(({ name, data }) => `${name}: ${number(Number(data?.[at]))}`),
    ].join('\n');
  return {
    legend: { icon: LINE_ICON },
    grid,
    xAxis: {
      type: 'category',
      boundaryGap: false,
      data: weeks.map(({ from }) => dayAndMonth(from)),
    },
    yAxis: { minInterval: 1, axisLabel: { formatter: compact } },
    tooltip: { formatter: (points) => describe([points].flat()[0].dataIndex) },
    series,
  };
}
