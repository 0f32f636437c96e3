import type { Answer, Compared, Figures, Interval } from '../../model/figures';
import type { ScheduledRule } from '../../model/plan';
import type { Change } from '../../model/variant-schema';

export interface VariantFigures {
  /** Against the same plan in the scenario as it is. */
  kept: Compared;
  /** Against the optimised plan of the scenario as it is. */
  reoptimised: Compared;
  /** What re-optimising adds to the cost of keeping the plan, both under the variant. */
  costOfReoptimising: Interval;
}

export interface VariantSite {
  id: string;
  kept: ScheduledRule & { service: number; meetsTarget: boolean };
  reoptimised: VariantSite['kept'];
}

export interface ItemWhatIf {
  id: string;
  base: { kept: Figures; reoptimised: Figures };
  variants: (VariantFigures & { name: string; facilities: VariantSite[] })[];
}

export type KeptPlan = 'proposed' | 'current';

export interface WhatIf extends Answer {
  days: number;
  keep: KeptPlan;
  base: ItemWhatIf['base'];
  variants: (VariantFigures & { name: string; changes: Change[] })[];
  /** Variants that do not make a network that can run. */
  refused: { name: string; message: string }[];
  items: ItemWhatIf[];
}
