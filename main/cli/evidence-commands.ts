import { Option, type Command } from 'commander';
import { weighings } from '../evidence/goal/answer';
import {
  addAsOfFlag,
  addEngineFlags,
  addItemFlag,
  addSearchFlags,
  repeated,
  type RunFlags,
} from './flags';

/** A command's code is loaded only when it is run. */
const loaders = {
  curve: async () => (await import('./curve')).curve,
  goal: async () => (await import('./goal')).goal,
  whatIf: async () => (await import('./what-if')).whatIf,
  backTest: async () => (await import('./back-test')).backTest,
  why: async () => (await import('./why')).why,
  report: async () => (await import('./report')).report,
};

const keepOption = (): Option =>
  new Option('--keep <plan>', 'the plan to keep under each variant')
    .choices(['proposed', 'current'])
    .default('proposed');
const splitOption = (): Option =>
  new Option(
    '--split <when>',
    'the first day to replay (2025-09-01), or the share before it (default: the last year, or a third of a history under two years)',
  );

const changesHelp = `
A change is KIND=VALUE for all facilities, or KIND@FACILITY=VALUE:
  demand=+20%          variation=+50%       lead-time@plant=+3
  holding-cost=-10%    order-cost=+25%      shortage-cost=+100%
  service-target=98%   review-days=7        supplier@store-1=depot-2`;

function finish(command: Command, name: keyof typeof loaders): Command {
  command.argument('<scenario>', 'the scenario file').option('--json', 'print the results as JSON');
  addItemFlag(command);
  // The back-test chooses its own dates.
  if (name !== 'backTest') addAsOfFlag(command);
  return addEngineFlags(addSearchFlags(command)).action(async (path: string, flags: RunFlags) =>
    (await loaders[name]())(path, flags),
  );
}

export function addEvidenceCommands(program: Command): void {
  const add = (name: string, summary: string): Command =>
    program.command(name).description(summary);
  finish(
    add('curve', 'optimise for a range of service targets')
      .option('--targets <list>', 'in percent, such as 90,95,99.5 (default: nine from 80 to 99.5)')
      .option('--out <file>', 'with one target: write its plan to a .csv or .xlsx file'),
    'curve',
  );
  finish(
    add('goal', "set each item's target to reach one goal for all items")
      .option('--service <percent>', 'reach this overall service at least cost')
      .addOption(
        new Option(
          '--budget <amount>',
          'get the most service from stock worth this much',
        ).conflicts('service'),
      )
      .addOption(
        new Option('--weigh <by>', 'how items count in the overall service')
          .choices(weighings)
          .default('units'),
      )
      .option('--floor <percent>', 'the lowest target for an item (default: 80)')
      .option('--out <file>', 'write the scenario with those targets to a .restock or .json file'),
    'goal',
  );
  finish(
    add('what-if', 'compare variants, with the plan kept and re-optimised')
      .option('--variant <name>', 'only this saved variant; may be repeated', repeated)
      .option('--change <change>', 'make up a variant; may be repeated', repeated)
      .option('--save <name>', 'save that variant in the scenario file')
      .addOption(keepOption())
      .addHelpText('after', changesHelp),
    'whatIf',
  );
  finish(
    add('back-test', 'plan at intervals through past sales, and replay what really sold')
      .addOption(splitOption())
      .option('--save', 'keep the verdict in the scenario file, for optimize, report and the app'),
    'backTest',
  );
  finish(
    add('why', 'split each reorder point into its parts')
      .option('--facility <id>', 'this one only, with cost and service as its R and Q move')
      .option('--current', 'explain the current plan, not the optimised one')
      .addOption(
        new Option('--plan <file>', 'explain the plan in this table').conflicts('current'),
      ),
    'why',
  );
  finish(
    add('report', 'optimise, and write a report to print or send')
      .requiredOption('--out <file>', 'the .html file to write')
      .option(
        '--with <list>',
        'any of curve,what-if,back-test,why, or all or none (default: all in a small scenario)',
      )
      .addOption(keepOption())
      .addOption(splitOption()),
    'report',
  );
}
