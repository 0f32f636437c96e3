import { z } from 'zod';
import * as restock from '../../index';
import { option } from '../../jobs/options';
import { digest } from '../../model/hash';
import { freshnessOf } from '../../orders/freshness';
import { noInput, operation, type Context } from '../operation';
import { saveOutput } from '../save-output';
import { tableKinds } from './export';
import { request } from './run';

const { itemIds, language, format, locale } = option;

const orderSchema = z.strictObject({
  item: z.string(),
  facility: z.string(),
  supplier: z.string(),
  kind: z.enum(['purchase', 'transfer']),
  quantity: z.number().positive(),
  arrives: z.iso.date(),
  value: z.number().optional(),
  reason: z.string(),
});

type Risks = Map<string, unknown>;
/** Those of the last list, so that a changed quantity simulates one item again and not all. */
const lastRisks = new WeakMap<restock.Executor, Risks>();

function reusingRisks(executor: restock.Executor, known: Risks, used: Risks): restock.Executor {
  return {
    cores: executor.cores,
    close: () => executor.close(),
    async run(kind, input, options) {
      if (kind !== 'lookAhead') return executor.run(kind, input, options) as never;
      const key = digest(input);
      const risks = known.get(key) ?? (await executor.run(kind, input, options));
      // A list that the next edit interrupts has still done some of the next one's work.
      known.set(key, risks);
      used.set(key, risks);
      return risks as never;
    },
  };
}

export const orderOperations = {
  freshness: operation(noInput, (_, { workspace }) => freshnessOf(workspace.required.scenario)),

  /** The page names only items with an up-to-date plan, so nothing is optimised here. */
  todaysOrders: operation(
    z.strictObject({ itemIds, language }),
    async (input, context: Context<restock.RunProgress>) => {
      const known: Risks = lastRisks.get(context.executor) ?? new Map();
      const used: Risks = new Map();
      lastRisks.set(context.executor, known);
      const executor = reusingRisks(context.executor, known, used);
      const answer = await restock.orders(...(await request(context, { ...input, executor })));
      lastRisks.set(context.executor, used);
      return answer;
    },
  ),

  /** The page sends the lines that it shows, so the file cannot differ from them. */
  exportOrders: operation(
    z.strictObject({ asOf: z.iso.date(), orders: z.array(orderSchema).min(1), format, locale }),
    async ({ asOf, orders, ...choices }, context) => {
      const { scenario, title } = context.workspace.required;
      const { bytes, warnings } = await restock.exportOrders(scenario, { asOf, orders }, choices);
      const file = { title: `${title} orders ${asOf}`, kind: tableKinds[choices.format], bytes };
      return { delivery: await saveOutput(context, file), warnings };
    },
  ),
};
