import { formatCount } from '../ui/format';
import { toast } from '../ui/toasts';
import { useDocument } from './store';

/** With one item on show, deleting a facility could be taken to affect only that item. */
export function tellIfDeletedForAll(): void {
  const doc = useDocument();
  if (!doc.editedItem || doc.items.length < 2) return;
  toast(
    'Deleted for all items. To take only this item out of a facility, undo and switch off Stocked.',
  );
}

/** A new facility carries every item, though only one is on show. */
export function tellIfAddedForAll(): void {
  const { length } = useDocument().items;
  if (length < 2) return;
  const all = formatCount(length, 'item');
  toast(`Added for all ${all}. Switch off Stocked for those that are not carried there.`);
}
