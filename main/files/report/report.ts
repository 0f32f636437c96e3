// One HTML file that needs no script and no network, laid out for paper.
import { version } from '../../../package.json';
import type { BackTest } from '../../evidence/back-test/answer';
import { monthsChart } from '../../evidence/back-test/chart';
import { backTestExhibit } from '../../evidence/back-test/exhibit';
import type { ServiceCurve } from '../../evidence/curve/answer';
import { curveChart } from '../../evidence/curve/chart';
import { curveExhibit } from '../../evidence/curve/exhibit';
import { questions } from '../../evidence/questions';
import type { WhatIf } from '../../evidence/what-if/answer';
import { whatIfExhibit } from '../../evidence/what-if/exhibit';
import type { ReorderPointParts } from '../../evidence/why/answer';
import { partsExhibit } from '../../evidence/why/exhibit';
import { modelOf } from '../../forecast/model-of';
import type { BackTestRecord } from '../../model/back-test-record';
import { customerDemands, figuresOf, weightedService, type Answer } from '../../model/figures';
import { facilitiesFor, itemsOf } from '../../model/item-model';
import { holdingsOf } from '../../model/money-figures';
import type { ItemResult } from '../../model/result';
import type { Item, Scenario } from '../../model/scenario';
import { periodOf } from '../../present/dated-plan';
import { noticesOf } from '../../present/notices';
import { localNotation } from '../../present/numbers';
import { facilityBar, type Bar } from '../../present/plan-charts';
import { backTestVerdict, doubtAbout } from '../../present/verdicts';
import { leanWarehouseNotes } from '../../present/warehouses';
import { Words } from '../../present/words';
import { planRows, type PlanRow } from '../export/plan-rows';
import { chartFigure, costFigure, palette, serviceFigure } from './charts';
import { changesSection, monthsSection, scheduleSection } from './dated-sections';
import { exhibitSection, markup, Markup, notes, section, table, verdictLine } from './markup';
import { networkPicture, type Mark } from './network-picture';
import { style } from './style';
import { summary, type Scored } from './summary';
import {
  assumedValues,
  inputsTable,
  itemsTable,
  MOST_INPUT_ROWS,
  MOST_PLAN_ROWS,
  planTable,
  settingsTable,
} from './tables';

export interface ReportContent {
  items: ItemResult[];
  failures: Answer['failures'];
  curve?: ServiceCurve;
  whatIf?: WhatIf;
  backTest?: BackTest;
  /** From this report's back-test, or else from an earlier one that still holds. */
  backTestRecords?: BackTestRecord[];
  /** For a report on one item. */
  reorderPoints?: ReorderPointParts[];
  /** What is missing or doubtful, and why. */
  notes: string[];
}

export interface ReportRequest {
  scenario: Scenario;
  content: ReportContent;
  /** Used where the scenario has no name. */
  title: string;
  /** Whose separators the figures take, such as `de-DE`. */
  language: string;
}

const FIRST_PAGE_FACILITIES = 25;
/** More would push the plan off the first page. */
const MOST_NOTICES = 6;

function firstNotices(results: ItemResult[], words: Words): string[] {
  const all = noticesOf(results);
  const rest = all.length - MOST_NOTICES;
  const more = `… and ${words.count(rest, 'more notice')}. A plan exported to Excel lists them all.`;
  return rest > 0 ? [...all.slice(0, MOST_NOTICES), more] : all;
}

function networkSection(
  scenario: Scenario,
  rows: PlanRow[],
  only: Item | undefined,
  words: Words,
): Markup {
  const marks = new Map<string, Mark>();
  for (const { result } of rows) {
    const rule = result.noStock
      ? 'no stock'
      : `${words.number(result.reorderPoint)} / ${words.number(result.orderQuantity)}`;
    const missed = !!doubtAbout(result) || !!marks.get(result.id)?.missed;
    marks.set(result.id, { missed, ...(only && { detail: rule }) });
  }
  const facilities = only ? facilitiesFor(scenario, only) : scenario.facilities;
  const key = only
    ? 'The figures are R / Q, and ✗ marks a missed target.'
    : '✗ marks a target missed by some item. An item may have suppliers of its own.';
  return section('Network', [
    networkPicture(facilities, marks, words),
    notes([`Goods flow from the grey sources on the left. ${key}`]),
  ]);
}

