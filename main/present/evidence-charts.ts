import type { LineSeriesOption, ScatterSeriesOption } from 'echarts/charts';
import { dayOfIso, isoDate } from '../model/calendar';
import {
  backTestPlans,
  type Explanation,
  type Figures,
  type ItemBackTest,
  type ServiceCurve,
} from '../model/evidence/answers';
import { plansIn } from '../model/evidence/back-test-exhibit';
import { LINE_ICON, type ChartOption, type Palette } from './chart';
import type { Words } from './words';

const below = { nameLocation: 'middle', nameGap: 26 } as const;
const beside = { nameLocation: 'middle', axisLine: { show: false }, scale: true } as const;

/** The first series holds the curve's points, in their order. */
export function curveChart(curve: ServiceCurve, words: Words, color: Palette): ChartOption {
  const { points, current, ownTargets, days } = curve;
  const others: [string, Figures | undefined, string, string][] = [
    ['Own targets, at the service given', ownTargets, color('series-2'), 'triangle'],
    ['Current plan, at the service given', current, color('series-3'), 'diamond'],
  ];
  const marks = others.flatMap(([name, figures, tint, symbol]) =>
    figures ? { name, figures, tint, symbol } : [],
  );
  const lowest = Math.min(points[0].target, ...marks.map(({ figures }) => figures.service));
  const describe = (
    title: string,
    { cost, service, targetsMissed }: Figures,
    target?: number,
  ): string =>
    [
      title,
      `Cost ${words.amount(cost)}`,
      `Service ${words.service(service, target)}`,
      ...(targetsMissed > 0 ? [`${words.count(targetsMissed, 'target')} missed`] : []),
    ].join('\n');
  return {
    legend: {},
    xAxis: {
      ...below,
      name: 'Service target',
      min: Math.max(0, Math.ceil(lowest * 20 - 1.000001) / 20),
      max: 1,
      axisLabel: { formatter: words.target },
    },
    yAxis: {
      ...beside,
      name: `Cost over ${words.count(days, 'day')}`,
      axisLabel: { formatter: words.exact },
    },
    tooltip: {
      trigger: 'item',
      formatter(pointed) {
        const { seriesIndex = 0, dataIndex } = [pointed].flat()[0];
        const mark = marks[seriesIndex - 1];
        if (mark) return describe(mark.name.split(',')[0], mark.figures);
        const point = points[dataIndex];
        return describe(`Target ${words.target(point.target)}`, point, point.target);
      },
    },
    series: [
      {
        name: 'Optimised',
        type: 'line',
        color: color('series-1'),
        symbol: 'circle',
        symbolSize: 11,
        showAllSymbol: true,
        z: 3,
        data: points.map(({ target, cost, targetsMissed }) => ({
          value: [target, cost],
          ...(targetsMissed > 0 && { symbol: 'emptyCircle', itemStyle: { color: color('bad') } }),
        })),
      },
      ...marks.map(({ name, figures, tint, symbol }): ScatterSeriesOption => ({
        name,
        type: 'scatter',
        color: tint,
        symbol,
        symbolSize: 15,
        cursor: 'default',
        itemStyle: { opacity: 1 },
        data: [[figures.service, figures.cost]],
      })),
    ],
  };
}

export function replayChart(test: ItemBackTest, words: Words, color: Palette): ChartOption {
  const tints = { current: 'series-3', formula: 'series-muted', proposed: 'series-1' } as const;
  const first = dayOfIso(test.dates.split);
  const plans = plansIn(test.netStock);
  return {
    legend: { data: plans.map(([plan]) => ({ name: backTestPlans[plan], icon: LINE_ICON })) },
    grid: { right: 36 },
    xAxis: {
      type: 'category',
      boundaryGap: false,
      axisLine: { onZero: true },
      data: test.netStock.proposed.map((_, day) => isoDate(first + day)),
    },
    yAxis: {
      ...beside,
      scale: false,
      name: 'Units in stock, less those owed',
      axisLabel: { formatter: words.exact },
    },
    tooltip: { valueFormatter: (units) => words.amount(Number(units)) },
    series: plans.map(([plan, data]) => ({
      name: backTestPlans[plan],
      type: 'line',
      color: color(tints[plan]),
      symbol: 'none',
      lineStyle: { width: plan === 'proposed' ? 2 : 1.3 },
      data,
    })),
  };
}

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
        tooltip: { valueFormatter: (cost) => words.amount(Number(cost)) },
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
