// What a re-plan changes against today's R and Q, and the figures that account for it.
import { dayOfIso, isoDate } from '../model/calendar';
import type { ItemModel } from '../model/item-model';
import { leadTimeMoments } from '../model/moments';
import { sameValues } from '../model/plan';
import type { ChangeCause, FacilityResult, ItemResult, PlanChange } from '../model/result';
import { average } from '../model/series-checks';
import { buildTree, subtreeSums } from '../model/tree';
import { demandInWeek, weeklyDemand } from '../model/weekly-demand';

/** Weekly sales wobble by less than this, so a smaller shift explains nothing. */
const LEAST_SHIFT = 0.1;
/** A week is a peak when it is this many times both the first week and recent sales. */
const PEAK = 1.25;
/** What is ordered now sells over about this many weeks after it has reached the customers. */
const WEEKS_OF_SALES = 2;
/** A fall in a warehouse's service that a planner would ask about. */
const LEANER = 0.05;
/** Service has slack when it misses less than this share of what the target allows. */
const SLACK = 0.75;

/** Units a week, at a site and all below it. `ahead` has the weeks that an order placed now serves. */
interface Demand {
  recent: number;
  ahead: number[];
}

function demandsOf(model: ItemModel): Demand[] {
  const { sites } = model;
  const tree = buildTree(sites);
  const toCustomers = sites.map(() => 0);
  for (const index of tree.topDown.toReversed()) {
    const below = tree.children[index].reduce((most, at) => Math.max(most, toCustomers[at]), 0);
    toCustomers[index] = below + leadTimeMoments(sites[index].leadTime).mean;
  }
  const weeks = toCustomers.map((days) => Math.ceil(days / 7) + WEEKS_OF_SALES);
  const recent = weeklyDemand(model, ({ recentSales = 0 }) => recentSales);
  const longest = weeks.reduce((a, b) => Math.max(a, b));
  const ahead = Array.from({ length: longest }, (_, week) => demandInWeek(model, week));
  return sites.map((_, index) => ({
    recent: recent[index],
    ahead: ahead.slice(0, weeks[index]).map((week) => week[index]),
  }));
}

/** Only a shift that points the same way as the change can account for it. */
function demandCause({ recent, ahead }: Demand, rises: boolean, asOf: string): ChangeCause[] {
  if (recent === 0) return [];
  const [forecast, highest] = [average(ahead), ahead.reduce((a, b) => Math.max(a, b))];
  if (rises && highest >= PEAK * Math.max(recent, ahead[0])) {
    const from = isoDate(dayOfIso(asOf) + 7 * ahead.indexOf(highest));
    return [{ code: 'peak', from, forecast: highest, recent }];
  }
  const shift = (forecast / recent - 1) * (rises ? 1 : -1);
  const code = rises ? 'demand-up' : 'demand-down';
  return shift >= LEAST_SHIFT ? [{ code, weeks: ahead.length, forecast, recent }] : [];
}

function serviceCause(today: FacilityResult, rises: boolean): ChangeCause[] {
  const { service, serviceTarget: target, meetsTarget } = today;
  if (target === undefined) return [];
  if (!meetsTarget) return [{ code: 'target-missed', service, target }];
  const hasSlack = !rises && 1 - service < SLACK * (1 - target);
  return hasSlack ? [{ code: 'above-target', service, target }] : [];
}

const usualStock = (rule: FacilityResult): number => rule.reorderPoint + rule.orderQuantity / 2;

const runsLeaner = (today: FacilityResult, next: FacilityResult): boolean =>
  next.serviceTarget === undefined &&
  next.reorderPoint < today.reorderPoint &&
  next.service < today.service - LEANER;

/** Adds `changes` to a plan that was made from a forecast and compared with the current one. */
export function withChanges(result: ItemResult, model: ItemModel): ItemResult {
  const { current, asOf } = result;
  if (!current || !asOf) return result;
  const demands = demandsOf(model);
  const suppliers = new Set(model.sites.map(({ parent }) => parent));
  const missedBelow = subtreeSums(
    buildTree(model.sites),
    current.facilities.map(({ meetsTarget }) => Number(!meetsTarget)),
  );
  const causesAt = (index: number): ChangeCause[] => {
    const [today, next] = [current.facilities[index], result.facilities[index]];
    if (model.sites[index].locked) return [{ code: 'locked' }];
    if (next.noStock) return [{ code: 'no-stock' }];
    if (sameValues(today, next)) return [{ code: 'kept' }];
    const rises = usualStock(next) > usualStock(today);
    const causes = [...demandCause(demands[index], rises, asOf), ...serviceCause(today, rises)];
    if (rises && today.meetsTarget && missedBelow[index] > 0)
      causes.push({ code: 'missed-below', count: missedBelow[index] });
    if (suppliers.has(index) && runsLeaner(today, next)) causes.push({ code: 'runs-lean' });
    if (causes.length > 0) return causes;
    const saving = today.cost.total - next.cost.total;
    return [saving > 0 ? { code: 'cheaper', saving } : { code: 'network' }];
  };
  const values = ({ reorderPoint, orderQuantity }: FacilityResult): PlanChange['before'] => ({
    reorderPoint,
    orderQuantity,
  });
  const changes = result.facilities.map((next, index) => ({
    facility: next.id,
    before: values(current.facilities[index]),
    after: values(next),
    causes: causesAt(index),
  }));
  return { ...result, changes };
}
