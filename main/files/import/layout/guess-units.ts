// Sales lines in boxes and in pieces: the column that has them all in one unit.
import { quoted } from '../wording';
import type { Clues } from './clues';
import { wordsOf } from './header-words';
import { Profile } from './profile';
import { askWhich, asColumn } from './readings';

const unitHeader =
  /^(?:sales|order)?(?:uom|um|unit|unit(?:of)?(?:measure|entry)|(?:mengen)?einheit|me|unite|unidade?)(?:code)?$/;
const quantityWord = /\b(?:qty|quantity|units|pieces|pcs|\w*menge|quantite|cantidad|quantidade)\b/;
const baseWord = /\b(?:bas(?:e|is\w*)|(?:stock|inventory) (?:uom|unit)s?|eaches)\b/;

export function assignBaseUnits(clues: Clues): void {
  const { table, chosen } = clues;
  const [item, quantity] = table.columnOfEach('item', 'quantity');
  if (quantity < 0) return;
  const words = table.header.labels.map((label) => wordsOf(label).join(' '));
  const free = table.columns('ignore').filter((k) => !chosen.has(k) && clues.samples[k].length > 0);
  const unit = free.find((k) => unitHeader.test(words[k].replaceAll(' ', '')));
  const rivals = free.filter((k) => quantityWord.test(words[k]) && !clues.meanings[k].has('money'));
  const profile = new Profile(table);
  const isProduct = (column: number): boolean => {
    const [own, base] = [profile.numbers(quantity), profile.numbers(column)];
    const gives = (factor: number, k: number): boolean =>
      Number.isNaN(own[k]) || Math.abs(own[k] * factor - base[k]) < 1e-3;
    return (
      base.some((value, k) => Math.abs(value - own[k]) > 0) &&
      table.columns('ignore', 'unitFactor').some((k) => profile.numbers(k).every(gives))
    );
  };
  const isBase = (k: number): boolean =>
    (baseWord.test(words[k]) && !/\b(?:per|hand|remaining|outstanding)\b/.test(words[k])) ||
    ((unit !== undefined || table.has('unitFactor')) && isProduct(k));
  // Beside the quantity as it was entered, the plain one is in the base unit.
  const isSettled =
    chosen.has(quantity) ||
    baseWord.test(words[quantity]) ||
    rivals.some((k) => /\b(?:entry|une)\b/.test(words[k]));
  const base = isSettled ? undefined : rivals.find(isBase);
  if (base !== undefined) {
    [table.roles[quantity], table.roles[base]] = ['ignore', 'quantity'];
    table.notes.add(`Column ${table.label(base)} has the quantities in the item's own unit.`);
  }
  const factor = table.column('unitFactor');
  // Without a unit beside it, a factor may convert anything, such as a currency.
  if (factor >= 0 && !chosen.has(factor) && (isSettled || base !== undefined || unit === undefined))
    table.roles[factor] = 'ignore';
  if (isSettled || base !== undefined || unit === undefined || factor >= 0) return;

  const units = new Map<string, string>();
  for (let k = 0; k < table.rowCount; k++) {
    const row = table.header.firstDataRow + k;
    const [code, own] = [table.text(row, item), table.text(row, unit).toLowerCase()];
    const first = units.get(code) || own;
    units.set(code, first);
    if (!own || own === first) continue;
    const doubt = `row ${row + 1} is in ${quoted(own)}, and earlier sales of that item in ${quoted(first)}.`;
    askWhich(
      table,
      `${doubt} Add a column "Conversion factor" with the pieces in each, or choose the quantity.`,
      [quantity, ...rivals].map((column) =>
        asColumn(table, column, 'quantity', `Add up ${table.label(column)} as it stands`),
      ),
    );
  }
}
