import type { LineSeriesOption } from 'echarts/charts';
import type { StockBand } from '../model/result';
import type { Rules } from '../model/settings-schema';
import { LINE_ICON, type ChartOption, type Palette } from './chart';
import type { Numbers } from './numbers';

const BAND = '9 in 10 runs';

export function stockChart(
  whole: StockBand,
  days: number,
  reorderPoint: number,
  trigger: Rules['trigger'],
  { number, rounded, compact }: Numbers,
  palette: Palette,
): ChartOption {
  const [low, high, sample, sampleTriggerLevel] = [
    whole.low,
    whole.high,
    whole.sample,
    whole.sampleTriggerLevel,
  ].map((series) => series.slice(0, days));
  const line = (
    name: string,
    color: Parameters<Palette>[0],
    data: number[],
    more = {},
  ): LineSeriesOption => ({
    name,
    data,
    type: 'line',
    color: palette(color),
    symbol: 'none',
    lineStyle: { width: 1.4 },
    emphasis: { disabled: true },
    ...more,
  });
  // The band is its height stacked on its lower edge, which may be below zero.
  const stacked = { stack: 'band', stackStrategy: 'all', lineStyle: { width: 0 } };
  const heights = high.map((top, day) => top - low[day]);
  const dashed = { lineStyle: { width: 1.4, type: 'dashed' } };
  const paths = [
    line('One run', 'series-1', sample, { z: 4, lineStyle: { width: 1.8 } }),
    // R is compared with this level, so without it stock would seem to fall below R unanswered.
    ...(trigger === 'position'
      ? [line('With open orders', 'series-muted', sampleTriggerLevel, { lineStyle: { width: 1 } })]
      : []),
    line('Reorder point', 'series-3', Array(sample.length).fill(reorderPoint), dashed),
  ];
  const band = line(BAND, 'series-1', heights, { ...stacked, areaStyle: { opacity: 0.14 } });

  const labelEvery = 10 * Math.ceil(sample.length / 150);
  const describeDay = (day: number): string =>
    [
      `Day ${number(day + 1)}`,
      `${BAND}: ${rounded(low[day])} to ${rounded(high[day])}`,
      ...paths.map(({ name, data }) => `${name}: ${rounded(Number(data?.[day]))}`),
    ].join('\n');

  return {
    legend: {
      data: [
        { name: BAND, icon: 'rect', itemStyle: { opacity: 0.25 } },
        ...paths.map(({ name }) => ({ name: String(name), icon: LINE_ICON })),
      ],
    },
    xAxis: {
      type: 'category',
      name: 'Day',
      nameLocation: 'middle',
      boundaryGap: false,
      axisLabel: { interval: (day: number) => day === 0 || (day + 1) % labelEvery === 0 },
      data: sample.map((_, day) => day + 1),
    },
    yAxis: { axisLabel: { formatter: compact } },
    tooltip: { formatter: (points) => describeDay([points].flat()[0].dataIndex) },
    series: [line('', 'series-1', low, stacked), band, ...paths],
  };
}
