// Scenarios with locked plans and a stock count, so that the right orders can be worked out by hand.
import { emptyScenario } from '../../main/model/scenario';
import { days } from './cases';

/** A Monday. */
export const MONDAY = '2025-03-03';
export const counted = (onHand: number, rest = {}) => ({ onHand, date: MONDAY, ...rest });
export const rule = (reorderPoint: number, orderQuantity: number) => ({
  current: { reorderPoint, orderQuantity },
  locked: true,
});

export const stocked = (facilities: any[], rest: any = {}): any => ({
  ...emptyScenario(),
  optimization: { effort: 'quick', backend: 'cpu' },
  facilities: [
    { id: 'vendor', name: 'Acme', ...rest.vendor },
    ...facilities.map((facility) => ({
      supplier: 'vendor',
      leadTime: days(3),
      holdingCost: 0.01,
      ...facility,
    })),
  ],
  ...Object.fromEntries(Object.entries(rest).filter(([key]) => key !== 'vendor')),
});

export const shop = (id: string, rest = {}) => ({
  id,
  demand: { kind: 'poisson', mean: 2 },
  ...rule(10, 20),
  ...rest,
});
