import { parse } from 'node:path';
import { applicableQuestions, isQuickToStudy, questions } from '../evidence/questions';
import type { KeptPlan } from '../evidence/what-if/answer';
import * as restock from '../index';
import { InputError } from '../model/input-error';
import { cutOf, questionsOf } from './evidence-flags';
import type { RunFlags } from './flags';
import { writeResults } from './output-files';
import { exitStatus } from './program';
import { openSession, sayFailures } from './session';
import { printJson, say, sayAll } from './terminal';

interface ReportFlags extends RunFlags {
  with?: string;
  keep?: KeptPlan;
  split?: string;
}

export async function report(path: string, flags: ReportFlags): Promise<void> {
  const { out = '', keep } = flags;
  if (!/\.html?$/i.test(out)) throw new InputError(`--out ${out}: The name must end in .html.`);
  const cut = cutOf(flags.split);
  const { scenario, items, ask, doing } = await openSession(path, flags);
  const possible = applicableQuestions(scenario, items);
  const asked = questionsOf(
    flags.with ?? (isQuickToStudy(scenario, items) ? 'all' : 'none'),
    possible,
  );
  if (flags.with === undefined && asked.length < possible.length) {
    say(
      `note: The scenario is large, so ${possible.join(', ')} are left out. Add them with --with.`,
    );
  }
  const { html, content } = await ask('Optimising', restock.report, {
    questions: asked,
    keep,
    cut,
    title: parse(path).name,
    onQuestion: (now) => doing(questions[now]),
  });
  if (flags.json) printJson(content);
  sayFailures(content);
  sayAll('warning', content.notes);
  await writeResults(out, html, { scenario, itemsDone: content.items.length });
  if (content.items.some(({ feasible }) => !feasible)) process.exitCode = exitStatus.incomplete;
}
