import { shortlist, type Cell, type Exhibit, type TextTable } from '../../present/exhibit';
import type { Words } from '../../present/words';
import { backTestPlans, plansIn, type BackTest, type ByPlan, type ItemBackTest } from './answer';

interface Line {
  name: string;
  demand?: { earlier: number; later: number };
  plans: ByPlan<{ service: number; stock: number; isMet: boolean }>;
}

const mapPlans = <T, U>(plans: ByPlan<T>, map: (value: T) => U): ByPlan<U> =>
  Object.fromEntries(plansIn(plans).map(([plan, value]) => [plan, map(value)])) as ByPlan<U>;

function facilityLines({ facilities }: ItemBackTest, words: Words): Line[] {
  return facilities.map(({ id, serviceTarget = 0, demand, plans }) => ({
    name: words.facility(id),
    demand,
    plans: mapPlans(plans, (one) => ({ ...one, isMet: one.service >= serviceTarget })),
  }));
}

function itemLines(items: ItemBackTest[], words: Words): Line[] {
  return items.map(({ id, earlierDemand, plans }) => ({
    name: words.item(id),
    demand: { earlier: earlierDemand, later: plans.proposed.demand },
    plans: mapPlans(plans, (one) => ({ ...one, isMet: one.targetsMissed === 0 })),
  }));
}

function detail({ items, plans }: BackTest, words: Words): TextTable {
  const [kind, lines] =
    items.length > 1
      ? ['Item', itemLines(items, words)]
      : ['Facility', facilityLines(items[0], words)];
  const { title, shown } = shortlist(
    items.length > 1 ? 'By item (✗: a target missed at some facility)' : 'By facility',
    lines,
    (line) => (1 - line.plans.proposed.service) * (line.demand?.later ?? 0),
    'with most sales late under the proposed plan',
  );
  const columns = plansIn(plans).map(([plan]) => plan);
  const short = { current: 'Current', formula: 'Formula', proposed: 'Proposed' };
  return {
    title,
    header: [
      kind,
      'Daily sales, earlier',
      'Later',
      ...columns.flatMap((plan) => [`${short[plan]}: service`, 'Stock']),
    ],
    rows: shown.map(({ name, demand, plans: own }) => [
      name,
      demand ? words.amount(demand.earlier) : '',
      demand ? words.amount(demand.later) : '',
      ...columns.flatMap((plan): Cell[] => {
        const { service, stock, isMet } = own[plan] ?? own.proposed;
        const asked = demand?.later !== 0 || service < 1;
        return [asked ? words.serviceAgainst(service, isMet) : 'No sales', words.amount(stock)];
      }),
    ]),
  };
}

function periods({ items }: BackTest, words: Words): string {
  const [{ dates, fittedDays, replayedDays }] = items;
  if (items.some((item) => JSON.stringify(item.dates) !== JSON.stringify(dates))) {
    return 'Each item is fitted on the earlier part of its own history and replayed on the rest.';
  }
  return `Fitted on the ${words.count(fittedDays, 'day')} from ${dates.start}; replayed on the ${words.count(replayedDays, 'day')} from ${dates.split} to ${dates.end}.`;
}

function headline({ plans, expectedService, earlierDemand }: BackTest, words: Words): string {
  const { proposed } = plans;
  if (proposed.demand === 0)
    return 'Nothing was sold in the later part, so service was not tested.';
  const [name, rival] = plans.current
    ? ['current plan', plans.current]
    : ['formula', plans.formula];
  const against = (value: number, other: number, more: string, less: string): string =>
    other > 0
      ? `${words.number(100 * Math.abs(value / other - 1))}% ${value < other ? less : more}`
      : '';
  const shift = against(proposed.demand, earlierDemand, 'higher', 'lower');
  const stock = against(rival.stock, proposed.stock, 'more', 'less');
  return [
    `The proposed plan would have given ${words.service(proposed.service)} service, where ${words.service(expectedService)} was expected.`,
    `The ${name} would have given ${words.service(rival.service)}${stock && `, with ${stock} stock`}.`,
    shift && `Daily sales were ${shift} than in the earlier part.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function backTestExhibit(answer: BackTest, words: Words): Exhibit {
  const { plans, items } = answer;
  const rows = plansIn(plans).map(([plan, figures]) => [
    backTestPlans[plan],
    words.service(figures.service),
    words.amount(figures.stock, plans.proposed.stock),
    words.amount(figures.cost, plans.proposed.cost),
    words.targets(figures),
  ]);
  const notes = new Map<string, string[]>();
  for (const { id, notes: own } of items) {
    for (const note of own) if (!notes.get(note)?.push(id)) notes.set(note, [id]);
  }
  const remarks = [...notes].map(([note, ids]) => {
    if (ids.length === items.length) return note;
    return `${ids.length > 1 ? words.count(ids.length, 'item') : words.item(ids[0])}: ${note}`;
  });
  return {
    headline: headline(answer, words),
    tables: [
      { header: ['Plan', 'Service', 'Stock (units)', 'Cost', 'Targets'], rows },
      detail(answer, words),
    ],
    notes: [
      periods(answer, words),
      'The formula and the proposed plan are made from the earlier part alone, so this proposed plan is not the one made from the whole history.',
      'The past is one sample: a sound plan misses some targets (✗) in a short replay by chance. Stock is the average on hand.',
      ...(plans.current
        ? ["The current plan is today's, which may have been set with these sales in view."]
        : []),
      ...remarks.slice(0, 8),
      ...(remarks.length > 8 ? [`… and ${words.count(remarks.length - 8, 'more remark')}.`] : []),
      ...words.leftOut(answer),
    ],
  };
}
