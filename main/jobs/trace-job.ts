import { writeFileAtomic } from '../files/atomic-write';
import { traceCsv } from '../files/export/trace-export';
import { modelOf } from '../forecast/model-of';
import { itemsOf } from '../model/item-model';
import type { Plan } from '../model/plan';
import type { TraceRow } from '../model/result';
import type { Scenario } from '../model/scenario';
import { Stopped } from '../simulate/simulator';
import { traceRows } from '../simulate/trace';

export interface TraceRequest {
  scenario: Scenario;
  /** The items to trace. */
  plans: Map<string, Plan>;
  path: string;
}

function* rowsOf(
  { scenario, plans }: TraceRequest,
  stop: Int32Array,
): Generator<TraceRow & { item: string }> {
  for (const item of itemsOf(scenario)) {
    const plan = plans.get(item.id);
    if (!plan) continue;
    for (const row of traceRows(modelOf(scenario, item), plan)) {
      if (Atomics.load(stop, 0)) throw new Stopped();
      yield { ...row, item: item.id };
    }
  }
}

/** Written from the worker, because a trace can be far too large to send back. */
export function writeTrace(request: TraceRequest, stop: Int32Array): Promise<void> {
  const codes = [...request.plans.keys(), ...request.scenario.facilities.map(({ id }) => id)];
  return writeFileAtomic(request.path, traceCsv(rowsOf(request, stop), codes));
}
