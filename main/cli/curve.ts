import { curveExhibit } from '../evidence/curve/exhibit';
import * as restock from '../index';
import { InputError } from '../model/input-error';
import { targetsOf } from './evidence-flags';
import type { RunFlags } from './flags';
import { exportOptionsOf, writeResults } from './output-files';
import { exitStatus } from './program';
import { openSession, show } from './session';
import { sayAll } from './terminal';

interface CurveFlags extends RunFlags {
  targets?: string;
}

export async function curve(path: string, flags: CurveFlags): Promise<void> {
  const targets = targetsOf(flags.targets);
  const exportOptions = await exportOptionsOf(flags);
  if (flags.out && targets.length > 1) {
    throw new InputError('--out writes the plan of one point. Choose it, as in --targets 98.');
  }
  const { scenario, words, ask } = await openSession(path, flags);
  const answer = await ask('Optimising for each target', restock.serviceCurve, { targets });
  show(answer, curveExhibit(answer, words), flags);
  if (answer.points.some((point) => point.targetsMissed > 0))
    process.exitCode = exitStatus.incomplete;
  if (!flags.out) return;
  const [{ items }] = answer.points;
  const { bytes, warnings } = await restock.exportPlan(scenario, items, exportOptions);
  sayAll('warning', warnings, Infinity);
  await writeResults(flags.out, bytes, { scenario, itemsDone: items.length });
}
