// The planner's own forecast figures. Each function returns a new scenario or list.
import { dayOfIso, isoDate } from '../../main/model/calendar';
import type { ForecastOverride } from '../../main/model/forecast-schema';
import { overrideAt } from '../../main/model/item-model';
import type { Scenario } from '../../main/model/scenario';
import { Draft, withField } from '../document/draft';

type Span = Pick<ForecastOverride, 'from' | 'to'>;

const daysIn = ({ from, to }: Span): number => dayOfIso(to) - dayOfIso(from) + 1;
const dayFrom = (date: string, days: number): string => isoDate(dayOfIso(date) + days);

/** A figure that reaches beyond the span keeps its other days, with their share of its units. */
function cutOut(figures: ForecastOverride[], span: Span): ForecastOverride[] {
  return figures.flatMap((figure) => {
    if (figure.to < span.from || span.to < figure.from) return figure;
    const sides = [
      { from: figure.from, to: dayFrom(span.from, -1) },
      { from: dayFrom(span.to, 1), to: figure.to },
    ];
    return sides
      .filter((side) => daysIn(side) > 0)
      .map((side) => ({
        ...side,
        units: +((figure.units * daysIn(side)) / daysIn(figure)).toPrecision(9),
      }));
  });
}

/** Without `units`, the span goes back to the calculated forecast. */
export function withOwnFigure(
  scenario: Scenario,
  place: { item: string; facility: string },
  { from, to }: Span,
  units: number | undefined,
): Scenario {
  const draft = new Draft(scenario);
  const [item, base] = [draft.items.get(place.item), draft.facilities.get(place.facility)];
  if (!base) return scenario;
  const override = (item && overrideAt(item, base.id)) ?? {};
  const before = override.forecastOverrides ?? base.forecastOverrides ?? [];
  const figures =
    units === undefined
      ? cutOut(before, { from, to })
      : // The later of two figures counts, so those that reach further can stay as they are.
        [...before.filter((own) => own.from < from || to < own.to), { from, to, units }];
  // An empty list is needed only to hide one that the item would inherit.
  const kept = figures.length > 0 || (item && base.forecastOverrides) ? figures : undefined;
  if (item) draft.setOverride(item, base.id, withField(override, 'forecastOverrides', kept));
  else draft.facilities.put(withField(base, 'forecastOverrides', kept));
  return draft.finish();
}
