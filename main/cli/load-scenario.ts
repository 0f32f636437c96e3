import { readCheckedScenario } from '../files/scenario-file';
import { defaultCacheDir, ResultStore, type RunOptions } from '../index';
import { selectItems } from '../jobs/item-selection';
import { given } from '../model/fields';
import { describeProblem } from '../model/problems';
import type { Item, Scenario } from '../model/scenario';
import type { RunFlags } from './flags';
import { say, sayAll } from './terminal';

export interface Loaded {
  scenario: Scenario;
  /** Those that were asked for and can run. */
  items: Item[];
  options: RunOptions;
}

/** Reads a scenario to run it: refuses one that cannot run, prints its warnings and applies the flags. */
export async function loadScenario(
  path: string,
  { seed, method, effort, backend, item: itemIds, threads, cache }: RunFlags,
): Promise<Loaded> {
  const { scenario, problems } = await readCheckedScenario(path);
  const { items } = selectItems(scenario, problems, itemIds, path);
  const warnings = problems.filter(
    ({ severity, item }) =>
      severity === 'warning' && (item === undefined || (itemIds?.includes(item) ?? true)),
  );
  sayAll('warning', warnings.map(describeProblem));
  const store = new ResultStore(cache ? defaultCacheDir() : undefined);
  return {
    items,
    options: { problems, itemIds, threads, store, onWarning: (text) => say(`warning: ${text}`) },
    scenario: {
      ...scenario,
      simulation: { ...scenario.simulation, ...given({ seed }) },
      optimization: { ...scenario.optimization, ...given({ method, effort, backend }) },
      results: undefined,
    },
  };
}
