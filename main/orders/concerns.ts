// What may be wrong with one item, and the money that hangs on it.
import { forecastOf, type Outlook } from '../forecast/outlook';
import { SCHEDULE_WEEKS } from '../model/dated-demand';
import { replanDaysOf } from '../model/forecast-schema';
import type { Site } from '../model/item-model';
import { DAYS_A_YEAR } from '../model/money';
import { USUAL_HOLDING_RATE } from '../model/money-schema';
import type { FacilityResult } from '../model/result';
import type { Scenario } from '../model/scenario';
import { dayAndMonth } from '../present/dates';
import type { Words } from '../present/words';
import type { Concern, ConcernKind, Place } from './answer';
import { chanceText, coverText } from './exhibit';
import type { Morning } from './morning';

/** Every plan runs short now and then. A place is in trouble at twice what its target allows. */
const TROUBLE = { chance: 0.5, timesAllowed: 2, leastShare: 0.1 };
/** An excess that sells within two months mends itself. */
const EXCESS_DAYS = 60;
/** With under a quarter's sales, the level is still a guess. */
const NEW_DAYS = 91;
/** Sales over the coming weeks are typically this share above or below the forecast. */
const POOR_ERROR = 0.6;
/** Stock that doubles or halves. */
const BIG_CHANGE = 2;
/** A unit or two is what any rule keeps of a slow mover. */
const FEW_UNITS = 3;

interface At {
  place: Place;
  site: Site;
  result: FacilityResult;
  before?: FacilityResult;
  outlook?: Outlook;
  /** Units asked for until the next plan. */
  demand: number;
  /** The unit cost, or a guess at it. */
  worth: number;
  asOf: number;
  words: Words;
}

/** `text` follows the place's name. */
type Check = (at: At) => { stake: number; text: string } | false | undefined;

const units = ({ words }: At, amount: number): string => words.count(Math.round(amount), 'unit');

function daysOnSale({ outlook, asOf }: At): number {
  const launch = outlook?.series?.values.findIndex((value) => value > 0) ?? -1;
  return outlook?.series && launch >= 0 ? asOf - outlook.series.bounds[launch] : Infinity;
}

