import { join } from 'node:path';
import { z } from 'zod';
import { readScenario } from '../../files/scenario-file';
import { packageRoot } from '../../simulate/package-root';
import { noInput, operation } from '../operation';

/** Each id names a file in assets/examples. */
const examples = [
  {
    id: 'retailer',
    title: 'Homeware retailer',
    summary: 'A national warehouse, three depots and nine shops. See what beats the plan in use.',
  },
  {
    id: 'spare-parts',
    title: 'Spare parts',
    summary: 'Three slow-moving parts for wind turbines, with long lead times and high targets.',
  },
  {
    id: 'pet-shops',
    title: 'Pet shops',
    summary: 'A Monday’s orders for 24 items at a depot and four shops, forecast from their sales.',
  },
  {
    id: 'paper-01',
    title: 'The paper’s network',
    summary: 'One hub and three stores, as in the research paper behind Restock.',
  },
];

const lostWork = z.strictObject({ id: z.uuid() });

export const startOperations = {
  listExamples: operation(noInput, () => examples),

  openExample: operation(
    z.strictObject({ id: z.enum(examples.map(({ id }) => id)) }),
    async ({ id }, { workspace }) => {
      const scenario = await readScenario(join(packageRoot, 'assets', 'examples', `${id}.json`));
      const title = examples.find((example) => example.id === id)?.title ?? id;
      return workspace.open({ scenario, title });
    },
  ),

  listRecent: operation(noInput, (_, { workspace }) => workspace.files.recent()),
  listLostWork: operation(noInput, (_, { workspace }) => workspace.recovery.list()),
  restoreLostWork: operation(lostWork, ({ id }, { workspace }) => workspace.restore(id)),
  discardLostWork: operation(lostWork, ({ id }, { workspace }) => workspace.recovery.discard(id)),
};
