import type { LineSeriesOption } from 'echarts/charts';
import { below, beside, LINE_ICON, type ChartOption, type Palette } from '../../present/chart';
import type { Words } from '../../present/words';
import type { Explanation } from './answer';

/** Cost on the left and service on the right, with the plan's own value drawn large. */
export function nudgeChart(
  why: Explanation,
  name: 'R' | 'Q',
  words: Words,
  color: Palette,
): ChartOption {
  const nudges = name === 'R' ? why.reorderPoints : why.orderQuantities;
  const planned = name === 'R' ? why.parts.reorderPoint : why.parts.orderQuantity;
  const line = (label: string, values: number[], more: LineSeriesOption): LineSeriesOption => ({
    name: label,
    type: 'line',
    symbol: 'circle',
    symbolSize: ([value]: number[]) => (value === planned ? 11 : 4),
    data: values.map((value, at) => [nudges[at].value, value]),
    ...more,
  });
  const onRight = {
    yAxisIndex: 1,
    tooltip: { valueFormatter: (s: unknown) => words.service(Number(s)) },
  };
  const target = why.suppliesOthers ? undefined : why.serviceTarget;
  const series = [
    line(
      'Change in cost',
      nudges.map(({ extraCost }) => extraCost.value),
      {
        color: color('series-1'),
        tooltip: { valueFormatter: (cost) => words.cost(Number(cost)) },
      },
    ),
    line(
      why.suppliesOthers ? 'Service to customers below' : 'Service',
      nudges.map(({ customerService }) => customerService),
      { ...onRight, color: color('series-2') },
    ),
  ];
  if (target !== undefined) {
    const dashed = { symbol: 'none', lineStyle: { width: 1, type: 'dashed' } } as const;
    const level = nudges.map(() => target);
    series.push(line('Target', level, { ...onRight, ...dashed, color: color('series-3') }));
  }
  return {
    legend: { data: series.map((one) => ({ name: String(one.name), icon: LINE_ICON })) },
    xAxis: {
      ...below,
      name: name === 'R' ? 'Reorder point (units)' : 'Order quantity (units)',
      scale: true,
      minInterval: 1,
      splitLine: { show: false },
      axisLine: { onZero: false },
      axisLabel: { formatter: (units: number) => words.number(units) },
      axisPointer: {
        label: { formatter: ({ value }) => `${name} ${words.number(Number(value))}` },
      },
    },
    yAxis: [
      {
        ...beside,
        axisLabel: { color: color('series-1'), formatter: words.exact },
      },
      {
        ...beside,
        max: ({ max }) => (max > 0.99 ? 1 : undefined),
        splitLine: { show: false },
        axisLabel: { color: color('series-2'), formatter: words.target },
      },
    ],
    series,
  };
}
