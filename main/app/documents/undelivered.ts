import { itemsOf } from '../../model/item-model';
import { savedById, type SavedItem } from '../../model/saved-results';
import type { Scenario } from '../../model/scenario';

/**
 * Results that a run has finished and the page has not yet put into the document. It does that
 * when the run ends, which it never sees after a reload, a crash or a move to another tab.
 */
export class Undelivered {
  private readonly entries = new Map<string, SavedItem>();

  get count(): number {
    return this.entries.size;
  }

  /** A search that was cut short is not finished, and must not displace a plan that is. */
  add(entry: SavedItem): void {
    if (entry.result.search?.stopReason !== 'stopped') this.entries.set(entry.result.id, entry);
  }

  /** Forgets the items that an edit gave a result, which is this one or a later one, or deleted. */
  dropReplaced(before: Scenario, after: Scenario): void {
    if (this.count === 0) return;
    const [earlier, later] = [before, after].map(savedById);
    const present = new Set(itemsOf(after).map(({ id }) => id));
    for (const id of this.entries.keys()) {
      if (earlier.get(id) !== later.get(id) || !present.has(id)) this.entries.delete(id);
    }
  }

  putInto(scenario: Scenario): Scenario {
    if (this.count === 0) return scenario;
    const saved = savedById(scenario);
    const items = itemsOf(scenario).flatMap(
      ({ id }) => this.entries.get(id) ?? saved.get(id) ?? [],
    );
    return { ...scenario, results: { ...scenario.results, items } };
  }
}
