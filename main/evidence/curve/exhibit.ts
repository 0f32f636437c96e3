import type { Figures } from '../../model/figures';
import type { Cell, Exhibit } from '../../present/exhibit';
import type { Words } from '../../present/words';
import type { ServiceCurve } from './answer';

function headline({ points, current }: ServiceCurve, words: Words): string {
  const met = points.filter(({ targetsMissed }) => targetsMissed === 0);
  const [low, high] = [met[0], met.at(-1)];
  if (!high) return 'No plan was found that meets all its targets at any of these levels.';
  const money = (cost: number): string => words.cost(cost, high.cost);
  const span =
    low === high
      ? `A target of ${words.target(low.target)} costs ${money(low.cost)}.`
      : `A target of ${words.target(low.target)} costs ${money(low.cost)}, and one of ${words.target(high.target)} costs ${money(high.cost)}.`;
  if (!current) return span;
  const today = `The current plan gives ${words.service(current.service)} for ${money(current.cost)}`;
  const better = met.find(({ service }) => service >= current.service);
  return better && better.cost < current.cost
    ? `${span} ${today}; ${words.service(better.service, better.target)} can be had for ${money(better.cost)}.`
    : `${span} ${today}.`;
}

/** The table's first rows are the curve's points, in their order. */
export function curveExhibit(curve: ServiceCurve, words: Words): Exhibit {
  const { points, current, ownTargets, days, confidence } = curve;
  const like = ownTargets.cost;
  const reference = current ?? ownTargets;
  const row = (name: string, figures: Figures & { target?: number }, interval = ''): Cell[] => [
    name,
    words.service(figures.service, figures.target),
    words.amount(figures.cost, like) + interval,
    figures === reference ? '' : words.change(figures.cost - reference.cost, reference.cost),
    words.amount(figures.stock, ownTargets.stock),
    words.targets(figures),
  ];
  const against = current ? 'Against current' : 'Against your targets';
  const rows = [
    ...points.map((point) =>
      row(words.target(point.target), point, ` ± ${words.margin(point.costHalfWidth, like)}`),
    ),
    row('Your targets', ownTargets),
    ...(current ? [row('Current plan', current)] : []),
  ];
  const overshoots = points.some(({ service, target }) => 1 - service < (1 - target) / 2);
  return {
    headline: headline(curve, words),
    tables: [
      {
        header: [
          'Target',
          'Service',
          words.costHeading('Cost'),
          against,
          'Stock (units)',
          'Targets',
        ],
        rows,
      },
    ],
    notes: [
      'For each point, every facility with customers gets that target, unless it is locked, and Restock optimises again.',
      '"Your targets" is the best plan for the targets as you have set them. The chart draws it, and the current plan, at the service that each gives.',
      `Costs are for ${words.count(days, 'day')}, and ± is the margin of error at ${words.target(confidence)} confidence. Service is that of all customers together.`,
      ...(overshoots
        ? ['Where service is well above the target, holding less stock would not be cheaper.']
        : []),
      ...words.leftOut(curve),
    ],
  };
}
