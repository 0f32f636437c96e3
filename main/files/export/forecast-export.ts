// A forecast as a table that the importer reads back as the planner's own.
import type { ForecastAnswer } from '../../forecast/answer';
import type { Period } from '../../model/calendar';
import { InputError } from '../../model/input-error';
import type { Scenario } from '../../model/scenario';
import { csvBytes } from './csv';
import { changedCodeWarnings, type ExportOptions } from './plan-export';
import type { Table } from './table';

/** The importer takes the period from the header where the dates are too few to show it. */
const dateHeaders: Record<Period, string> = { day: 'Day', week: 'Week', month: 'Month' };

function tableOf(scenario: Scenario, { items }: ForecastAnswer, period: Period): Table {
  const hasItems = !!scenario.items?.length;
  const headers = ['Location', dateHeaders[period], 'Forecast', '80% range from', '80% range to'];
  const rows = items.flatMap(({ id: item, facilities }) =>
    facilities
      .filter((place) => place.period === period)
      .flatMap(({ id, periods }) =>
        periods
          // The rest of a month would be read back as all of it.
          .filter(({ from }) => period !== 'month' || from.endsWith('-01'))
          .map(({ from, mean, lower, upper }) => [
            ...(hasItems ? [item] : []),
            id,
            from,
            mean,
            lower,
            upper,
          ]),
      ),
  );
  const headings = [...(hasItems ? ['Item'] : []), ...headers].map((header) => ({ header }));
  return { name: `Forecast by ${period}`, headings, rows };
}

export async function forecastFile(
  scenario: Scenario,
  answer: ForecastAnswer,
  { format, locale }: Pick<ExportOptions, 'format' | 'locale'>,
): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  const places = answer.items.flatMap(({ facilities }) => facilities);
  const periods = [...new Set(places.map(({ period }) => period))];
  const tables = periods.map((period) => tableOf(scenario, answer, period));
  const warnings =
    periods.includes('month') && !answer.asOf.endsWith('-01')
      ? [
          `The file leaves out the rest of the month from ${answer.asOf}, as it is not a whole month.`,
        ]
      : [];
  if (format === 'xlsx')
    return { bytes: await (await import('./xlsx')).xlsxBytes(tables), warnings };
  if (tables.length > 1) {
    throw new InputError(
      `Some forecasts are by ${periods.join(' and some by ')}, which one CSV file cannot hold. Write an xlsx file, which gets a sheet for each.`,
    );
  }
  const codes = [...answer.items, ...places].map(({ id }) => id);
  return {
    bytes: csvBytes(tables[0], locale),
    warnings: [...warnings, ...changedCodeWarnings(codes)],
  };
}
