import { useDocument } from '../document/store';

/** Opens the Forecast view. A facility without customers gives way to the first that has some. */
export function showForecast(itemId: string, facilityId?: string): void {
  const doc = useDocument();
  doc.itemId = itemId;
  if (facilityId !== undefined) doc.selection = [facilityId];
  doc.view = 'forecast';
}
