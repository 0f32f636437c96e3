import { emptyScenario, type Scenario } from '../../main/model/scenario';

const item = (id: string, group: string, unitCost: number | undefined, mean: number) => ({
  id,
  group,
  unitCost,
  facilities: { shop: { demand: { kind: 'gamma', mean, sd: 0.6 * mean } as const } },
});

/** One shop. A year's demand is worth 730,000 for the drill, 109,500 for glue and 36,500 for nails. */
export function pricedItems(rest: Partial<Scenario> = {}): Scenario {
  const shop = {
    supplier: 'mill',
    leadTime: { min: 5, max: 9 },
    orderCost: 3,
    serviceTarget: 0.95,
  };
  return {
    ...emptyScenario(),
    money: { currency: '€', holdingRate: 0.3 },
    simulation: { days: 120 },
    optimization: { effort: 'quick' },
    facilities: [{ id: 'mill' }, { id: 'shop', ...shop }],
    items: [
      item('drill', 'Tools', 100, 20),
      item('glue', 'Supplies', 10, 30),
      item('nails', 'Supplies', 2, 50),
    ],
    ...rest,
  };
}
