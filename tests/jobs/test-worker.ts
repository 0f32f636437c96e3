import { threadId } from 'node:worker_threads';
import type { JobContext } from '../../main/jobs/job-protocol';
import { serveJobs } from '../../main/jobs/serve-jobs';
import { InputError } from '../../main/model/input-error';

/** Blocks as the engine does, until it is asked to stop. */
function spin({ stop, onProgress }: JobContext<string>) {
  onProgress?.('started');
  while (!Atomics.load(stop, 0)) Atomics.wait(stop, 0, 0, 5);
}

serveJobs({
  echo: (input: unknown, { threads }: JobContext) => ({ input, threads, threadId }),
  bestSoFar: (_: unknown, context: JobContext<string>) => (spin(context), 'best'),
  nothingSoFar(_: unknown, context: JobContext<string>) {
    spin(context);
    throw new Error('cut short');
  },
  refuse: () => Promise.reject(new InputError('Bad value.')),
  exit: () => process.exit(1),
  crash: () => new Promise(() => setTimeout(() => JSON.parse('{'))),
});
