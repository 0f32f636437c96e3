import type { Doubt } from '../../../model/series-checks';
import { describePair, ensure } from '../readers/findings';
import { formatNumber, listed } from '../wording';
import type { Series } from './histories';

const drifting =
  'have a trend or a season, which a steady plan does not follow. Plan from a forecast instead';

/** What is said of several series together. */
const summaries: Record<Doubt['kind'], string> = {
  rising: drifting,
  falling: drifting,
  seasonal: drifting,
  unsold: 'have no sales at all',
  stopped: 'have stopped selling, and may be discontinued or out of stock',
  short: 'have only a short history, so their demand is a rough figure',
  model: 'are by week or month, and cannot be drawn as past days',
  'too-even': 'vary more than a Poisson model does, so their plans will hold too little',
  returns: 'had over a fifth of their sales returned or cancelled',
};

/** One line for each kind of doubt, naming the largest sellers. The report has each in full. */
export function sumUpDoubts(all: (Series & { doubts: Doubt[] })[]): string[] {
  const bySummary = new Map<string, Map<string, string[]>>();
  for (const { item, facility, doubts } of all.toSorted((a, b) => b.sold - a.sold)) {
    for (const { kind, text } of doubts) {
      const texts = ensure(bySummary, summaries[kind], () => new Map<string, string[]>());
      ensure(texts, describePair(item, facility), () => []).push(text);
    }
  }
  return [...bySummary].map(([summary, texts]) => {
    const [[name, own]] = texts;
    if (texts.size === 1) return `${name}: ${own.join(' ')}`;
    const size = `${formatNumber(texts.size)} of ${formatNumber(all.length)} sales histories`;
    return `${size} ${summary}. The largest: ${listed([...texts.keys()].slice(0, 3))}.`;
  });
}
