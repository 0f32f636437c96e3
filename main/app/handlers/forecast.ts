import { z } from 'zod';
import { JobStopped, type Executor } from '../../jobs/executor';
import { option } from '../../jobs/options';
import { ThreadExecutor } from '../../jobs/thread-executor';
import { salesHistorySchema } from '../../model/facility-schema';
import type { Scenario } from '../../model/scenario';
import { diffScenario } from '../../model/scenario-patch';
import { noInput, operation, type Context, type Services } from '../operation';
import { saveOutput } from '../save-output';
import { serially } from '../serially';

/** A worker with its own copy of the open scenario, so that no fit holds up the page or this process. */
class Follower {
  private readonly worker = new ThreadExecutor({ size: 1 });
  private readonly inTurn = serially();
  private held?: Scenario;

  ask<T>({ workspace, signal }: Context, question: (worker: Executor) => Promise<T>): Promise<T> {
    const scenario = { ...workspace.required.scenario, results: undefined };
    return this.inTurn(async () => {
      if (signal.aborted) throw new JobStopped();
      const patch = diffScenario(this.held, scenario);
      // After a failure the worker may be a new one, which holds nothing.
      this.held = undefined;
      await this.worker.run('followScenario', patch);
      const answer = await question(this.worker);
      this.held = scenario;
      return answer;
    });
  }
}

const followers = new WeakMap<Services['workspace'], Follower>();

function ask<T>(context: Context, question: (worker: Executor) => Promise<T>): Promise<T> {
  const follower = followers.get(context.workspace) ?? new Follower();
  followers.set(context.workspace, follower);
  return follower.ask(context, question);
}

const workbooks = { name: 'Excel workbook', extensions: ['xlsx'] };

export const forecastOperations = {
  forecastDetail: operation(
    z.strictObject({
      itemId: z.string(),
      facilityId: z.string().optional(),
      period: salesHistorySchema.shape.period.optional(),
    }),
    (input, context) => ask(context, (worker) => worker.run('followedForecast', input)),
  ),

  /** What tells whether an item's results are up to date, where the page cannot afford the fit. */
  forecastFingerprints: operation(option.itemIds, (itemIds, context) =>
    ask(context, (worker) => worker.run('followedFingerprints', itemIds)),
  ),

  forecastRanking: operation(noInput, (_, context) =>
    ask(context, (worker) => worker.run('followedRanking', undefined)),
  ),

  forecastAccuracy: operation(noInput, (_, { workspace, executor, signal }) => {
    const scenario = { ...workspace.required.scenario, results: undefined };
    return executor.run('forecastAccuracy', scenario, { signal });
  }),

  exportForecast: operation(noInput, async (_, context) => {
    const title = `${context.workspace.required.title} forecast`;
    const bytes = await ask(context, (worker) => worker.run('followedForecastFile', undefined));
    return saveOutput(context, { title, kind: workbooks, bytes });
  }),
};
