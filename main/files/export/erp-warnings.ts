import { exportLayouts, type ErpLayout } from '../../model/export-layouts';
import { settingsOf } from '../../model/item-model';
import { demandMoments, leadTimeMoments } from '../../model/moments';
import { orderRange } from '../../model/plan';
import type { Scenario } from '../../model/scenario';
import type { Rules } from '../../model/settings-schema';
import { weekdaysText } from '../../model/weekdays';
import { odooPackaging, topsUp, topsUpInPacks } from './erp-tables';
import type { PlanRow } from './plan-rows';
import { someOf } from './table';

/** Names what a row gives cause to warn about, if anything, and words the warning for all such. */
type Check = [
  subject: (row: PlanRow, rules: Rules) => string | false | undefined,
  warning: (names: string) => string,
];

const at =
  (test: (row: PlanRow, rules: Rules) => boolean): Check[0] =>
  (row, rules) =>
    !row.result.noStock && test(row, rules) && row.facility.id;

const codeLength = (of: 'item' | 'facility', field: string, most: number): Check => [
  (row) => row[of].id.length > most && row[of].id,
  (names) => `${field} holds ${most} characters, too few for ${names}. Use your ERP's own codes.`,
];

/** One busy day, or one order from a facility below, can take the position more than Q under R. */
function mayNeedSeveralLots({ facility, result, largestOrderIn }: PlanRow): boolean {
  const { mean, variance } = demandMoments(facility.demand);
  const busyDay = mean + 3 * Math.sqrt(variance) + largestOrderIn;
  return Math.max(busyDay, result.dailyDemand) > result.orderQuantity;
}

/** A top-up is at least Q, in whole packs, so the minimum matters only where Q was not chosen by it. */
function isBelowMinimum({ facility, result }: PlanRow): boolean {
  const { min, step } = orderRange(facility);
  return Math.max(result.orderQuantity, step) < min;
}

const everywhere: Check[] = [
  [
    ({ result, item, facility }) => result.noStock && `${item.id} at ${facility.id}`,
    (names) => `No sales are forecast for ${names}, so the file turns reordering off there.`,
  ],
  [
    at(({ facility }) => (facility.reviewDays ?? 1) > 1),
    (names) =>
      `The plan has ${names} ordering only on review days. The file cannot say so: schedule that in the ERP.`,
  ],
  [
    ({ result, facility: { id, orderWeekdays } }) =>
      !result.noStock && orderWeekdays && `${id} on ${weekdaysText(orderWeekdays)}`,
    (names) =>
      `The plan orders only on certain weekdays: ${names}. The file cannot say so: schedule that in the ERP.`,
  ],
  [
    at(({ facility }) => facility.maxCoverDays !== undefined),
    (names) =>
      `The file has no maximum cover for ${names}. Its quantities allow for it at the planned demand, so export again when demand falls.`,
  ],
  [
    at((row) => topsUp(row) && isBelowMinimum(row)),
    (names) =>
      `At ${names} the gap between minimum and maximum stock is below the minimum order, which the file does not carry. Set it in the ERP.`,
  ],
];

const odooCode = codeLength('facility', "A warehouse's short name in Odoo", 5);

const checks: Record<ErpLayout, Check[]> = {
  'odoo-17': [odooCode],
  'odoo-18': [odooCode],
  'odoo-19': [
    odooCode,
    [
      (row) => !row.result.noStock && odooPackaging(row),
      (names) =>
        `Odoo 19 rounds orders to a packaging. Before importing, create ${names} as units of that size.`,
    ],
  ],
  erpnext: [
    [
      at(topsUp),
      (names) =>
        `ERPNext has no min-max rule. At ${names} it will order Q and not top up to R + Q, so service may be lower.`,
    ],
    [
      at((row) => !topsUp(row) && mayNeedSeveralLots(row)),
      (names) =>
        `ERPNext does not order several lots at once. At ${names} one day can take more than Q; it will then order only up to R, so service may be lower.`,
    ],
  ],
  'business-central': [
    codeLength('facility', 'Location Code', 10),
    codeLength('item', 'Item No.', 20),
    [
      at(
        ({ buys, facility }) =>
          !buys || (!!facility.leadTime && leadTimeMoments(facility.leadTime).variance > 0),
      ),
      (names) =>
        `Business Central counts only supply due within the lead time. At ${names} a delivery can take longer, and it may then order again early.`,
    ],
    [
      at(({ buys }) => !buys),
      (names) =>
        `Business Central needs a Transfer-from Code for ${names}. The file does not set it.`,
    ],
  ],
  sap: [
    codeLength('facility', 'WERKS', 4),
    codeLength('item', 'MATNR', 40),
    [
      at(topsUpInPacks),
      (names) =>
        `The plan has ${names} ordering as many packs as fit under MABST. If your SAP rounds up to BSTRF instead, it will hold up to a pack more.`,
    ],
    [
      at((row, rules) => row.largestOrderIn > 0 || rules.unmetDemand === 'backorder'),
      (names) =>
        `SAP's MRP type VB does not deduct what is owed. During a shortage at ${names} it will order later or less than simulated.`,
    ],
  ],
};

function* scenarioWarnings(system: string, scenario: Scenario, rules: Rules): Generator<string> {
  if (!scenario.items?.length) {
    yield 'The scenario names no item, so the item code is "default". Replace it with the real one.';
  }
  if (rules.trigger !== 'position') {
    yield `This plan orders on stock on hand alone, but ${system} counts open orders and will order at other times. Set the trigger to "position" and optimise again.`;
  }
  if (rules.shipping !== 'partial') {
    yield `This plan assumes that a short order waits until it is complete. The file cannot set that in ${system}.`;
  }
  if (rules.allocation !== 'fair-share') {
    yield `This plan assumes that scarce stock goes to facilities in list order. The file cannot set that in ${system}.`;
  }
}

/** Where the ERP will not do what was simulated, or will not accept the file. */
export function erpWarnings(
  layout: ErpLayout,
  scenario: Scenario,
  rows: readonly PlanRow[],
): string[] {
  const { rules } = settingsOf(scenario);
  const byRow = [...everywhere, ...checks[layout]].flatMap(([subject, warning]) => {
    const names = rows.flatMap((row) => subject(row, rules) || []);
    return names.length > 0 ? warning(someOf(names)) : [];
  });
  return [...scenarioWarnings(exportLayouts[layout].label, scenario, rules), ...byRow];
}
