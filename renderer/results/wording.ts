import { reasonFor } from '../../main/present/verdicts';
import { numbers } from '../ui/format';
import type { PlanLine } from './plan-lines';

export function backendLabel(backend: string): string {
  if (backend.startsWith('cuda')) return 'the graphics card';
  const instructions = backend
    .match(/^cpu-(avx\w+)/)?.[1]
    .toUpperCase()
    .replace('512', '-512');
  return instructions ? `the processor (${instructions})` : 'the processor';
}

const HARDLY_ANY_SERVICE = 0.05;

/** A warehouse that ships what arrives and keeps none back. Its service alone looks like a fault. */
export function passesGoodsOn({ result, facility }: PlanLine): boolean {
  const isFree = result.serviceTarget === undefined && !facility?.demand;
  return isFree && result.service < HARDLY_ANY_SERVICE;
}

/** One sentence for each reason, with the facilities that it applies to. */
export function unmetReasons(lines: PlanLine[]): { who: string; reason: string }[] {
  const names = new Map<string, string[]>();
  for (const { name, result } of lines) {
    const reason = reasonFor(result, numbers);
    if (reason && !names.get(reason)?.push(name)) names.set(reason, [name]);
  }
  return [...names].map(([reason, all]) => ({ who: numbers.listed(all), reason }));
}
