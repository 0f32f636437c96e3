import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, utimesSync, writeFileSync } from 'node:fs';
import { build } from 'vite';
import { beforeAll, expect, test } from 'vitest';
import { writeFileAtomic } from '../../main/files/atomic-write';
import { scratchFolder } from '../support/scratch';

let source: string;
beforeAll(async () => {
  const { output } = (await build({
    configFile: false,
    logLevel: 'silent',
    build: { ssr: 'main/files/temporary-file.ts', write: false },
  })) as any;
  source = output[0].code;
});

/** A process in the middle of a write that never ends. */
async function writer(folder: string, first = '') {
  const script = `${source}; ${first}
    await withTemporary(process.argv[1], async (path) => {
      (await import('node:fs')).writeFileSync(path, 'half');
      console.log('writing');
      await new Promise(() => setInterval(() => {}, 1000));
    });`;
  const child = spawn(process.execPath, ['--input-type=module', '-e', script, folder]);
  await once(child.stdout, 'data');
  return (signal: NodeJS.Signals) => child.kill(signal) && once(child, 'exit');
}

test.skipIf(process.platform === 'win32').each([
  ['SIGINT', '', [null, 'SIGINT']],
  ['SIGTERM', '', [null, 'SIGTERM']],
  ['SIGINT', "process.once('SIGINT', () => setTimeout(process.exit, 10, 7));", [7, null]],
] as const)(
  '%s ends the process as it would have, and leaves no file (%#)',
  async (signal, first, end) => {
    const folder = scratchFolder()();
    const stop = await writer(folder, first);
    expect(readdirSync(folder)).toHaveLength(1);
    expect(await stop(signal)).toEqual(end);
    expect(readdirSync(folder)).toEqual([]);
  },
);

test('the next write removes what a killed process left, and nothing else', async () => {
  const path = scratchFolder();
  const stopLiving = await writer(path());
  const living = readdirSync(path());
  await (
    await writer(path())
  )('SIGKILL');
  const kept = ['.restock-99999999-elsewhere-a.tmp', 'notes.tmp'];
  for (const name of [...kept, '.restock-1-old.tmp']) writeFileSync(path(name), '');
  for (const name of ['notes.tmp', '.restock-1-old.tmp']) utimesSync(path(name), 0, 0);
  await writeFileAtomic(path('plan.csv'), 'new');
  const left = readdirSync(path());
  await stopLiving('SIGKILL');
  expect(left.sort()).toEqual([...living, ...kept, 'plan.csv'].sort());
});
