import { dayOfIso, isoDate } from '../../model/calendar';
import { beside, LINE_ICON, type ChartOption, type Palette } from '../../present/chart';
import type { Words } from '../../present/words';
import { backTestPlans, plansIn, type ItemBackTest } from './answer';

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
