import { digest } from './hash';
import type { ItemModel } from './item-model';

function sortedKeys(key: string, value: unknown): unknown {
  // Neither a display name nor the back end can change a result.
  if (key === 'name' || key === 'backend') return undefined;
  if (value === null || typeof value !== 'object' || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** Equal for two models exactly when everything that a result depends on is equal. */
export function fingerprint(model: ItemModel): string {
  return digest(JSON.stringify(model, sortedKeys));
}
