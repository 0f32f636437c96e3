// Where a replication keeps its state: in numbered cells, each one value wide in every lane.
// `Cells` is anything that can be indexed: a pointer on the CPU, a strided view on a GPU.
#pragma once

#include "core/day_step.h"

namespace restock {

// The most days that are run in one go.
constexpr int32_t kBlockDays = 64;

// From Site::state. The pipeline is a ring of what arrives on each coming day.
enum StateCell : uint32_t {
  kReorderPointCell,
  kOrderQuantityCell,
  kExcessCell,
  kOnHandCell,
  kBacklogCell,
  kAwaitedCell,
  kTallyCells,
  kOwedToChildrenCell = kTallyCells + kTallyCount,
  kUnshippedCell,
  kLastArrivalCell,
  kRanOutCell,
  kOrdersWaitingCell,
  kPipelineCells,
};

// The cycle service level needs a second ring, for the number of orders that arrive.
RESTOCK_INLINE uint32_t stateCells(Rules rules, const Site& site) {
  return kPipelineCells + (rules.cycleService ? 2 : 1) * (site.pipelineMask + 1);
}

// From Site::plan, after R and Q, under a forecast. Only a lane that draws on demand keeps its
// error.
constexpr uint32_t kErrorCell = 2, kPlanCells = 3;

// From Site::counter: where a supplier and its children meet. Each row has a slot for each day of
// a block. An offer is read the day after it is made, hence the one slot more.
constexpr uint32_t kCounterSlots = kBlockDays + 1;
enum CounterRow : uint32_t {
  kChildOrdersRow = 0,
  kFractionRow = kCounterSlots,
  kStockLeftRow = 2 * kCounterSlots,
  kClaimsLeftRow = 3 * kCounterSlots,
  kCarryRow = 4 * kCounterSlots,
  kCounterCells = 5 * kCounterSlots,
};

// Loads need no conditions: the compiler drops those whose value the rules never use.
template <class Real, class Cells>
RESTOCK_INLINE Stock<Real> loadStock(Cells cells) {
  return {cells[kReorderPointCell],
          cells[kOrderQuantityCell],
          cells[kExcessCell],
          cells[kOnHandCell],
          cells[kBacklogCell],
          cells[kOwedToChildrenCell],
          cells[kAwaitedCell],
          cells[kUnshippedCell],
          cells[kLastArrivalCell],
          cells[kRanOutCell],
          cells[kOrdersWaitingCell],
          {cells[kTallyCells], cells[kTallyCells + 1], cells[kTallyCells + 2],
           cells[kTallyCells + 3], cells[kTallyCells + 4]}};
}

template <class Real, class Cells>
RESTOCK_INLINE void storeStock(Rules rules, Role role, const Stock<Real>& stock, Cells cells) {
  cells[kOnHandCell] = stock.onHand;
  cells[kAwaitedCell] = stock.awaited;
  if (rules.onHandTrigger) cells[kLastArrivalCell] = stock.lastArrival;
  if (!rules.onHandTrigger) cells[kExcessCell] = stock.excess;
  if (!rules.lostSales) cells[kBacklogCell] = stock.backlog;
  if (rules.completeShipping) cells[kUnshippedCell] = stock.unshipped;
  if (rules.cycleService) cells[kRanOutCell] = stock.ranOut;
  if (rules.cycleService) cells[kOrdersWaitingCell] = stock.ordersWaiting;
  if (role.hasChildren) cells[kOwedToChildrenCell] = stock.owedToChildren;
  cells[kTallyCells] = stock.tally[0];
  cells[kTallyCells + 1] = stock.tally[1];
  cells[kTallyCells + 2] = stock.tally[2];
  cells[kTallyCells + 3] = stock.tally[3];
  cells[kTallyCells + 4] = stock.tally[4];
}

template <class Real, class Cells>
RESTOCK_INLINE Offer<Real> loadOffer(Allocation allocation, Cells slot) {
  const Real zero(0.0f);
  if (allocation == Allocation::kFairShare) return {slot[kFractionRow], zero, zero, zero};
  if (allocation == Allocation::kPriority) return {zero, slot[kStockLeftRow], zero, zero};
  return {slot[kFractionRow], slot[kStockLeftRow], slot[kClaimsLeftRow], slot[kCarryRow]};
}

// The parts that change as claimants take their shares.
template <class Real, class Cells>
RESTOCK_INLINE void storeRestOfOffer(Allocation allocation, const Offer<Real>& offer, Cells slot) {
  if (allocation != Allocation::kFairShare) slot[kStockLeftRow] = offer.stockLeft;
  if (allocation != Allocation::kWholeFairShare) return;
  slot[kClaimsLeftRow] = offer.claimsLeft;
  slot[kCarryRow] = offer.carry;
}

template <class Real, class Cells>
RESTOCK_INLINE void storeOffer(Allocation allocation, const Offer<Real>& offer, Cells slot) {
  slot[kFractionRow] = offer.fraction;
  storeRestOfOffer(allocation, offer, slot);
}

// What is on its way to a site, when the lead time is the same in all lanes.
template <class Real, class Cells>
struct UniformPipeline {
  Cells ring;
  uint32_t mask;
  int32_t today;
  int32_t leadTime;

  RESTOCK_INLINE void send(Real amount) const {
    const uint32_t slot = static_cast<uint32_t>(today - 1 + leadTime) & mask;
    ring[slot] = ring[slot] + amount;
  }
  RESTOCK_INLINE Real arrivalDay() const { return Real(static_cast<float>(today - 1 + leadTime)); }
  RESTOCK_INLINE Real receive() const {
    const uint32_t slot = static_cast<uint32_t>(today) & mask;
    const Real amount = ring[slot];
    ring[slot] = Real(0.0f);
    return amount;
  }
};

}  // namespace restock
