import { useDocument } from '../document/store';
import { useEvidence } from './store';

/** Of the item on show, or of all. */
export function showBackTest(allItems = false): void {
  Object.assign(useEvidence(), { question: 'back-test', allItems });
  useDocument().view = 'evidence';
}
