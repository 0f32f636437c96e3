// Weighs the readings of a dated table whose headers do not settle it, and asks if two are close.
import { listed } from '../wording';
import { mostly, type Clues } from './clues';
import { subjectOf } from './header-words';
import { LineColumns, MANY_REPEATS } from './line-columns';
import { askWhich, asLines, asOneVersion, asWide, leftOut, type Roles } from './readings';

/** With more columns of figures than this, one row a period is a table of series. */
const FEW_FIGURES = 6;
const MOST_READINGS = 6;

/** Whether the cells speak against a column for each series. */
export function looksLikeLines(clues: Clues): boolean {
  const { table, known } = clues;
  const figures = table.columns('figures');
  const names = figures.map((k) => table.header.labels[k]);
  if (mostly(names, (name) => known.item(name) || known.facility(name))) return false;
  const lines = new LineColumns(clues);
  if (lines.profile.repeats(lines.keys) >= MANY_REPEATS) return true;
  if (figures.length > FEW_FIGURES || mostly(names, (name) => /[\d@]/.test(name))) return false;
  const isBusy = (k: number): boolean =>
    lines.isWhole(k) && lines.profile.numbers(k).filter((value) => value > 1).length > 7;
  const isOdd = (k: number): boolean => lines.isYesOrNo(k) || lines.isPrice(k);
  return lines.labels.length > 0 || (figures.some(isOdd) && figures.some(isBusy));
}

/** The ways to give the keys that a table lacks to some columns. The likeliest is first. */
function keyReadings(clues: Clues, columns: number[], lacking: Roles[0][1][]): Roles[] {
  const isPlace = (k: number): boolean =>
    mostly(clues.samples[k], (text) => subjectOf(text) === 'facility');
  const singles = columns.flatMap((k) =>
    (isPlace(k) ? lacking.toReversed() : lacking).map((role): Roles => [[k, role]]),
  );
  if (lacking.length < 2 || columns.length < 2) return singles;
  const [a, b] = columns;
  const both = (item: number, place: number): Roles => [
    [item, 'item'],
    [place, 'facility'],
  ];
  const pairs = isPlace(a) ? [both(b, a), both(a, b)] : [both(a, b), both(b, a)];
  const items = singles.filter(([[, role]]) => role === 'item');
  return columns.length === 2 ? [...pairs, ...items] : items;
}

/** Finds the item, the place and the quantity of sales lines. `wide` are the rival's series. */
export function completeLines(clues: Clues, wide: number[]): void {
  const { table } = clues;
  const lacking = (['item', 'facility'] as const).filter((k) => !table.has(k) && !table.choices[k]);
  const hasQuantity = table.has('quantity') || table.choices.eachRow !== undefined;
  if (table.columns('date', 'week', 'month').length === 0) return;
  const lines = new LineColumns(clues);
  const repeats = lines.profile.repeats(lines.keys);
  const splitters = table.choices.only ? [] : lines.splitters();
  const mayNameItems = lacking[0] === 'item';
  const keys = splitters.length > 0 || !mayNameItems ? splitters : lines.labels;
  if (hasQuantity && keys.length === 0) return;

  const item = table.has('item') ? table.column('item') : keys.at(0);
  const { columns, hasPrice } = lines.quantities(keys, item);
  const quantities = hasQuantity ? [] : columns;
  if (!hasQuantity && quantities.length === 0 && repeats === 0) return;
  const isPriced = (k: number): boolean =>
    [...lines.figures, ...clues.meaning('unitCost')].some(
      (price) =>
        lines.isPrice(price, k) &&
        lines.profile.follows(price, [k]) &&
        lines.profile.distinct(price) > 1,
    );
  // With one column of names and no item, little else is left for it to be.
  const isOnlyLabel =
    lines.labels.length === 1 &&
    !clues.known.hasSales &&
    keyReadings(clues, keys, lacking).at(0)?.[0][1] === 'item';
  const isItemSure =
    keys.length === 1 &&
    lacking[0] === 'item' &&
    !clues.samples[keys[0]].some((text) => /^(?:actuals?|budget|plan|target|ist)$/i.test(text)) &&
    (isPriced(keys[0]) || (splitters.length === 1 && (table.has('facility') || isOnlyLabel)));
  const isQuantitySure =
    hasQuantity || (quantities.length === 1 && hasPrice && lines.isWhole(quantities[0]));
  const byKeys: Roles[] = isItemSure
    ? [[[keys[0], 'item']]]
    : [...keyReadings(clues, keys, lacking).slice(0, MOST_READINGS - 1), []];
  const readings =
    quantities.length === 0
      ? byKeys
      : quantities.flatMap((k) => byKeys.map((roles): Roles => [...roles, [k, 'quantity']]));

  const named = (all: number[]): string => listed(all.map((k) => table.label(k)));
  if ((isItemSure || keys.length === 0) && isQuantitySure) {
    for (const [column, role] of readings[0]) {
      table.roles[column] = role;
      table.warnings.push(`Going by its cells, column ${table.label(column)} is the ${role}.`);
    }
    return;
  }
  // A column that an answer passes over must not bring the question back.
  const answers = readings.slice(0, MOST_READINGS).map((roles) => {
    const passed = keys.filter((k) => !roles.some(([column]) => column === k));
    return asLines(table, [...roles, ...passed.map((k): Roles[0] => [k, 'ignore'])]);
  });
  if (wide.length > 0)
    answers.push(asWide(table, wide, table.has('facility') ? undefined : splitters.at(0)));
  if (hasQuantity) {
    const versions = splitters.length === 1 ? asOneVersion(table, splitters[0]) : [];
    const doubt = `rows that differ in ${named(keys)} would be added up. How is the table to be read?`;
    askWhich(table, doubt, [...answers, ...versions]);
  }
  const doubt = 'the quantity sold column is missing, or its header is not known.';
  askWhich(table, `${doubt} How is the table to be read?`, [...answers, leftOut]);
}
