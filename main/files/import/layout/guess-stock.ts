// Tells tables of stock and of open orders from sales and lead times, and finds their columns.
import { parameterRoles, rolesOfKind, type Role } from '../../../model/import-choices';
import { Question } from '../question';
import { isNoValue } from '../sheets/sheet';
import { listedQuoted } from '../wording';
import { mostly, type Clues } from './clues';
import { parseDate } from './date-text';
import { flagInTitle, spaced, titlesOf } from './signals';
import { stockMeaningsOf, type StockMeaning } from './stock-words';

/** The columns that may have a meaning, by their header and their cells. The surest is first. */
function columnsFor(clues: Clues, meaning: StockMeaning, worstRank = Infinity): number[] {
  const { table, chosen, samples } = clues;
  const own = [...chosen].flatMap(([column, role]) => (role === meaning ? column : []));
  if (own.length > 0) return own;
  const fits = (column: number): boolean => {
    const texts = samples[column].filter((text) => !isNoValue(text));
    if (meaning === 'bin') return true;
    if (texts.length === 0) return table.rowCount === 0 || meaning === 'dueDate';
    // Beside a date, ones and zeros under Open or In stock say yes and no.
    const isFlag = clues.meanings[column].has('open') || clues.meanings[column].has('inStock');
    const isQuantity = (text: string): boolean =>
      /^[-−(]?\d/.test(text) && !/\d[-/]\d|^\d+\.\d\d?\.\d/.test(text);
    return meaning.endsWith('Date')
      ? mostly(texts, parseDate)
      : !isFlag && mostly(texts, isQuantity);
  };
  return clues.all
    .filter((column) => !chosen.has(column) && !table.header.periods.has(column))
    .map((column) => ({ column, rank: stockMeaningsOf(table.header.labels[column]).get(meaning) }))
    .filter(({ column, rank }) => rank !== undefined && rank <= worstRank && fits(column))
    .sort((a, b) => Number(a.rank) - Number(b.rank))
    .map(({ column }) => column);
}

const isTitled = ({ table }: Clues, pattern: RegExp): boolean =>
  titlesOf(table).some((title) => pattern.test(spaced(title)));

const stockTitle = /\b(?:stocks?|inventory|on hand|soh|(?:lager)?bestand|voorraad|existencias)\b/;
const movementTitle =
  /\b(?:sales|sold|demand|usage|issues|ledger|movements?|moves?|transactions?|history|forecast|safety|initial|starting|orders?)\b/;
const openTitle =
  /\b(?:(?:open|outstanding|pending) (?:purchase|po|order|transfer)s?|on order|in transit|incoming|inbound|offene bestellungen)\b/;
const purchaseTitle = /\b(?:purchas\w*|pos|transfers?|bestellungen)\b/;

const isCalledStock = (clues: Clues): boolean =>
  isTitled(clues, stockTitle) &&
  !isTitled(clues, movementTitle) &&
  !titlesOf(clues.table).some(
    (title) => flagInTitle(title) && clues.means('date', 'week', 'month'),
  );

/** In a table of items by places, the columns that are named after a place. */
const placeColumns = (clues: Clues): number[] =>
  clues.all.filter(
    (k) => clues.known.facility(clues.table.header.labels[k]) && !clues.chosen.has(k),
  );

function isOpenOrders(clues: Clues): boolean {
  const has = (meaning: StockMeaning, rank?: number): boolean =>
    columnsFor(clues, meaning, rank).length > 0;
  if (!has('openQuantity') && !has('orderedQuantity')) return false;
  const { name } = clues.table;
  const isPurchases =
    isTitled(clues, purchaseTitle) ||
    clues.mentions(/^(?:po\b|po[_N]|purchas|vendor|supplier|lieferant|einkauf)/i, clues.all);
  const isSales =
    isTitled(clues, /\b(?:sales|customers?)\b/) ||
    clues.mentions(/customer|kunde|client|sold|^sales/i, clues.all);
  const dueDates = columnsFor(clues, 'dueDate');
  if (isSales && !isPurchases && !isTitled(clues, openTitle) && clues.means('quantity'))
    return false;
  if (has('openQuantity') && dueDates.length > 0) {
    if (
      !clues.mentions(/customer|kunde|client/i, clues.all) &&
      !isTitled(clues, /\bsales orders?\b/)
    )
      return true;
    if (isPurchases) return true;
    const message = `${name}: these look like your customers' orders, but open orders are what you are waiting for. What does the table hold?`;
    throw new Question(message, 'kind', name, [
      { value: 'open-orders', label: 'Orders that are coming to us' },
      { value: 'skip', label: "Customers' orders: leave them out" },
    ]);
  }
  if (clues.means(...parameterRoles.filter((role) => !/^(?:unitCost|orderQuantity)$/.test(role))))
    return false;
  if (isTitled(clues, openTitle)) return !isSales || isPurchases;
  // Orders with the day that they arrived are a record of lead times.
  const notDates = [...dueDates, ...columnsFor(clues, 'receivedQuantity')];
  if (clues.meaning('receiptDate').some((column) => !notDates.includes(column))) return false;
  if (has('openQuantity')) return isPurchases || !clues.means('quantity', 'reorderPoint');
  const isPast = clues
    .meaning('delivered', 'receiptDate')
    .some((k) => !has('dueDate', 1) && dueDates.includes(k));
  return dueDates.length > 0 && (has('receivedQuantity') || (isPurchases && !isPast));
}

function isStock(clues: Clues): boolean {
  const [onHand] = columnsFor(clues, 'onHand');
  const isDated = clues.means('date', 'week', 'month');
  const parameters = clues
    .meaning(...parameterRoles.filter((role) => role !== 'unitCost'))
    .filter((column) => !clues.meanings[column].has('quantity'));
  const namesSupplier = clues.meaning('supplier').some((k) => !clues.meanings[k].has('facility'));
  if (parameters.length > 0 || clues.means('forecast', 'like', 'replaces', 'replacedBy'))
    return false;
  if (onHand === undefined) {
    if (!isCalledStock(clues) || clues.mentions(/sold|sales|demand/i, clues.all)) return false;
    if (!clues.means('quantity')) return !isDated && placeColumns(clues).length > 0;
    const dates = clues.meaning('date', 'week', 'month').flatMap((k) => clues.samples[k]);
    return new Set(dates).size <= 1;
  }
  // Sales lines often carry the stock of their day, under a header that may not be known.
  if (isDated && clues.means('quantity')) return false;
  if (isDated && isTitled(clues, /\b(?:sales|demand)\b/) && !isTitled(clues, stockTitle))
    return false;
  const hasBins = columnsFor(clues, 'bin').length > 0;
  const isList = namesSupplier || (clues.means('unitCost') && !clues.means('facility'));
  return !isList || (hasBins && clues.keysRepeat());
}

export function guessStockKind(clues: Clues): 'stock' | 'open-orders' | undefined {
  if (clues.table.header.periods.size > 0 || clues.isExportedPlan) return undefined;
  if (isStock(clues)) return 'stock';
  return columnsFor(clues, 'onHand').length === 0 && isOpenOrders(clues)
    ? 'open-orders'
    : undefined;
}

/** Gives their roles to the columns of stock and of orders, in any table that can have them. */
export function assignStock(clues: Clues): void {
  const { table } = clues;
  const isFree = (column: number): boolean => table.roles[column] === 'ignore';
  const give = (role: Role & StockMeaning, columns = columnsFor(clues, role)): void => {
    const column = columns.find(isFree);
    if (column !== undefined && !table.has(role) && rolesOfKind[table.kind].includes(role))
      table.roles[column] = role;
  };
  if (table.kind === 'open-orders') {
    give('openQuantity');
    if (!table.has('openQuantity')) give('orderedQuantity');
    if (!table.has('openQuantity')) give('receivedQuantity');
    const dates = columnsFor(clues, 'dueDate');
    give('dueDate', [...dates.filter((k) => clues.samples[k].length > 0), ...dates]);
    // Without rows, the keys go by their headers alone.
    for (const key of table.rowCount === 0 ? (['item', 'facility'] as const) : []) {
      const column = table.header.meanings.findIndex((own) => own.has(key));
      if (column >= 0 && !table.has(key)) table.roles[column] = key;
    }
    return;
  }
  if (clues.isExportedPlan) return;
  give('onHand');
  if (table.kind === 'stock') give('onHand', clues.meaning('quantity'));
  if (table.kind === 'stock' && !table.has('onHand') && !table.has('facility'))
    for (const column of placeColumns(clues).filter(isFree)) table.roles[column] = 'figures';
  if (!table.has('onHand')) return;
  give('backlog');
  // In a list of parameters, a bare Date may be anything.
  give('countDate', columnsFor(clues, 'countDate', table.kind === 'stock' ? 1 : 0));
  give('openQuantity');
  if (table.has('openQuantity')) give('dueDate');
  const unused = [...columnsFor(clues, 'reserved'), ...columnsFor(clues, 'openQuantity')].filter(
    isFree,
  );
  if (unused.length > 0)
    table.warnings.push(
      `The stock figures do not allow for ${listedQuoted(unused.map((k) => table.header.labels[k]))}. If such a column holds units that customers are waiting for, choose "Owed to customers" (backlog) for it.`,
    );
}
