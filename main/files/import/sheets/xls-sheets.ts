import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { InputError } from '../../../model/input-error';
import { unpackedRoot } from '../../../simulate/package-root';
import type { Worksheet } from './worksheet';

export interface XlsRequest {
  bytes: Uint8Array;
  fileName: string;
}
export type XlsReply = { sheets: Worksheet[] } | { refusal: string };

const WORKER_FILE = join(unpackedRoot, 'out', 'main', 'xls-worker.js');

/** Several times what a sound workbook of that size takes on a slow, busy computer. */
function allowanceFor(bytes: Buffer): { megabytes: number; seconds: number } {
  const size = bytes.length / 2 ** 20;
  return { megabytes: Math.ceil(128 + 60 * size), seconds: 20 + 10 * size };
}

/**
 * Reads a workbook of Excel 2003 or earlier. One wrong byte can send the library round in circles or make
 * it fill the memory, so it runs in a thread of its own, which can be ended.
 */
export async function readXls(bytes: Buffer, fileName: string): Promise<Worksheet[]> {
  const { megabytes, seconds } = allowanceFor(bytes);
  const worker = new Worker(WORKER_FILE, {
    workerData: { bytes, fileName } satisfies XlsRequest,
    resourceLimits: { maxOldGenerationSizeMb: megabytes },
    execArgv: [],
    // The library prints what it finds odd, which must not end up among a command's output.
    stdout: true,
    stderr: true,
  });
  const timer = setTimeout(() => void worker.terminate(), seconds * 1000);
  try {
    const reply = await new Promise<XlsReply>((resolve, reject) => {
      worker.on('message', resolve).on('error', reject);
      worker.on('exit', () => reject(new Error('The reading did not come to an end')));
    });
    if ('refusal' in reply) throw new InputError(reply.refusal);
    return reply.sheets;
  } finally {
    clearTimeout(timer);
    await worker.terminate();
  }
}
