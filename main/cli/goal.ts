import type { GoalChoices } from '../evidence/goal/answer';
import { goalCurveTable, goalExhibit } from '../evidence/goal/exhibit';
import { targetsOf as goalTargets } from '../evidence/goal/targets';
import * as restock from '../index';
import type { RunFlags } from './flags';
import { goalOf, levelOf, type GoalFlags } from './goal-flags';
import { exitStatus } from './program';
import { openSession, show } from './session';
import { checkScenarioName, writeTargets } from './write-targets';

export async function goal(path: string, flags: RunFlags & GoalFlags): Promise<void> {
  const wanted = goalOf(flags);
  const floor = flags.floor === undefined ? undefined : levelOf('--floor', flags.floor);
  checkScenarioName(flags.out);
  const { words, ask } = await openSession(path, flags);
  const answer = await ask(
    'Optimising for several targets',
    (scenario, options?: Partial<GoalChoices>) => restock.reachGoal(scenario, wanted, options),
    { floor, weigh: flags.weigh },
  );
  const exhibit = goalExhibit(answer, words);
  exhibit.tables.push(goalCurveTable(answer, words));
  show(answer, exhibit, flags);
  if (!answer.reached || answer.total.targetsMissed > 0) process.exitCode = exitStatus.incomplete;
  if (flags.out) await writeTargets(path, flags.out, goalTargets(answer.items));
}
