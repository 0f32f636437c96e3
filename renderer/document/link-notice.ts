import { displayName, valuesAt } from '../../main/model/item-model';
import type { Item, Scenario } from '../../main/model/scenario';
import { formatCount, formatNumber } from '../ui/format';
import type { Edit } from './apply-edits';

export interface LinkNotice {
  message: string;
  /** The other reach that the same edits could have had. */
  offer?: Edit['reach'];
}

function supplierFinder({ facilities }: Scenario): (id: string, item?: Item) => string | undefined {
  const byId = new Map(facilities.map((facility) => [facility.id, facility]));
  return (id, item) => {
    const facility = byId.get(id);
    return facility && valuesAt(facility, item)?.supplier;
  };
}

/** Which items new suppliers reached. With a single item there is nothing to wonder about. */
export function describeLinks(
  before: Scenario,
  after: Scenario,
  links: Edit[],
): LinkNotice | undefined {
  const { items = [], facilities } = after;
  if (items.length < 2 || links.length === 0) return undefined;
  const [was, is] = [before, after].map(supplierFinder);
  const [oldItems, newItems] = [before.items ?? [], items].map(
    (list) => new Map(list.map((item) => [item.id as string | undefined, item])),
  );
  const targets = new Map(
    links.map(({ facility = '', item }) => [facility, is(facility, newItems.get(item))]),
  );
  const ids = [...targets.keys()];
  const changed = items.filter((item) =>
    ids.some((id) => is(id, item) !== was(id, oldItems.get(item.id))),
  );
  if (changed.length === 0 && ids.every((id) => is(id) === was(id))) return undefined;
  const others = items.filter((item) =>
    ids.some((id) => is(id, item) !== undefined && is(id, item) !== targets.get(id)),
  );

  const nameOf = (id: string): string => displayName(facilities.find((f) => f.id === id) ?? { id });
  const isOne = ids.length === 1;
  const who = isOne ? nameOf(ids[0]) : formatCount(ids.length, 'facility', 'facilities');
  const suppliers = new Set(links.map((link) => is(link.facility ?? '', newItems.get(link.item))));
  const [supplier] = suppliers;
  const has = isOne ? 'has' : 'have';
  let what = `${has} new suppliers`;
  if (suppliers.size === 1)
    what = supplier
      ? `now order${isOne ? 's' : ''} from ${nameOf(supplier)}`
      : `${has} no supplier`;
  let reach = `${formatNumber(changed.length)} of ${formatCount(items.length, 'item')}`;
  if (changed.length === items.length) reach = `all ${formatCount(items.length, 'item')}`;
  else if (changed.length === 1) reach = `${displayName(changed[0])} only`;
  const rest =
    others.length > 0
      ? ` For ${formatCount(others.length, 'item')} the supplier is a different one.`
      : '';

  const message = `${who} ${what}, for ${reach}.${rest}`;
  const isOneChoice = links.every(({ item, text }) => item === links[0].item && text.trim());
  if (!isOneChoice) return { message };
  if (others.length > 0) return { message, offer: 'all' };
  const couldBeOwn = links[0].item !== undefined && ids.every((id) => was(id) !== undefined);
  return { message, offer: couldBeOwn && changed.length > 1 ? 'item' : undefined };
}
