import type { Command } from 'commander';
import type { ClassesFlags } from './classes';
import { addAsOfFlag, addItemFlag, repeated } from './flags';

export function addClassesCommand(program: Command): void {
  const command = program
    .command('classes')
    .description('list the ABC classes and the item groups, and set targets by them')
    .argument('<scenario>', 'the scenario file')
    .option('--class-target <class=percent>', 'such as A=98; may be repeated', repeated)
    .option('--group-target <group=percent>', 'goes before the class; may be repeated', repeated)
    .option('--out <file>', 'write the scenario with those targets to a .restock or .json file')
    .option('--json', "print each item's class as JSON");
  addAsOfFlag(addItemFlag(command)).action(async (path: string, flags: ClassesFlags) =>
    (await import('./classes')).classes(path, flags),
  );
}
