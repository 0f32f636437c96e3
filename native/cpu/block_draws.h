// A block of days' draws for every site, made once and then read by all the packs of a task.
#pragma once

#include "core/schedules.h"
#include "cpu/kernel.h"
#include "cpu/lanes_paired.h"

namespace restock {

template <class L>
RESTOCK_INLINE typename L::Word countFrom(uint32_t first) {
  uint32_t values[L::kWidth];
  for (uint32_t lane = 0; lane < L::kWidth; ++lane) values[lane] = first + lane;
  typename L::Word word(0u);
  memcpy(static_cast<void*>(&word), values, sizeof word);
  return word;
}

// A draw is one long chain of dependent steps, so twice as many are kept in flight as elsewhere.
template <class L>
using Doubled = PairedLanes<typename L::Real, typename L::Word>;

RESTOCK_INLINE bool needsRounding(const Network& network, const Site& site) {
  return site.role.hasChildren && network.rules.allocation == Allocation::kWholeFairShare;
}

// One plan a lane: all lanes meet the same draws, so the generator runs across days instead.
template <class L>
struct SharedDraws {
  using Real = typename L::Real;
  using Word = typename L::Word;

  struct AtSite {
    const float* demands;
    size_t kindStride;
    uint32_t mask;
    int32_t firstDay;

    RESTOCK_INLINE Real demand(int32_t day) const { return Real(demands[day - firstDay]); }
    RESTOCK_INLINE Real rounding(int32_t day) const {
      return Real((demands + 2 * kindStride)[day - firstDay]);
    }
    RESTOCK_INLINE UniformPipeline<Real, Real*> pipeline(Real* ring, int32_t day) const {
      int32_t leadTime;
      memcpy(&leadTime, demands + kindStride + (day - firstDay), sizeof leadTime);
      return {ring, mask, day, leadTime};
    }
  };

  float* values;
  size_t kindStride;
  uint32_t replication;
  int32_t firstDay = 0;
  int32_t firstWeek = 0, endWeek = 0;  // Of the errors that are held.

  RESTOCK_INLINE SharedDraws(const Task& task, uint32_t pass)
      : values(task.draws),
        kindStride(size_t{task.network->siteCount} * kBlockDays),
        replication(task.batch->firstReplication + pass) {}

  RESTOCK_INLINE Real start(const Site& site) const {
    return Real(drawStart<ScalarLanes>(site, replication));
  }

  RESTOCK_INLINE AtSite at(uint32_t index, const Site& site) const {
    return {values + size_t{index} * kBlockDays, kindStride, site.pipelineMask, firstDay};
  }

  RESTOCK_INLINE float* errorsAt(uint32_t index) const {
    return values + 3 * kindStride + size_t{index} * kBlockDays;
  }

  // Weeks go in the lanes, so errors are drawn for as many blocks ahead as there is room.
  void drawErrors(const Network& network, int32_t from) {
    firstWeek = from / kWeekDays;
    const int32_t weeksInRun = (network.warmupDays + network.days - 1) / kWeekDays + 1;
    for (endWeek = firstWeek; endWeek < earlier(firstWeek + kBlockDays, weeksInRun);
         endWeek += L::kWidth) {
      const Word weeks = countFrom<L>(static_cast<uint32_t>(endWeek)), same(replication);
      const auto shared = drawSurprises<L>(network, network.errorKey, same, weeks);
      for (uint32_t index = 0; index < network.siteCount; ++index) {
        if (!hasForecast(network.sites[index])) continue;
        *reinterpret_cast<Real*>(errorsAt(index) + (endWeek - firstWeek)) =
            drawError<L>(network, network.sites[index], shared, same, weeks);
      }
    }
  }

  void draw(const Network& network, int32_t from, int32_t endDay) {
    firstDay = from;
    using D = Doubled<L>;
    using Reals = typename D::Real;
    using Words = typename D::Word;
    static_assert(kBlockDays % D::kWidth == 0);
    if (followsForecast(network) && endDay > endWeek * kWeekDays) drawErrors(network, from);
    for (int32_t day = from; day < endDay; day += D::kWidth) {
      const Words days = countFrom<D>(static_cast<uint32_t>(day)), same(replication);
      // Lanes past the block's end repeat its last week; what they draw is never read.
      const Reals within = lesser(toReal(days), Reals(static_cast<float>(endDay - 1)));
      const Words weeks = toWord(roundDown(within / Reals(float{kWeekDays}))) -
                          Words(static_cast<uint32_t>(firstWeek));
      for (uint32_t index = 0; index < network.siteCount; ++index) {
        const Site& site = network.sites[index];
        float* out = values + size_t{index} * kBlockDays + (day - from);
        Reals means(0.0f);
        if (hasForecast(site)) {
          const float* forecast = network.tables + site.forecast + kDailyMeans + day;
          memcpy(static_cast<void*>(&means), forecast, sizeof means);
          means = means * lookUp(errorsAt(index), weeks);
        }
        const DayDraws<Reals> drawn =
            hasForecast(site) ? drawForecastDay<D>(site, network.tables, same, days, means)
                              : drawDay<D>(site, network.tables, same, days);
        *reinterpret_cast<Reals*>(out) = drawn.demand;
        *reinterpret_cast<Words*>(out + kindStride) = toWord(drawn.leadTime);
        if (!needsRounding(network, site)) continue;
        *reinterpret_cast<Reals*>(out + 2 * kindStride) = drawRounding<D>(site, same, days);
      }
    }
  }
};

// What is on its way to a site, when each lane has its own lead time.
template <class L>
struct ScatteredPipeline {
  using Real = typename L::Real;
  static constexpr int32_t kMostMaskedAdds = 12;

