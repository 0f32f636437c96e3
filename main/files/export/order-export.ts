import type { Scenario } from '../../model/scenario';
import type { Order, Orders } from '../../orders/answer';
import { Words } from '../../present/words';
import { grouped } from '../../present/numbers';
import { csvBytes } from './csv';
import { changedCodeWarnings, type ExportOptions } from './plan-export';
import { tabulate } from './table';

export async function orderFile(
  scenario: Scenario,
  { asOf, orders }: Pick<Orders, 'asOf' | 'orders'>,
  { format, locale }: Omit<ExportOptions, 'layout'>,
): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  const { facility: nameOf } = new Words(grouped, scenario);
  const itemNames = new Map(scenario.items?.map(({ id, name }) => [id, name]));
  const currency = scenario.money?.currency;
  const table = tabulate<Order>(
    'Orders',
    [
      { header: 'Supplier', value: ({ supplier }) => nameOf(supplier) },
      { header: 'Deliver to', value: ({ facility }) => nameOf(facility) },
      { header: 'Item', value: ({ item }) => itemNames.get(item) ?? item },
      { header: 'Quantity', style: 'whole', value: ({ quantity }) => quantity },
      {
        header: currency ? `Value (${currency})` : 'Value',
        style: 'money',
        value: ({ value }) => value,
      },
      { header: 'Order date', value: () => asOf },
      { header: 'Arrives', value: ({ arrives }) => arrives },
      { header: 'Kind', value: ({ kind }) => (kind === 'purchase' ? 'Purchase' : 'Transfer') },
      { header: 'Supplier code', value: ({ supplier }) => supplier },
      { header: 'Place code', value: ({ facility }) => facility },
      { header: 'Item code', value: ({ item }) => item },
      { header: 'Why', value: ({ reason }) => reason },
    ],
    orders,
  );
  if (format === 'xlsx')
    return { bytes: await (await import('./xlsx')).xlsxBytes([table]), warnings: [] };
  const codes = orders.flatMap(({ item, facility, supplier }) => [item, facility, supplier]);
  return { bytes: csvBytes(table, locale), warnings: [...changedCodeWarnings(codes)] };
}
