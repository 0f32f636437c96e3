import type { Command } from 'commander';
import { addRunFlags, addSearchFlags, type RunFlags } from './flags';

export function addOptimizeCommand(program: Command): void {
  const command = program
    .command('optimize')
    .alias('optimise')
    .summary('find the cheapest plan that meets the service targets')
    .description(
      'Find the cheapest plan that meets the service targets. Ctrl-C gives the best plan so far.',
    );
  addRunFlags(addSearchFlags(command)).action(async (path: string, flags: RunFlags) => {
    const { openRun } = await import('./plan-run');
    const run = await openRun(path, flags);
    await run.perform('optimize');
  });
}
