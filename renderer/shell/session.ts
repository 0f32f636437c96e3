import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { OpenDocument } from '../../main/app/documents/workspace';
import { emptyScenario, type Scenario } from '../../main/model/scenario';
import { diffScenario } from '../../main/model/scenario-patch';
import { call } from '../api/call';
import { superseded } from '../api/transports';
import { useDocument } from '../document/store';
import { hasStock } from '../orders/has-stock';
import { formatCount } from '../ui/format';
import { themeChoice } from '../ui/theme';
import { clearToasts, toast } from '../ui/toasts';

const RETRY_MS = 3000;

type Content = Pick<ReturnType<typeof useDocument>, 'scenario' | 'results'>;

/** Ties the document in the page to its owner, the main process, which hears of every edit. */
export const useSession = defineStore('session', () => {
  const doc = useDocument();
  const ready = ref(false);
  const about = shallowRef<{ version: string; scenarioFolder?: string }>();
  const file = shallowRef<Pick<OpenDocument, 'id' | 'title' | 'path'>>();
  /** Why the latest edits would not survive a crash. */
  const atRisk = ref<string>();

  const content = (): Content => ({ scenario: doc.scenario, results: doc.results });
  const saved = shallowRef<Content>();
  const dirty = computed(
    () =>
      file.value !== undefined &&
      (saved.value?.scenario !== doc.scenario || saved.value.results !== doc.results),
  );

  /** What the main process is known to hold. After a failed call nothing is known. */
  let sent: { scenario: Scenario; dirty: boolean } | undefined;
  let sending: Promise<void> | undefined;

  async function sendEdits(id: string): Promise<void> {
    const next = { scenario: doc.withResults, dirty: dirty.value };
    const patch = diffScenario(sent?.scenario, next.scenario);
    sent = undefined;
    const { keepError } = await call('editDocument', { id, patch, dirty: next.dirty });
    if (file.value?.id !== id) return;
    sent = next;
    atRisk.value = keepError;
  }

  /** Resolves when the main process has every edit made so far. */
  async function flush(): Promise<void> {
    while (file.value) {
      if (sent?.scenario === doc.withResults && sent.dirty === dirty.value) return;
      await (sending ??= sendEdits(file.value.id).finally(() => (sending = undefined)));
    }
  }

  let retry: ReturnType<typeof setTimeout> | undefined;
  function sendSoon(): void {
    flush().catch(({ message }) => {
      if (superseded.value) return;
      atRisk.value = message;
      clearTimeout(retry);
      retry = setTimeout(sendSoon, RETRY_MS);
    });
  }
  watch([() => doc.withResults, dirty], sendSoon);

  /** Shows a document that the main process has opened, or the start page. */
  function show(opened: OpenDocument | undefined): void {
    file.value = opened && { id: opened.id, title: opened.title, path: opened.path };
    superseded.value = false;
    atRisk.value = undefined;
    clearToasts();
    doc.load(opened?.scenario ?? emptyScenario());
    doc.view = hasStock(doc.scenario) ? 'orders' : 'network';
    saved.value = opened?.dirty ? undefined : content();
    sent = { scenario: doc.withResults, dirty: dirty.value };
  }

  /** Call before saving. The function that it gives marks that state, not a later one, as saved. */
  function beginSave(): (place: { title: string; path: string }) => void {
    const state = content();
    const id = file.value?.id;
    return ({ title, path }) => {
      if (!id || file.value?.id !== id) return;
      file.value = { id, title, path };
      saved.value = state;
    };
  }

  async function attach(): Promise<void> {
    const { document, theme, startupError, finishedItems, ...rest } = await call('attach');
    about.value = rest;
    themeChoice.value = theme;
    show(document);
    ready.value = true;
    if (startupError) toast(startupError, 'bad');
    if (finishedItems > 0) {
      const kept = formatCount(finishedItems, 'finished item');
      toast(`The run was interrupted, with ${kept} kept. Start it again to do the rest.`);
    }
  }
  watch(themeChoice, (theme) => call('setTheme', theme));

  return { ready, about, file, dirty, atRisk, attach, show, flush, beginSave };
});
