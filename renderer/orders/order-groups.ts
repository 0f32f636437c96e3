import { groupBy } from '../../main/forecast/series';
import { sum } from '../../main/model/series-checks';
import type { Count, Line, Place } from '../../main/orders/answer';
import type { Words } from '../../main/present/words';

export type Ordering = Place & { stock: Count; line: Line };

export const isOrdering = (place: Place): place is Ordering => !!place.stock && !!place.line;

/** A sentence for each item of which one supplier cannot send all that is asked. */
export function sharesOf(transfers: readonly Ordering[], words: Words): string[] {
  const asked = ({ line }: Ordering): number => line.cutFrom ?? line.quantity;
  return groupBy(transfers, ({ item }) => item)
    .filter((places) => places.some(({ line }) => line.cutFrom))
    .map((places) => {
      const outOf = (some: Ordering[]): string =>
        `${words.number(sum(some.map(({ line }) => line.quantity)))} of ${words.number(sum(some.map(asked)))}`;
      const shares = places
        .filter(asked)
        .map((place) => `${words.facility(place.facility)} ${outOf([place])}`);
      return `${words.item(places[0].item)}: ${outOf(places)} can be sent. ${words.listed(shares, 8)}.`;
    });
}
