import type { Answer, Figures } from '../../model/figures';
import type { ItemResult } from '../../model/result';

export interface CurvePoint extends Figures {
  target: number;
  costHalfWidth: number;
  /** The plan of each item. */
  items: ItemResult[];
}

export interface ServiceCurve extends Answer {
  days: number;
  /** By rising target. */
  points: CurvePoint[];
  /** The optimised plan for the scenario's own targets. */
  ownTargets: Figures;
  /** Where every item has a current plan. */
  current?: Figures;
}
