import { modelOf } from '../../forecast/model-of';
import { totalCompared, totalFigures, totalInterval, type Figures } from '../../model/figures';
import { InputError } from '../../model/input-error';
import { settingsOf } from '../../model/item-model';
import { planOf, requiredCurrentPlan } from '../../model/plan';
import type { Variant } from '../../model/variant-schema';
import type { Study } from '../study';
import type { KeptPlan, WhatIf } from './answer';
import { variantModel } from './variants';

/** A variant has to suit every item, or its totals could not be compared with the others'. */
function refusal({ scenario, items }: Study, variant: Variant): string | undefined {
  for (const item of items) {
    try {
      variantModel(scenario, item, variant);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return items.length > 1 ? `Item "${item.id}": ${error.message}` : error.message;
    }
  }
  return undefined;
}

export async function whatIf(study: Study, asked: Variant[], keep: KeptPlan): Promise<WhatIf> {
  const { scenario } = study;
  const messages = asked.map((variant) => refusal(study, variant));
  const variants = asked.filter((_, at) => messages[at] === undefined);
  const refused = asked.flatMap(({ name }, at) => {
    const message = messages[at];
    return message === undefined ? [] : { name, message };
  });
  if (variants.length === 0) {
    const reasons = refused.map(({ name, message }) => `Variant "${name}": ${message}`);
    throw new InputError(reasons.join('\n') || 'There is no variant to compare.');
  }

  const { items, ...answer } = await study.forItems(variants.length + 1, async (item) => {
    const model = modelOf(scenario, item);
    const current = keep === 'current' ? requiredCurrentPlan(model) : undefined;
    const models = [model, ...variants.map((variant) => variantModel(scenario, item, variant))];
    const results = await Promise.all(models.map((one) => study.optimise(one)));
    const [base, ...changed] = models.map((one, at) => ({ model: one, plan: planOf(results[at]) }));
    const request = {
      base,
      variants: changed.map((one, at) => ({ ...one, name: variants[at].name })),
      kept: current ?? base.plan,
      // A plan's margin on its targets is cut to the size of the sample that will judge it.
      replications: Math.max(...results.map(({ replications }) => replications)),
    };
    return study.run('compareVariants', request);
  });

  const bases = (plan: 'kept' | 'reoptimised'): Figures[] => items.map(({ base }) => base[plan]);
  return {
    days: settingsOf(scenario).simulation.days,
    keep,
    base: { kept: totalFigures(bases('kept')), reoptimised: totalFigures(bases('reoptimised')) },
    variants: variants.map((variant, at) => {
      const parts = items.map((item) => item.variants[at]);
      const [kept, reoptimised] = (['kept', 'reoptimised'] as const).map((plan) =>
        totalCompared(
          parts.map((part) => part[plan]),
          bases(plan),
        ),
      );
      const costOfReoptimising = totalInterval(parts.map((part) => part.costOfReoptimising));
      return { ...variant, kept, reoptimised, costOfReoptimising };
    }),
    refused,
    items,
    ...answer,
  };
}
