import { Gauge, Play, Square } from '@lucide/vue';
import type { Facility } from '../../main/model/facility-schema';
import { displayName, facilitiesFor } from '../../main/model/item-model';
import type { Problem } from '../../main/model/problems';
import type { Item } from '../../main/model/scenario';
import { useDocument } from '../document/store';
import { useSession } from '../shell/session';
import { defineCommands } from '../ui/commands';
import { toast } from '../ui/toasts';
import { useRun, type Action } from './store';

export function useRunCommands(): void {
  const doc = useDocument();
  const session = useSession();
  const run = useRun();

  /** An error of one item among several only fails that item. Text in a red cell is never skipped. */
  function firstError(itemIds?: string[]): Problem | undefined {
    const only = itemIds?.[0] ?? (doc.items.length === 1 ? doc.itemId : undefined);
    return doc.rejections[0] ?? doc.errors.find(({ item }) => item === undefined || item === only);
  }

  function missingCurrentPlan(): Problem | undefined {
    const lackingIn = (item: Item): Facility | undefined =>
      facilitiesFor(doc.scenario, item).find((f) => f.supplier && !f.current);
    if (!doc.items.every(lackingIn)) return undefined;
    const lacking = lackingIn(doc.item);
    const message = 'Has no current reorder point and order quantity to evaluate.';
    const item = doc.editedItem?.id;
    const field = 'current.reorderPoint';
    return lacking && { severity: 'error', item, facility: lacking.id, field, message };
  }

  async function start(action: Action, itemIds?: string[]): Promise<void> {
    const problem = firstError(itemIds) ?? (action === 'evaluate' && missingCurrentPlan());
    if (problem) {
      const facility = doc.scenario.facilities.find(({ id }) => id === problem.facility);
      doc.revealProblem(problem);
      toast(`${facility ? `${displayName(facility)}: ` : ''}${problem.message}`, 'warn');
      return;
    }
    // The Orders view shows the run itself, and then the orders that come of it.
    if (doc.view === 'orders' && action === 'optimize') return run.start(action, itemIds);
    // A run of all items ends on their totals, unless it was started from one item's results.
    const endsOnTotals = doc.items.length > 1 && !itemIds && doc.view !== 'results';
    const { loads } = doc;
    doc.view = 'results';
    await run.start(action, itemIds);
    const isWatching = doc.view === 'results' && doc.loads === loads;
    if (endsOnTotals && isWatching && !run.failure) doc.view = 'portfolio';
  }

  const enabled = (): boolean => session.file !== undefined && !run.active;
  defineCommands([
    {
      id: 'optimise',
      label: 'Optimise',
      icon: Play,
      shortcut: 'Mod+Enter',
      enabled,
      run: () => start('optimize'),
    },
    {
      id: 'optimiseItem',
      label: 'Optimise this item',
      enabled: () => enabled() && doc.items.length > 1,
      run: () => start('optimize', [doc.itemId]),
    },
    {
      id: 'evaluate',
      label: 'Evaluate current plan',
      icon: Gauge,
      shortcut: 'Mod+Shift+Enter',
      enabled,
      run: () => start('evaluate'),
    },
    {
      id: 'stop',
      label: 'Stop',
      icon: Square,
      shortcut: 'Mod+.',
      enabled: () => run.active !== undefined,
      run: run.stop,
    },
  ]);
}
