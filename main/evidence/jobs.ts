import type { SimulatorOptions } from '../simulate/simulator';

type Job<Input, Output> = (input: Input, options: SimulatorOptions) => Output;

/** Every run waits for the worker's imports, so a question's code loads when it is first asked. */
function lazily<Input, Output>(
  load: () => Promise<Job<Input, Output>>,
): Job<Input, Promise<Output>> {
  return async (input, options) => (await load())(input, options);
}

/** The part of each question that needs the simulator. */
export const evidenceJobs = {
  compareVariants: lazily(async () => (await import('./what-if/simulate')).compareVariants),
  replayHistory: lazily(async () => (await import('./back-test/simulate')).replayHistory),
  reorderPointParts: lazily(async () => (await import('./why/simulate')).reorderPointParts),
  explainSite: lazily(async () => (await import('./why/simulate')).explainSite),
};
