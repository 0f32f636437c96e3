import { dayOfIso, isoDate, periodStart } from '../../../model/calendar';
import { fitDemand } from '../../../model/demand-fit';
import type { Demand } from '../../../model/facility-schema';
import type { ImportChoices } from '../../../model/import-choices';
import type { SeriesReport } from '../../../model/import-report';
import { InputError } from '../../../model/input-error';
import { outlierLimit, sum, type Doubt } from '../../../model/series-checks';
import { describePair, ensure, type Findings } from '../readers/findings';
import type { Series } from './histories';
import { counted, formatNumber, listed } from '../wording';

export type FittedSeries = Series & { demand: Demand; report: SeriesReport };

const isFor = (model: { item?: string; facility?: string }, series: Series): boolean =>
  (['item', 'facility'] as const).every(
    (key) => model[key] === undefined || model[key].normalize() === series[key]?.normalize(),
  );

function fitOne(
  series: Series,
  { models = [], outliers: treatment }: ImportChoices,
): FittedSeries & { doubts: Doubt[]; extremes: { size: number; text: string }[] } {
  const { history: recorded, ...counts } = series;
  const { item, facility, sold, returned } = series;
  const { start, period, values } = recorded;
  const wanted = models.findLast((model) => isFor(model, series));
  const asRead = fitDemand(recorded, wanted?.kind);
  const { outliers } = asRead;
  const limit = outliers.length > 0 ? outlierLimit(values) : Infinity;
  const isCapped = treatment === 'cap' && outliers.length > 0;
  const history = isCapped
    ? { ...recorded, values: values.map((value) => Math.min(value, limit)) }
    : recorded;
  const { demand, warnings: doubts, ...fit } = isCapped ? fitDemand(history, wanted?.kind) : asRead;
  const units = +sum(history.values).toPrecision(12);
  if (returned > 0.2 * sold && sold > 0) {
    const share = Math.round((100 * returned) / sold);
    doubts.push({ kind: 'returns', text: `${share}% of its sales were returned or cancelled.` });
  }

  const extremes = outliers
    .toSorted((a, b) => values[b] - values[a])
    .slice(0, 1)
    .map((index) => ({
      size: values[index] / limit,
      text: `${formatNumber(values[index])} of ${describePair(item, facility)} on ${isoDate(periodStart(dayOfIso(start), period, index))}`,
    }));
  const [model, warnings] = [demand.kind, doubts.map(({ text }) => text)];
  const report = { ...counts, start, period, units, ...fit, model, outliers, warnings };
  return { ...series, history, demand, report, doubts, extremes };
}

/** Fits each series, and sums up in the warnings what is doubtful about them. */
export function fitSeries(all: Series[], findings: Findings): FittedSeries[] {
  const { choices } = findings;
  const lost = choices.models?.find((model) => !all.some((series) => isFor(model, series)));
  if (lost)
    throw new InputError(
      `A demand model is chosen, but there is no sales history of ${describePair(lost.item, lost.facility)}.`,
    );
  const fitted = all.map((series) => fitOne(series, choices));
  const extremes = fitted.flatMap((series) => series.extremes).sort((a, b) => b.size - a.size);
  if (extremes.length > 0) {
    const total = sum(fitted.map(({ report }) => report.outliers.length));
    const count = counted(total, 'unusually large figure');
    const done = choices.outliers === 'cap' ? 'capped' : 'kept';
    findings.warnings.push(
      `Outliers: ${count} in ${counted(extremes.length, 'series', 'series')}, ${done}. The most extreme: ${listed(extremes.slice(0, 3).map(({ text }) => text))}.`,
    );
  }

  // The report has each in full.
  const byKind = new Map<string, { text: string; names: string[] }>();
  for (const { item, facility, doubts } of fitted) {
    for (const { kind, text } of doubts) {
      ensure(byKind, kind, () => ({ text, names: [] as string[] })).names.push(
        describePair(item, facility),
      );
    }
  }
  for (const { text, names } of byKind.values()) {
    findings.warnings.push(
      `${names[0]}: ${text}${names.length > 1 ? ` Likewise ${listed(names.slice(1), 3)}.` : ''}`,
    );
  }
  return fitted;
}
