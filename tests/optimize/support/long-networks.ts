import { planOf } from '../../../main/model/plan';
import { pack } from '../../../main/simulate/packed-plan';
import { Simulator } from '../../../main/simulate/simulator';
import { dice, everyRuleSet } from '../../simulate/support/random-trees';

/** Up to four facilities under the rules that the seed picks, with lead times up to a year. */
export function longNetwork(seed) {
  const { uniform, whole, chance, pick } = dice(seed);
  const rules = everyRuleSet[seed % everyRuleSet.length];
  const count = whole(1, 4);
  const suppliers = Array.from({ length: count }, (_, n) => (n ? `f${whole(0, n - 1)}` : 'mill'));
  const facilities = suppliers.map((supplier, n) => {
    const min = whole(1, pick([7, 60, 365]));
    const sells = !suppliers.includes(`f${n}`) || chance(0.2);
    const mean = pick([0.3, 4, 50]) * (0.5 + uniform());
    return {
      id: `f${n}`,
      supplier,
      leadTime: { min, max: Math.min(365, min + pick([0, 0, 3, 30])) },
      policy: rules.trigger === 'position' && chance(0.3) ? 'min-max' : 'fixed-quantity',
      reviewDays: pick([1, 1, 1, 7, 30, 90]),
      holdingCost: pick([0.0005, 0.04]) * (0.5 + uniform()),
      orderCost: 100 * uniform(),
      ...(sells && {
        demand: pick([
          { kind: 'poisson', mean },
          { kind: 'gamma', mean, sd: mean },
        ]),
        serviceTarget: pick([0.8, 0.95, 0.99]),
      }),
    };
  });
  return { rules, simulation: { seed }, facilities: [{ id: 'mill' }, ...facilities] };
}

/** Each site's service and its standard error, straight from the simulator, on other demand. */
export function veryLongRun(model, result, days = 50_000) {
  const simulation = { ...model.simulation, warmupDays: days, days, seed: 987_654 };
  const simulator = new Simulator({ ...model, simulation }, { threads: 1 });
  const seen = simulator.run([pack(planOf(result))], { first: 0, count: 64 });
  return model.sites.map((_, site) => ({
    service: seen.service(0, site),
    error: seen.serviceError(0, site),
    dailyCost: seen.costs(0, site).total / days,
  }));
}
