import { z } from 'zod';
import { field } from './fields';
import { limits } from './limits';

/** The usual textbook figure for capital, space, insurance and obsolescence together. */
export const USUAL_HOLDING_RATE = 0.25;
/** Perishables can pass 100% a year. Ten times that is a slip of the keyboard. */
const HIGHEST_HOLDING_RATE = 10;

export const unitCostSchema = field(z.number().min(0).max(limits.cost), {
  label: 'Unit cost',
  unit: 'per unit',
  help: 'What one unit costs to buy. It gives the value of stock and of orders, and the holding cost where none is entered.',
  whenEmpty: 'Unknown',
});

const rate = z.number().min(0).max(HIGHEST_HOLDING_RATE);
const rateInfo = { label: 'Yearly holding rate', unit: '%' };

export const ownHoldingRateSchema = field(rate, {
  ...rateInfo,
  help: 'What keeping stock here for a year costs, as a share of its unit cost.',
  whenEmpty: 'As in Settings',
});

export const moneySchema = z.strictObject({
  currency: field(z.string().min(1).max(8), {
    label: 'Currency',
    help: 'A code or a sign, such as EUR or $. It labels amounts, and converts nothing.',
  }).optional(),
  holdingRate: field(rate, {
    ...rateInfo,
    help: 'What keeping stock for a year costs, as a share of its unit cost: capital, space and waste.',
    whenEmpty: `${100 * USUAL_HOLDING_RATE}% is assumed`,
  }).optional(),
});

export type MoneySettings = z.infer<typeof moneySchema>;

/** Below a half a target says little, and above the top a few searches cannot measure it. */
export const serviceFloorSchema = field(z.number().min(0.5).max(0.999), {
  label: 'Lowest target',
  unit: '%',
  help: 'One goal for all items never gives this item a lower service target.',
});

export const budgetSchema = z.number().gt(0);
