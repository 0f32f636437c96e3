// What happens at one site in a replication: its start, a new week, a day and a block of days.
//
// `SiteDraws` supplies one site's random values, as OnDemandDraws below does.
#pragma once

#include "core/forecast_draws.h"
#include "core/state.h"

namespace restock {

// Tallies are float32. Moving them to float64 this often keeps long runs accurate.
constexpr int32_t kTallyDays = 512;

// Blocks end where tallies are taken: after the warm-up, every kTallyDays, and on the last day.
RESTOCK_INLINE int32_t nextTallyDay(const Network& network, int32_t day) {
  if (day < network.warmupDays) return network.warmupDays;
  const int32_t counted = ((day - network.warmupDays) / kTallyDays + 1) * kTallyDays;
  return network.warmupDays + (counted < network.days ? counted : network.days);
}

// From Site::schedule: the limits, and then a row for each week.
enum ScheduleField : uint32_t { kLeastR, kPackSize, kLeastQ, kMostQ, kScheduleRows };
enum ScheduleColumn : uint32_t { kTimesR, kPlusR, kTimesQ, kPlusQ, kScheduleColumns };

// Sets the week's R and Q, each a straight line in the plan's. main/simulate/schedule.ts does the
// same.
template <class Real, class Cells>
RESTOCK_INLINE void followSchedule(const Network& network, const Site& site, Cells cells,
                                   int32_t day) {
  const float* limits = network.tables + site.schedule;
  const auto week = static_cast<uint32_t>(day / kWeekDays);
  const float* row = limits + kScheduleRows + week * kScheduleColumns;
  const Cells plan = cells + site.plan, own = cells + site.state;
  const Real leastR(limits[kLeastR]), leastQ(limits[kLeastQ]), packSize(limits[kPackSize]);
  const Real r = roundDown(plan[kReorderPointCell] * Real(row[kTimesR]) + Real(row[kPlusR]));
  Real packs = roundDown(plan[kOrderQuantityCell] * Real(row[kTimesQ]) + Real(row[kPlusQ]));
  Real reorderPoint = lesser(greater(r, leastR), Real(0x1p24f));
  if (site.cover >= 0) {
    // Q gives way first, as that costs only more orders, while R protects the service.
    const Real most((network.tables + site.cover)[week]);
    reorderPoint = greater(lesser(reorderPoint, most - leastQ), leastR);
    packs = lesser(packs, roundDown((most - reorderPoint) / packSize));
  }
  const Real quantity = greater(packs * packSize, leastQ);
  own[kExcessCell] = own[kExcessCell] + (own[kReorderPointCell] - reorderPoint);
  own[kReorderPointCell] = reorderPoint;
  own[kOrderQuantityCell] = lesser(quantity, Real(limits[kMostQ]));
}

// `start` is the site's drawStart(). The plan cells are left as they are.
template <class L, class Cells>
RESTOCK_INLINE void startSite(const Network& network, const Site& site, Cells cells,
                              typename L::Real start) {
  using Real = typename L::Real;
  const Real zero(0.0f);
  const Cells own = cells + site.state;
  if (followsForecast(network)) followSchedule<Real>(network, site, cells, 0);
  for (uint32_t cell = kExcessCell; cell < stateCells(network.rules, site); ++cell) {
    own[cell] = zero;
  }
  const Real reorderPoint = own[kReorderPointCell];
  if (site.initialStock < 0) {
    const Real excess = wholeBelow<L>(start, own[kOrderQuantityCell]) + Real(1.0f);
    own[kExcessCell] = excess;
    own[kOnHandCell] = reorderPoint + excess;
  } else {
    own[kExcessCell] = Real(site.initialStock) - reorderPoint;
    own[kOnHandCell] = Real(site.initialStock);
  }
  if (site.role.hasChildren) {
    storeOffer(Allocation::kWholeFairShare, Offer<Real>{zero, zero, zero, zero},
               cells + site.counter);
    for (uint32_t slot = 0; slot < kBlockDays; ++slot) {
      cells[site.counter + kChildOrdersRow + slot] = zero;
    }
  }
}

RESTOCK_INLINE bool isReviewDay(Role role, const Site& site, int32_t day) {
  if (!role.periodicReview) return true;
  const int32_t phase = (day + site.reviewPhase) % site.reviewDays;
  return phase < kWeekDays && ((site.reviewMask >> phase) & 1) != 0;
}

// A day of one site. Reads the counters at `slot`, and leaves its own offer at `offerSlot`.
template <class Real, class Cells, class SiteDraws>
RESTOCK_INLINE Evening<Real> visit(Rules rules, Role role, const Site& site, Cells cells,
                                   const SiteDraws& draws, int32_t day, uint32_t slot,
                                   uint32_t offerSlot, Stock<Real>& stock) {
  const Real zero(0.0f);
  const Cells supplier = cells + site.supplierCounter + slot;
  const Cells counter = cells + site.counter;
  Offer<Real> supplierOffer{zero, zero, zero, zero}, ownOffer{zero, zero, zero, zero};
  Real childOrders = zero;
  if (!role.belowSource) supplierOffer = loadOffer<Real>(rules.allocation, supplier);
  if (role.hasChildren) {
    childOrders = counter[kChildOrdersRow + slot];
    counter[kChildOrdersRow + slot] = zero;
    if (rules.allocation == Allocation::kWholeFairShare) ownOffer.carry = draws.rounding(day);
  }
  const Cells ring = cells + site.state + kPipelineCells;
  const Real awaited = stock.awaited;
  const Evening<Real> evening =
      simulateDay(rules, role, site.packs, day, isReviewDay(role, site, day), draws.demand(day),
                  childOrders, stock, supplierOffer, ownOffer, draws.pipeline(ring, day));
  if (rules.cycleService) {
    countCycles(role, stock, awaited, evening, draws.pipeline(ring + (site.pipelineMask + 1), day));
  }
  if (!role.belowSource) storeRestOfOffer(rules.allocation, supplierOffer, supplier);
  if (role.hasChildren) storeOffer(rules.allocation, ownOffer, counter + offerSlot);
  return evening;
}

template <class Real, class Cells, class SiteDraws>
RESTOCK_INLINE Evening<Real> runSiteDay(Rules rules, Role role, const Site& site, Cells cells,
                                        const SiteDraws& draws, int32_t day) {
  const Cells own = cells + site.state;
  Stock<Real> stock = loadStock<Real>(own);
  const Evening<Real> evening = visit(rules, role, site, cells, draws, day, 0, 0, stock);
  storeStock(rules, role, stock, own);
  if (!role.belowSource) {
    const Cells orders = cells + site.supplierCounter + kChildOrdersRow;
    orders[0] = orders[0] + evening.ordered;
  }
  return evening;
}

// A block's orders, passed to the supplier ahead of runSiteBlock.
template <class Real, class Cells, class SiteDraws>
RESTOCK_INLINE void announceOrders(Role role, const Site& site, Cells cells, const SiteDraws& draws,
                                   int32_t firstDay, int32_t endDay) {
  if (role.belowSource) return;
  const Real quantity = cells[site.state + kOrderQuantityCell];
  Real excess = cells[site.state + kExcessCell];
  const Cells fromChildren = cells + site.counter + kChildOrdersRow;
  const Cells toSupplier = cells + site.supplierCounter + kChildOrdersRow;
  for (int32_t day = firstDay; day < endDay; ++day) {
    const uint32_t slot = static_cast<uint32_t>(day - firstDay);
    const Real childOrders = role.hasChildren ? fromChildren[slot] : Real(0.0f);
    const Real taken = totalAsked(role, draws.demand(day), childOrders);
    const Real order =
        reviewPosition(role, site.packs, isReviewDay(role, site, day), quantity, excess, taken);
    toSupplier[slot] = toSupplier[slot] + order;
  }
}

template <class Real, class Cells, class SiteDraws>
RESTOCK_INLINE void runSiteBlock(Rules rules, Role role, const Site& site, Cells cells,
                                 const SiteDraws& draws, int32_t firstDay, int32_t endDay) {
  Stock<Real> stock = loadStock<Real>(cells + site.state);
  for (int32_t day = firstDay; day < endDay; ++day) {
    const uint32_t slot = static_cast<uint32_t>(day - firstDay);
    visit(rules, role, site, cells, draws, day, slot, slot + 1, stock);
  }
  storeStock(rules, role, stock, cells + site.state);
}

// The block's last offer is the first that the next block reads.
template <class Real, class Cells>
RESTOCK_INLINE void carryLastOffer(Rules rules, const Site& site, Cells cells, int32_t blockDays) {
  if (!site.role.hasChildren) return;
  const Cells counter = cells + site.counter;
  const Cells last = counter + static_cast<uint32_t>(blockDays);
  storeOffer(rules.allocation, loadOffer<Real>(rules.allocation, last), counter);
}

// Draws for one lane, made when they are needed.
struct OnDemandDraws {
  const Site& site;
  const float* tables;
  uint32_t replication;
  float error;  // This week's, at a site with a forecast.

  RESTOCK_INLINE DayDraws<float> on(int32_t day) const {
    const auto number = static_cast<uint32_t>(day);
    if (!hasForecast(site)) return drawDay<ScalarLanes>(site, tables, replication, number);
    const float mean = (tables + site.forecast)[kDailyMeans + number] * error;
    return drawForecastDay<ScalarLanes>(site, tables, replication, number, mean);
  }
  RESTOCK_INLINE float demand(int32_t day) const { return on(day).demand; }
  RESTOCK_INLINE float rounding(int32_t day) const {
    return drawRounding<ScalarLanes>(site, replication, static_cast<uint32_t>(day));
  }
  template <class Cells>
  RESTOCK_INLINE UniformPipeline<float, Cells> pipeline(Cells ring, int32_t day) const {
    return {ring, site.pipelineMask, day, static_cast<int32_t>(on(day).leadTime)};
  }
};

}  // namespace restock
