import { watch } from 'vue';
import { call } from '../api/call';
import { useDocument } from '../document/store';
import { useSession } from '../shell/session';
import { toastError } from '../ui/toasts';

/** Few enough that the Forecast view, which asks the same worker, never waits long. */
const ITEMS_AT_ONCE = 200;

/** Finishes the checks of a scenario whose forecast is too slow to fit in the page. */
export function useFingerprints(): void {
  const doc = useDocument();
  const session = useSession();
  watch(
    () => [doc.scenario, doc.awaited] as const,
    async ([scenario, awaited], _before, onCleanup) => {
      if (awaited.length === 0) return;
      const controller = new AbortController();
      const { signal } = controller;
      onCleanup(() => controller.abort());
      const shown = awaited.filter((item) => item === doc.item);
      const items = [...new Set([...shown, ...awaited.slice(0, ITEMS_AT_ONCE)])];
      try {
        await session.flush();
        const ids = items.map(({ id }) => id);
        const fingerprints = await call('forecastFingerprints', ids, { signal });
        if (doc.scenario === scenario) doc.settle(items, new Map(fingerprints));
      } catch (error) {
        if (signal.aborted) return;
        // Without a fingerprint their results count as out of date, which is the safe side.
        doc.settle(items, new Map());
        toastError(error);
      }
    },
  );
}
