import {
  computed,
  onScopeDispose,
  ref,
  shallowReactive,
  shallowRef,
  watch,
  type ComputedRef,
  type Ref,
} from 'vue';
import type { Accuracy } from '../../main/forecast/accuracy';
import type { ForecastDetail } from '../../main/forecast/detail';
import type { Period } from '../../main/model/calendar';
import type { Scenario } from '../../main/model/scenario';
import { call } from '../api/call';
import { useDocument } from '../document/store';
import { useSession } from '../shell/session';
import { isSlowToFit, sameFit } from './forecast-inputs';

/** Out here, so that it outlasts a visit to another view. */
export const wantedPeriod = ref<Period>('week');

interface Shown {
  detail?: ForecastDetail;
  failure?: string;
  /** The detail is from before the latest change. It stays up so that typing can go on. */
  isBehind: boolean;
}

export function useDetail(): Shown {
  const doc = useDocument();
  const session = useSession();
  const state = shallowReactive<Shown>({ isBehind: true });
  watch(
    [() => doc.scenario, () => doc.itemId, () => doc.selection[0], wantedPeriod],
    async ([, itemId, facilityId, period], _before, onCleanup) => {
      const controller = new AbortController();
      const { signal } = controller;
      onCleanup(() => controller.abort());
      state.isBehind = true;
      let next: Omit<Shown, 'isBehind'>;
      try {
        await session.flush();
        next = { detail: await call('forecastDetail', { itemId, facilityId, period }, { signal }) };
      } catch (error) {
        next = { failure: (error as Error).message };
      }
      if (!signal.aborted)
        Object.assign(state, { detail: next.detail, failure: next.failure, isBehind: false });
    },
    { immediate: true },
  );
  return state;
}

const measured = shallowRef<{ scenario: Scenario; accuracy: Accuracy[] }>();

interface Measuring {
  accuracy: ComputedRef<Accuracy[] | undefined>;
  isRunning: Ref<boolean>;
  failure: Ref<string | undefined>;
  start(): Promise<void>;
}

/** Six more fits of the whole scenario, so in a large one it waits to be asked for. */
export function useAccuracy(): Measuring {
  const doc = useDocument();
  const session = useSession();
  const [isRunning, failure] = [ref(false), ref<string>()];
  const inputs = computed<Scenario>((last) =>
    last && sameFit(last, doc.scenario) ? last : doc.scenario,
  );
  const accuracy = computed(() =>
    measured.value && sameFit(measured.value.scenario, inputs.value)
      ? measured.value.accuracy
      : undefined,
  );
  let controller: AbortController | undefined;

  function stop(): void {
    controller?.abort();
    [isRunning.value, failure.value] = [false, undefined];
  }

  async function start(): Promise<void> {
    stop();
    const [{ signal }, scenario] = [(controller = new AbortController()), inputs.value];
    isRunning.value = true;
    try {
      await session.flush();
      const answer = await call('forecastAccuracy', undefined, { signal });
      if (!signal.aborted) measured.value = { scenario, accuracy: answer };
    } catch (error) {
      if (!signal.aborted) failure.value = (error as Error).message;
    }
    if (!signal.aborted) isRunning.value = false;
  }

  watch(inputs, (scenario) => (accuracy.value || isSlowToFit(scenario) ? stop() : start()), {
    immediate: true,
  });
  onScopeDispose(stop);
  return { accuracy, isRunning, failure, start };
}
