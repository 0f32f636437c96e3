import { build } from 'vite';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { JobStopped } from '../../main/jobs/executor';
import { ThreadExecutor } from '../../main/jobs/thread-executor';
import { InputError } from '../../main/model/input-error';
import { nodeBundle } from '../../scripts/node-bundle.mjs';

beforeAll(async () => {
  await build(nodeBundle('out/test-pool', { worker: 'tests/jobs/test-worker.ts' }));
});

function poolOf(size: number): any {
  const pool = new ThreadExecutor({ size, workerFile: './out/test-pool/worker.js' });
  onTestFinished(() => pool.close());
  return pool;
}

test('jobs share a bounded number of warm workers', async () => {
  const pool = poolOf(2).warm();
  const outputs = await Promise.all(
    [0, 1, 2, 3, 4].map((n) => pool.run('echo', n, { threads: 3 })),
  );
  expect(outputs).toMatchObject([0, 1, 2, 3, 4].map((input) => ({ input, threads: 3 })));
  expect(new Set(outputs.map(({ threadId }) => threadId)).size).toBe(2);
});

test('a stop reaches a running job, drops a waiting one and spares the next', async () => {
  const pool = poolOf(1);
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => controller.abort() };
  const [running, waiting] = [pool.run('bestSoFar', 0, options), pool.run('echo', 0, options)];
  await expect(waiting).rejects.toThrow(JobStopped);
  expect(await running).toBe('best');
  await expect(pool.run('echo', 0, options)).rejects.toThrow(JobStopped);
  expect(await pool.run('echo', 1)).toMatchObject({ input: 1 });
});

test('a job that has nothing to give when stopped says so', async () => {
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => controller.abort() };
  await expect(poolOf(1).run('nothingSoFar', 0, options)).rejects.toThrow(JobStopped);
});

test('a failing job or a dead worker costs only that job', async () => {
  const pool = poolOf(1);
  const failed = (kind: string, input: unknown = 0) =>
    pool.run(kind, input).catch((error: Error) => error);
  const [refused, exited, crashed, unsendable, last] = await Promise.all([
    failed('refuse'),
    failed('exit'),
    failed('crash'),
    failed('echo', () => 0),
    pool.run('echo', 'last'),
  ]);
  expect(refused).toBeInstanceOf(InputError);
  expect(exited.message).toBe('The calculation ended unexpectedly.');
  expect(crashed.message).toMatch(/^The calculation ended unexpectedly: .*JSON/);
  expect(unsendable.name).toBe('DataCloneError');
  expect(last.input).toBe('last');
});

test('closing ends running and waiting jobs', async () => {
  const pool = poolOf(1);
  const jobs = [pool.run('bestSoFar', 0, { onProgress: () => pool.close() }), pool.run('echo', 0)];
  for (const { reason } of (await Promise.allSettled(jobs)) as any)
    expect(reason).toBeInstanceOf(JobStopped);
});
