import { backTestExhibit } from '../evidence/back-test/exhibit';
import * as restock from '../index';
import { withRecords } from '../model/back-test-record';
import { cutOf } from './evidence-flags';
import type { RunFlags } from './flags';
import { openSession, show } from './session';
import { say } from './terminal';

interface BackTestFlags extends RunFlags {
  split?: string;
  save?: boolean;
}

/** Read afresh, so that this run's flags do not reach the file. */
async function saveVerdicts(path: string, { items }: restock.BackTest): Promise<void> {
  const scenario = await restock.readScenario(path);
  const fresh = items.map(({ record }) => record);
  const backTests = withRecords(scenario.results?.backTests, fresh);
  await restock.writeScenario(path, {
    ...scenario,
    results: { items: [], ...scenario.results, backTests },
  });
  say(`Saved the verdict in ${path}`);
}

export async function backTest(path: string, flags: BackTestFlags): Promise<void> {
  const cut = cutOf(flags.split);
  const { words, ask } = await openSession(path, flags);
  const answer = await ask('Planning through the past', restock.backTest, { cut });
  show(answer, backTestExhibit(answer, words), flags);
  if (flags.save) await saveVerdicts(path, answer);
  else if (!flags.json)
    say('note: With --save, optimize, report and the app show this verdict too.');
}
