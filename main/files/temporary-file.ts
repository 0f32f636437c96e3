import { rmSync } from 'node:fs';
import { readdir, rm, stat } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { errorCode } from './file-error';

/** No write takes a day. Another computer's process in a shared folder is judged by this alone. */
const ABANDONED_MS = 86_400_000;
const computer = hostname().replace(/\W/g, '');
const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const inUse = new Set<string>();
const swept = new Set<string>();

function hasEnded(pid: number): boolean {
  try {
    return !process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'ESRCH';
  }
}

/** Removes what a process left that had no chance to tidy up, as after a power cut. */
async function sweep(folder: string): Promise<void> {
  swept.add(folder);
  for (const name of await readdir(folder)) {
    const [, pid, owner] = /^\.restock-(\d+)-(?:(\w*)-)?\w+\.tmp$/.exec(name) ?? [];
    if (!pid) continue;
    const age = Date.now() - (await stat(join(folder, name))).mtimeMs;
    if (age > ABANDONED_MS || (owner === computer && hasEnded(+pid))) await rm(join(folder, name));
  }
}

const removeAll = (): void => inUse.forEach((path) => rmSync(path, { force: true }));

/** Where nothing else handles the signal, it still ends the process. */
function onSignal(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return;
  removeAll();
  process.off(signal, onSignal).kill(process.pid, signal);
}

/** Lends a new path in the folder. No file stays there, even if the process is stopped. */
export async function withTemporary(
  folder: string,
  use: (path: string) => Promise<void>,
): Promise<void> {
  if (!swept.has(folder)) await sweep(folder).catch(() => {});
  const unique = Math.random().toString(36).slice(2);
  const path = join(folder, `.restock-${process.pid}-${computer}-${unique}.tmp`);
  if (inUse.add(path).size === 1) {
    process.on('exit', removeAll);
    for (const signal of signals) process.prependListener(signal, onSignal);
  }
  try {
    await use(path);
  } finally {
    await rm(path, { force: true }).catch(() => {});
    if (inUse.delete(path) && inUse.size === 0) {
      process.off('exit', removeAll);
      for (const signal of signals) process.off(signal, onSignal);
    }
  }
}
