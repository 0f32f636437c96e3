import { given } from './fields';
import type { Scenario } from './scenario';

/**
 * Makes changed orders and dismissed lines follow new codes, where undefined stands for one that
 * is gone. Left behind, they would fall to the next item or place that is given the old code.
 */
export function worklistRecoded(
  scenario: Scenario,
  key: 'item' | 'facility',
  codes: ReadonlyMap<string, string | undefined>,
): Scenario {
  const follow = (code: string): string | undefined => (codes.has(code) ? codes.get(code) : code);
  const orderEdits = scenario.orderEdits && {
    ...scenario.orderEdits,
    lines: scenario.orderEdits.lines.flatMap((line) => {
      const code = follow(line[key]);
      return code === undefined ? [] : { ...line, [key]: code };
    }),
  };
  const dismissed = scenario.dismissed?.flatMap((dismissal) => {
    // The key of a line about an item is its kind, a space and the item's code.
    const [, kind, item] = /^(\S+) (.*)$/s.exec(dismissal.key) ?? [];
    if (key !== 'item' || !codes.has(item)) return dismissal;
    return follow(item) === undefined ? [] : { ...dismissal, key: `${kind} ${follow(item)}` };
  });
  return { ...scenario, ...given({ orderEdits, dismissed }) };
}
