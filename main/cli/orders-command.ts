import type { Command } from 'commander';
import {
  addAsOfFlag,
  addEngineFlags,
  addItemFlag,
  addSearchFlags,
  addSeparatorFlag,
  type RunFlags,
} from './flags';

export function addOrdersCommand(program: Command): void {
  const command = program
    .command('orders')
    .summary('list what to buy and transfer today, and what needs attention')
    .description(
      'List what to buy and transfer today, from the stock figures in the scenario. Items without an up-to-date plan are optimised first.',
    )
    .argument('<scenario>', 'the scenario file')
    .option('--out <file>', 'write the orders to a .csv or .xlsx file')
    .option('--json', 'print the orders, and the outlook of every place, as JSON');
  addEngineFlags(addSearchFlags(addAsOfFlag(addItemFlag(addSeparatorFlag(command))))).action(
    async (path: string, flags: RunFlags) => (await import('./orders')).orders(path, flags),
  );
}
