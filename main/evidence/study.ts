import type { Answer } from '../model/figures';
import type { ItemModel } from '../model/item-model';
import type { ItemResult } from '../model/result';
import type { Item, Scenario } from '../model/scenario';
import type { evidenceJobs } from './jobs';

type Jobs = typeof evidenceJobs;

/** For a question that goes over the items several times, so that progress covers them all. */
export interface Round {
  /** From 0. */
  round: number;
  rounds: number;
}

/** What a question needs of whoever runs its jobs. */
export interface Study {
  readonly scenario: Scenario;
  /** Those that were asked about and can run. */
  readonly items: Item[];
  /** Answers for each item, with `searchesEach` calls of `optimise`. Throws when it is stopped. */
  forItems<T>(
    searchesEach: number,
    answer: (item: Item) => Promise<T>,
    round?: Round,
  ): Promise<Answer & { items: T[] }>;
  /** The result of a whole search, which may have been done earlier. */
  optimise(model: ItemModel): Promise<ItemResult>;
  run<Kind extends keyof Jobs>(
    kind: Kind,
    input: Parameters<Jobs[Kind]>[0],
  ): Promise<Awaited<ReturnType<Jobs[Kind]>>>;
}
