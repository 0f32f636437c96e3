import { targetsOf } from '../evidence/goal/targets';
import { rankItems } from '../forecast/rank-items';
import { groupsIn, type RankedItem } from '../model/abc';
import { InputError } from '../model/input-error';
import { classesNote, partsTable, type Division } from '../present/classes';
import { plainNumbers } from '../present/numbers';
import { shareOf } from './evidence-flags';
import type { RunFlags } from './flags';
import { exhibitLines } from './format';
import { classNamed, groupNamed } from './item-filter';
import { loadScenario } from './load-scenario';
import { checkOutputs } from './output-files';
import { print, printJson } from './terminal';
import { checkScenarioName, writeTargets } from './write-targets';

export interface ClassesFlags extends RunFlags {
  classTarget?: string[];
  groupTarget?: string[];
}

/** `NAME=PERCENT`, where the name may itself hold `=`. */
function targetsByName(
  flag: string,
  texts: string[] = [],
  named: (flag: string, name: string) => string,
): Map<string | undefined, number> {
  return new Map(
    texts.map((text) => {
      const [, name, level = ''] = /^(.+)=(.+)$/s.exec(text) ?? [];
      const target = shareOf(level);
      if (target === undefined || target < 0.1 || target >= 1)
        throw new InputError(
          `${flag} ${text}: Write NAME=PERCENT, from 10 to below 100, as in A=97.5.`,
        );
      return [named(flag, name), target];
    }),
  );
}

export async function classes(path: string, flags: ClassesFlags): Promise<void> {
  const { out, classTarget, groupTarget } = flags;
  if ((out === undefined) !== ((classTarget ?? groupTarget) === undefined))
    throw new InputError(
      'To set targets, give --class-target or --group-target together with --out.',
    );
  checkScenarioName(out);
  await checkOutputs([out], [path]);
  const { scenario, items } = await loadScenario(path, { ...flags, cache: false });
  const all = rankItems(scenario);
  const asked = new Set(items.map(({ id }) => id));
  const ranking = { ...all, items: all.items.filter(({ id }) => asked.has(id)) };
  const byClass = targetsByName('--class-target', classTarget, classNamed);
  const byGroup = targetsByName('--group-target', groupTarget, (flag, name) =>
    groupNamed(flag, name, all.items),
  );

  const currency = scenario.money?.currency;
  if (flags.json) printJson({ ...ranking, currency });
  else {
    const divisions: Division[] =
      groupsIn(ranking.items).length > 0 ? ['class', 'group'] : ['class'];
    print(
      exhibitLines({
        headline: classesNote(all, plainNumbers),
        tables: divisions.map((one) => partsTable(ranking, one, plainNumbers, currency)),
        notes: ['Add --json for the class of each item.'],
      }),
    );
  }
  if (out === undefined) return;
  const targetOf = (item: RankedItem): number | undefined =>
    byGroup.get(item.group) ?? byClass.get(item.class);
  await writeTargets(
    path,
    out,
    targetsOf(ranking.items.map((item) => ({ id: item.id, target: targetOf(item) }))),
  );
}
