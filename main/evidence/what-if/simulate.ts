import { customerDemands, type Compared } from '../../model/figures';
import type { ItemModel } from '../../model/item-model';
import type { Plan } from '../../model/plan';
import { withLongRun } from '../../optimize/long-run';
import { Simulator, type SimulatorOptions } from '../../simulate/simulator';
import { SampledPlan } from '../sampled';
import type { ItemWhatIf, VariantSite } from './answer';

const BATCHES = 32;

export interface Optimised {
  model: ItemModel;
  plan: Plan;
}

export interface WhatIfRequest {
  base: Optimised;
  /** Each has the sites of the base, in the same order. */
  variants: (Optimised & { name: string })[];
  kept: Plan;
  replications: number;
}

/** Every plan and variant meets the same replications: those of a report, which no search uses. */
export function compareVariants(
  { base, variants, kept, replications }: WhatIfRequest,
  options: SimulatorOptions = {},
): ItemWhatIf {
  const count = Math.ceil(replications / BATCHES);
  const sampleBoth = ({ model, plan }: Optimised): SampledPlan[] => {
    const simulator = new Simulator(model, options);
    const plans = [kept, plan];
    const batches = Array.from({ length: BATCHES }, (_, batch) =>
      simulator.runPlans(plans, { first: batch * count, count }, { costs: true }),
    );
    return plans.map(
      (each, row) =>
        new SampledPlan(model, batches, row, customerDemands(model), (counted) =>
          withLongRun(counted, simulator, each, replications, options),
        ),
    );
  };
  const compared = (sampled: SampledPlan, before: SampledPlan): Compared => ({
    ...sampled.figures,
    difference: sampled.minus(before),
  });
  const atSite = (sampled: SampledPlan, plan: Plan, site: number): VariantSite['kept'] => ({
    ...plan[site],
    service: sampled.services[site],
    meetsTarget: sampled.meetsTarget[site],
  });

  const [keptBefore, optimisedBefore] = sampleBoth(base);
  return {
    id: base.model.id,
    base: { kept: keptBefore.figures, reoptimised: optimisedBefore.figures },
    variants: variants.map((variant) => {
      const [keptNow, optimisedNow] = sampleBoth(variant);
      return {
        name: variant.name,
        kept: compared(keptNow, keptBefore),
        reoptimised: compared(optimisedNow, optimisedBefore),
        costOfReoptimising: optimisedNow.minus(keptNow).cost,
        facilities: variant.model.sites.map(({ id }, site) => ({
          id,
          kept: atSite(keptNow, kept, site),
          reoptimised: atSite(optimisedNow, variant.plan, site),
        })),
      };
    }),
  };
}
