import { computed, shallowRef, watch, type ComputedRef } from 'vue';
import { rankItems } from '../../main/forecast/rank-items';
import type { Ranking } from '../../main/model/abc';
import type { Scenario } from '../../main/model/scenario';
import { call } from '../api/call';
import { useDocument } from '../document/store';
import { useSession } from '../shell/session';
import { toastError } from '../ui/toasts';
import { isSlowToFit, sameFit } from './forecast-inputs';

/** A large forecast is ranked in a worker, once `isNeeded`. Until it answers, the ranking is provisional. */
export function useRanking(isNeeded: () => boolean): {
  ranking: ComputedRef<Ranking>;
  isProvisional: ComputedRef<boolean>;
} {
  const doc = useDocument();
  const session = useSession();
  const last = shallowRef<{ scenario: Scenario; ranking: Ranking }>();
  const isSlow = computed(() => !!doc.scenario.forecast?.enabled && isSlowToFit(doc.scenario));
  const isProvisional = computed(() => isSlow.value && last.value?.scenario !== doc.scenario);

  watch(
    () => isNeeded() && isProvisional.value && doc.scenario,
    async (scenario, _before, onCleanup) => {
      if (!scenario) return;
      const controller = new AbortController();
      const { signal } = controller;
      onCleanup(() => controller.abort());
      try {
        await session.flush();
        const ranking = await call('forecastRanking', undefined, { signal });
        if (!signal.aborted) last.value = { scenario, ranking };
      } catch (error) {
        if (!signal.aborted) toastError(error);
      }
    },
    { immediate: true },
  );

  const ranking = computed(() => {
    if (!isSlow.value) return rankItems(doc.scenario);
    if (last.value && sameFit(last.value.scenario, doc.scenario)) return last.value.ranking;
    return rankItems({ ...doc.scenario, forecast: undefined });
  });
  return { ranking, isProvisional };
}
