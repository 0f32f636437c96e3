import { parentPort } from 'node:worker_threads';
import type { JobContext, JobMap, JobReply, JobRequest } from './job-protocol';

/** The worker's side of a `ThreadExecutor`, which sends it one job at a time. */
export function serveJobs(jobs: JobMap): void {
  const reply = (message: JobReply): void => parentPort?.postMessage(message);
  parentPort?.on('message', async ({ kind, input, wantsProgress, ...rest }: JobRequest) => {
    const context: JobContext<unknown> = rest;
    if (wantsProgress) context.onProgress = (report) => reply({ type: 'progress', report });
    try {
      reply({ type: 'done', output: await jobs[kind](input as never, context as never) });
    } catch (thrown) {
      const { name, message, stack } = thrown instanceof Error ? thrown : new Error(String(thrown));
      reply({ type: 'failed', name, message, stack });
    }
  });
}