function itemBar(scenario: Scenario, item: Item, { result, figures }: Scored, words: Words): Bar {
  const targets = result.facilities.map(({ serviceTarget = 0 }) => serviceTarget);
  const target = weightedService(targets, customerDemands(modelOf(scenario, item)));
  return {
    name: words.item(item.id),
    cost: result.cost,
    service: figures.service,
    target: figures.demand > 0 && target > 0 ? target : undefined,
    isDoubted: result.facilities.some(doubtAbout),
  };
}

function evidenceSections(content: ReportContent, words: Words): (Markup | undefined)[] {
  const { curve, whatIf, backTest, reorderPoints } = content;
  return [
    curve &&
      exhibitSection(
        questions.curve,
        curveExhibit(curve, words),
        chartFigure(
          'Optimised cost against the service target',
          curveChart(curve, words, palette),
          280,
        ),
      ),
    whatIf && exhibitSection(questions['what-if'], whatIfExhibit(whatIf, words)),
    backTest &&
      exhibitSection(
        questions['back-test'],
        backTestExhibit(backTest, words),
        chartFigure('Service by month', monthsChart(backTest, words, palette), 230),
      ),
    reorderPoints && exhibitSection(questions.why, partsExhibit(reorderPoints, words)),
  ];
}

export function reportHtml({ scenario, content, title, language }: ReportRequest): string {
  const words = new Words(localNotation(language), scenario);
  const results = content.items;
  const rows = planRows(scenario, results);
  const byId = new Map(itemsOf(scenario).map((item) => [item.id, item]));
  const items = results.map(({ id }) => byId.get(id) ?? { id });
  const scored = results.map((result, at): Scored => {
    const model = modelOf(scenario, items[at]);
    const current = result.current && figuresOf(model, result.current);
    return {
      result,
      figures: figuresOf(model, result),
      current,
      holdings: holdingsOf(result, facilitiesFor(scenario, items[at])),
    };
  });
  const many = results.length > 1;
  const bars = many
    ? scored.map((one, at) => itemBar(scenario, items[at], one, words))
    : rows.map(({ result }) => facilityBar(words.facility(result.id), result));

  const date = new Date().toLocaleDateString('en-GB', { dateStyle: 'long' });
  const name = scenario.name || title;
  const subject = many
    ? ` for ${words.count(results.length, 'item')}`
    : scenario.items?.length
      ? ` for item ${words.item(results[0].id)}`
      : '';
  const period = results.map(periodOf).find(Boolean);
  const assumed = assumedValues(rows, words);
  const cut = rows.length > MOST_PLAN_ROWS && [
    `Only the first ${words.number(MOST_PLAN_ROWS)} of ${words.count(rows.length, 'line')} are listed. An exported plan has them all.`,
  ];
  const network = networkSection(scenario, rows, many ? undefined : items[0], words);
  const charts = section('Cost and service', costFigure(bars, words), serviceFigure(bars, words));
  const body = [
    section('Summary', [
      verdictLine(backTestVerdict(content.backTestRecords ?? [], words)),
      summary(scored, words, scenario.money?.currency),
      assumed && markup`<p>${assumed}</p>`,
      notes([...firstNotices(results, words), ...words.leftOut(content), ...content.notes]),
    ]),
    changesSection(results, words),
    // A tall picture would not fit below the summary, and leave the first page bare.
    scenario.facilities.length > FIRST_PAGE_FACILITIES ? [charts, network] : [network, charts],
    monthsSection(results, words),
    many && section('Items', undefined, table(itemsTable(scored, words))),
    evidenceSections(content, words),
    section(
      'Assumptions',
      table(settingsTable(scenario, results, words), 'words'),
      rows.length <= MOST_INPUT_ROWS
        ? table(inputsTable(rows, many, words))
        : notes(['The inputs are too many to list here. They are in the scenario file.']),
    ),
    section(
      'Plan',
      notes([
        'Order Q units when stock falls to R. Stock is the average on hand, and ✗ marks a missed target. A ± covers chance in the simulation, not errors in the inputs.',
        ...(period
          ? ['R and Q are those of the first week. The other figures are for the whole period.']
          : []),
        ...(many ? [] : leanWarehouseNotes(results[0], facilitiesFor(scenario, items[0]), words)),
        ...(cut || []),
      ]),
      table(planTable(rows, many, words)),
    ),
    scheduleSection(results, words),
  ];
  return markup`<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${name}: reorder plan</title>
<style>${new Markup(style)}</style>
</head>
<body><main>
<h1>${name}</h1>
<p class="muted">Reorder plan${subject}${period && `, from ${period}`}. Made on ${date} with Restock ${version} and random seed ${results[0].seed}.</p>
${scenario.description && markup`<p class="description">${scenario.description}</p>`}
${body}</main></body>
</html>
`.source;
}
