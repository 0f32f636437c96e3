import { resolveItem, type ItemModel } from '../model/item-model';
import type { Item, Scenario } from '../model/scenario';

/**
 * What one item is planned from. Runs, evidence and the test for being up to date all ask here,
 * so they cannot disagree. The scenario must be free of errors: see `findProblems`.
 */
export function modelOf(scenario: Scenario, item: Item): ItemModel {
  return resolveItem(scenario, item);
}
