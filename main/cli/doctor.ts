import { availableParallelism, cpus } from 'node:os';
import { version } from '../../package.json';
import { grouped, plainNumbers } from '../present/numbers';
import type { CudaDevice } from '../simulate/addon';
import { checkBackends, timedBatches, type BackendCheck } from '../simulate/check-backends';
import { textTable } from './format';
import { exitStatus } from './program';
import { print, printJson } from './terminal';

function describeCard(device: CudaDevice): string {
  const { name, capability, multiprocessors, memoryBytes, driverVersion } = device;
  return [
    name,
    `compute capability ${(capability / 10).toFixed(1)}`,
    plainNumbers.count(multiprocessors, 'multiprocessor'),
    `${grouped(memoryBytes / 2 ** 30, 1)} GB`,
    `driver for CUDA ${Math.floor(driverVersion / 1000)}.${(driverVersion % 1000) / 10}`,
  ].join(', ');
}

export function backendReport(checks: BackendCheck[]): string[] {
  const shapes = timedBatches.map(
    ({ plans, replications }) => `${plans} x ${grouped(replications)}`,
  );
  const rows = checks.map(({ backend, status, speeds }) => [
    backend,
    status,
    ...shapes.map((_, index) => (speeds ? grouped(speeds[index] / 1e6) : '')),
  ]);
  return [
    ...checks.flatMap(({ device }) => (device ? `Graphics card: ${describeCard(device)}` : [])),
    '',
    ...textTable(['Back end', 'Self-test', ...shapes], rows),
    '',
    'Speeds are in millions of facility-days a second, for plans x replications.',
    ...checks.flatMap(({ backend, message }) => (message ? `${backend}: ${message}` : [])),
  ];
}

export function doctor(flags: { json?: boolean; threads?: number }): void {
  const { threads = availableParallelism() } = flags;
  const system = `${process.platform} ${process.arch}`;
  const processor = cpus()[0]?.model.trim() ?? 'unknown';
  const node = process.versions.node;
  if (!flags.json) {
    print([
      `Restock ${version} on ${system}, Node ${node}`,
      `Processor: ${processor}, ${plainNumbers.count(threads, 'thread')}`,
    ]);
  }
  const backends = checkBackends(threads);
  if (flags.json) printJson({ version, system, node, processor, threads, timedBatches, backends });
  else print(backendReport(backends));
  if (backends.some(({ status }) => status === 'failed')) process.exitCode = exitStatus.incomplete;
}
