import { digest } from './hash';
import type { ItemModel } from './item-model';

/** Equal for two models exactly when everything that a result depends on is equal. */
export function fingerprint(model: ItemModel): string {
  // Neither a display name nor the back end can change a result.
  return digest(model, ['name', 'backend']);
}
