import type { LineSeriesOption } from 'echarts/charts';
import { dayOfIso, isoDate } from '../../model/calendar';
import { beside, LINE_ICON, type ChartOption, type Palette } from '../../present/chart';
import { dayInWords } from '../../present/dates';
import { serviceScale } from '../../present/plan-charts';
import type { Words } from '../../present/words';
import { backTestPlans, monthLabel, plansIn, type BackTest, type ItemBackTest } from './answer';

const tints = { current: 'series-3', formula: 'series-muted', proposed: 'series-1' } as const;

export function monthsChart(test: BackTest, words: Words, color: Palette): ChartOption {
  const { serviceByMonth: months, serviceTarget } = test;
  const series = plansIn(test.plans).map(([plan]): LineSeriesOption => ({
    name: backTestPlans[plan],
    type: 'line',
    color: color(tints[plan]),
    symbol: 'circle',
    symbolSize: plan === 'proposed' ? 7 : 4,
    showAllSymbol: true,
    lineStyle: { width: plan === 'proposed' ? 2.5 : 1.3 },
    data: months.map(({ demand, service }) => (demand > 0 ? service[plan] : undefined)),
  }));
  if (serviceTarget !== undefined) {
    series.push({
      name: 'Target',
      type: 'line',
      color: color('text'),
      symbol: 'none',
      lineStyle: { width: 1, type: 'dashed' },
      data: months.map(() => serviceTarget),
    });
  }
  const shares = series
    .flatMap(({ data }) => data as (number | undefined)[])
    .map((share) => share ?? 1);
  return {
    legend: { data: series.map(({ name }) => ({ name: String(name), icon: LINE_ICON })) },
    xAxis: { type: 'category', data: months.map(monthLabel) },
    grid: { bottom: 16 },
    yAxis: { ...beside, ...serviceScale(shares), axisLabel: { formatter: words.target } },
    tooltip: { valueFormatter: (share) => (share == null ? '–' : words.service(Number(share))) },
    series,
  };
}

export function replayChart(test: ItemBackTest, words: Words, color: Palette): ChartOption {
  const first = dayOfIso(test.dates.split);
  const plans = plansIn(test.netStock);
  return {
    legend: { data: plans.map(([plan]) => ({ name: backTestPlans[plan], icon: LINE_ICON })) },
    grid: { right: 36 },
    xAxis: {
      type: 'category',
      boundaryGap: false,
      axisLine: { onZero: true },
      data: test.netStock.proposed.map((_, day) => dayInWords(isoDate(first + day))),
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