  UniformPipeline<Real, Real*> soonest;
  int32_t longestLead;
  const Real& leadTime;

  RESTOCK_INLINE void send(Real amount) const {
    if (longestLead - soonest.leadTime >= kMostMaskedAdds) return sendLaneByLane(amount);
    UniformPipeline<Real, Real*> next = soonest;
    for (; next.leadTime < longestLead; ++next.leadTime) {
      const auto arrives = leadTime <= Real(static_cast<float>(next.leadTime));
      next.send(select(arrives, amount, Real(0.0f)));
      amount = select(arrives, Real(0.0f), amount);
    }
    next.send(amount);
  }
  RESTOCK_INLINE void sendLaneByLane(Real amount) const {
    float amounts[L::kWidth], leads[L::kWidth];
    memcpy(amounts, static_cast<const void*>(&amount), sizeof amounts);
    memcpy(leads, &leadTime, sizeof leads);
    for (int lane = 0; lane < L::kWidth; ++lane) {
      const int32_t arrival = soonest.today - 1 + static_cast<int32_t>(leads[lane]);
      Real* slot = soonest.ring + (static_cast<uint32_t>(arrival) & soonest.mask);
      reinterpret_cast<float*>(slot)[lane] += amounts[lane];
    }
  }
  RESTOCK_INLINE Real arrivalDay() const {
    return Real(static_cast<float>(soonest.today - 1)) + leadTime;
  }
  RESTOCK_INLINE Real receive() const { return soonest.receive(); }
};

// One replication a lane.
template <class L>
struct LaneDraws {
  using Real = typename L::Real;
  using Word = typename L::Word;

  struct AtSite {
    const Real* demands;
    size_t kindStride;
    uint32_t mask;
    int32_t firstDay, shortestLead, longestLead;

    RESTOCK_INLINE Real demand(int32_t day) const { return demands[day - firstDay]; }
    RESTOCK_INLINE Real rounding(int32_t day) const {
      return (demands + 2 * kindStride)[day - firstDay];
    }
    RESTOCK_INLINE ScatteredPipeline<L> pipeline(Real* ring, int32_t day) const {
      return {{ring, mask, day, shortestLead}, longestLead, (demands + kindStride)[day - firstDay]};
    }
  };

  Word replications;
  Real* values;
  size_t blockDays, kindStride;
  int32_t firstDay = 0;

  RESTOCK_INLINE LaneDraws(const Task& task, uint32_t pass)
      : replications(countFrom<L>(task.batch->firstReplication + pass * L::kWidth)),
        values(reinterpret_cast<Real*>(task.draws)),
        blockDays(static_cast<size_t>(task.blockDays)),
        kindStride(task.network->siteCount * blockDays) {}

  RESTOCK_INLINE Real start(const Site& site) const { return drawStart<L>(site, replications); }

  RESTOCK_INLINE AtSite at(uint32_t index, const Site& site) const {
    return {values + index * blockDays, kindStride,      site.pipelineMask, firstDay,
            site.shortestLead,          site.longestLead};
  }

  // Two weeks at a time, from the block's first.
  void drawErrors(const Network& network, int32_t from, int32_t endDay) const {
    using D = Doubled<L>;
    const auto twice = pair(replications, replications);
    const auto first = static_cast<uint32_t>(from / kWeekDays);
    for (uint32_t week = first; week * kWeekDays < static_cast<uint32_t>(endDay); week += 2) {
      const auto weeks = pair(Word(week), Word(week + 1));
      const auto shared = drawSurprises<D>(network, network.errorKey, twice, weeks);
      for (uint32_t index = 0; index < network.siteCount; ++index) {
        if (!hasForecast(network.sites[index])) continue;
        *reinterpret_cast<typename D::Real*>(errorsAt(index) + (week - first)) =
            drawError<D>(network, network.sites[index], shared, twice, weeks);
      }
    }
  }

  RESTOCK_INLINE Real* errorsAt(uint32_t index) const {
    return values + 3 * kindStride + index * blockDays;
  }

  RESTOCK_INLINE Real meanOn(const Network& network, uint32_t index, uint32_t day) const {
    const float* means = network.tables + network.sites[index].forecast + kDailyMeans;
    return Real(means[day]) *
           errorsAt(index)[static_cast<int32_t>(day) / kWeekDays - firstDay / kWeekDays];
  }

  void draw(const Network& network, int32_t from, int32_t endDay) {
    using D = Doubled<L>;
    using Reals = typename D::Real;
    const auto twice = pair(replications, replications);
    const auto lastDay = static_cast<uint32_t>(endDay - 1);
    firstDay = from;
    if (followsForecast(network)) drawErrors(network, from, endDay);
    for (uint32_t index = 0; index < network.siteCount; ++index) {
      const Site site = network.sites[index];
      // Two days at a time. Blocks have an even number of slots, so an odd last day fits too.
      Reals* out = reinterpret_cast<Reals*>(values + index * blockDays);
      for (auto day = static_cast<uint32_t>(from); day <= lastDay; day += 2, ++out) {
        const auto days = pair(Word(day), Word(day + 1));
        const uint32_t next = day < lastDay ? day + 1 : day;
        const DayDraws<Reals> drawn =
            hasForecast(site) ? drawForecastDay<D>(
                                    site, network.tables, twice, days,
                                    pair(meanOn(network, index, day), meanOn(network, index, next)))
                              : drawDay<D>(site, network.tables, twice, days);
        out[0] = drawn.demand;
        out[kindStride / 2] = drawn.leadTime;
        if (needsRounding(network, site)) out[kindStride] = drawRounding<D>(site, twice, days);
      }
    }
  }
};

}  // namespace restock