const checks: Partial<Record<ConcernKind, Check>> = {
  'no-count': ({ place, demand, worth }) => !place.stock && { stake: demand * worth, text: '' },
  'stale-count': ({ place, demand, worth }) =>
    place.stock?.isStale && { stake: demand * worth, text: '' },
  'later-count': ({ place, demand, worth }) =>
    place.stock?.isLater && { stake: demand * worth, text: '' },
  'running-out'(at) {
    const { risk, stock } = at.place;
    if (!risk?.date || !stock || !at.site.demand || risk.chance < TROUBLE.chance) return;
    const allowed = TROUBLE.timesAllowed * (1 - (at.site.serviceTarget ?? at.result.service));
    const short = risk.unitsShort + Math.max(0, stock.backlog - stock.onHand);
    if (short < 1 || short <= Math.max(TROUBLE.leastShare, allowed) * risk.unitsAsked) return;
    const when =
      stock.onHand <= stock.backlog
        ? 'has no stock'
        : `is likely to run out about ${dayAndMonth(risk.date)} (${chanceText(risk.chance, at.words)} chance)`;
    return {
      stake: short * at.worth,
      text: `${when}. Even with today's orders, it will be about ${units(at, short)} short by ${dayAndMonth(risk.until)}.`,
    };
  },
  'late-order'(at) {
    const late = at.place.stock?.late ?? 0;
    const text = `is waiting for ${units(at, late)} past the due date. They still count as on order, so chase or cancel them.`;
    return late > 0 && { stake: late * at.worth, text };
  },
  excess(at) {
    const { excess = 0, excessDays = 0 } = at.place.stock ?? {};
    if (excess < FEW_UNITS || excessDays < EXCESS_DAYS || at.result.noStock) return;
    // Stock that sells off evenly is held for half the time.
    const holding = (excess * at.site.holdingCost * excessDays) / 2;
    return {
      stake: Math.min(holding, excess * at.worth),
      text: `has ${units(at, excess)} more than the plan needs, on hand or on order. They will take ${coverText(excessDays, at.words)} to sell.`,
    };
  },
  dying(at) {
    const left = at.place.stock?.excess ?? at.before?.averageStock ?? 0;
    const held = at.place.stock
      ? `It still has ${units(at, left)}, on hand or on order.`
      : 'The plan in use still reorders it.';
    const text = `has no sales forecast, and gets no more stock. ${held}`;
    return !!at.result.noStock && left >= 1 && { stake: left * at.worth, text };
  },
  new(at) {
    const days = daysOnSale(at);
    const text = `has sold it for only ${at.words.count(days, 'day')}. Name an item that it sells like, or check its forecast.`;
    const isNew = at.outlook?.basis === 'sales' && days < NEW_DAYS;
    return isNew && { stake: at.result.averageStock * at.worth, text };
  },
  'poor-forecast'(at) {
    const { sharedLasting = 0, ownLasting = 0 } = at.site.forecast ?? {};
    const error = Math.sqrt((1 + sharedLasting) * (1 + ownLasting) - 1);
    if (error < POOR_ERROR || at.demand < FEW_UNITS || daysOnSale(at) < NEW_DAYS) return;
    return {
      stake: Math.min(1, error) * at.demand * at.worth,
      text: `often sells about ${at.words.percent(error, 0)} more or less than forecast, for weeks on end. Enter any promotions or figures that you know.`,
    };
  },
  'missed-target'({ result, demand, worth, words }) {
    const { meetsTarget, service, serviceTarget: target = 0, unmetReason = '' } = result;
    const text = `gets ${words.service(service, target)} service against a target of ${words.target(target)}. ${unmetReason}`;
    return !meetsTarget && { stake: Math.max(0, target - service) * demand * worth, text };
  },
  'missed-back-test'({ result: { backTest, serviceTarget: target = 0 }, demand, worth, words }) {
    if (backTest?.verdict !== 'missed') return;
    return {
      stake: Math.max(0, target - backTest.service) * demand * worth,
      text: `would have had ${words.service(backTest.service, target)} service on past sales, against a target of ${words.target(target)}. Look for promotions that the forecast does not know of, or raise the target.`,
    };
  },
  'big-change'(at) {
    const [now, then] = [at.result.averageStock, at.before?.averageStock];
    if (then === undefined || at.result.noStock || Math.abs(now - then) < FEW_UNITS) return;
    const text = `would hold about ${units(at, now)} under the new plan, and ${units(at, then)} under the one in use. Today's orders follow the new plan, so check them.`;
    const isBig = Math.max(now, then) > BIG_CHANGE * Math.min(now, then);
    return (
      isBig && { stake: Math.abs(now - then) * at.site.holdingCost * 7 * SCHEDULE_WEEKS, text }
    );
  },
  implausible({ result: { averageStock, dailyDemand }, worth, words }) {
    const cover = averageStock / dailyDemand;
    if (averageStock < FEW_UNITS || !(cover > DAYS_A_YEAR && cover < Infinity)) return;
    return {
      stake: averageStock * worth,
      text: `would hold ${words.count(Math.round(cover), 'day')} of demand on average. Check its holding cost, order cost and minimum order.`,
    };
  },
};

/** One concern for each place and kind. `attentionOf` joins them. */
export function itemConcerns(
  scenario: Scenario,
  words: Words,
): (morning: Morning, places: Place[]) => Concern[] {
  const forecast = scenario.forecast?.enabled ? forecastOf(scenario) : undefined;
  const cycleDays = replanDaysOf(scenario);
  return (morning, places) =>
    places.flatMap((place, index) => {
      const site = morning.model.sites[index];
      const at: At = {
        place,
        site,
        result: morning.result.facilities[index],
        before: morning.result.current?.facilities[index],
        outlook: forecast?.at(morning.item, morning.facilities[index]),
        demand: morning.demandOver(index, cycleDays),
        worth: place.unitCost ?? ((site.holdingCost * DAYS_A_YEAR) / USUAL_HOLDING_RATE || 1),
        asOf: forecast?.asOf ?? 0,
        words,
      };
      return (Object.entries(checks) as [ConcernKind, Check][]).flatMap(([kind, check]) => {
        const found = check(at);
        if (!found) return [];
        return {
          key: `${kind} ${place.item}`,
          kind,
          item: place.item,
          facilities: [place.facility],
          stake: place.unitCost === undefined ? undefined : found.stake,
          weight: found.stake,
          text: `${words.facility(place.facility)} ${found.text}`.trim(),
        };
      });
    });
}
