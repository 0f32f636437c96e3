// A Kernel for any lane type. Each kernel_*.cpp compiles this for one instruction set.
#pragma once

#include "core/statistics.h"
#include "cpu/block_draws.h"
#include "cpu/block_runner.h"
#include "cpu/lanes_paired.h"

namespace restock {

template <class L>
class VectorKernel {
 public:
  static constexpr Kernel named(const char* name) {
    return {name, L::kWidth, simulate, addUp, randomBits};
  }

 private:
  using Real = typename L::Real;
  static constexpr size_t kWidth = L::kWidth;
  static constexpr size_t kSiteTallies = kTallyCount * kWidth;

  static Real* cellsOf(const Task& task, uint32_t pack) {
    return reinterpret_cast<Real*>(task.cells) + size_t{pack} * task.network->cellCount;
  }

  static double* talliesOf(const Task& task, uint32_t pass, uint32_t pack) {
    return task.tallies +
           (size_t{pass} * task.packs + pack) * task.network->siteCount * kSiteTallies;
  }

  // Lanes past the last plan repeat it; their results are never read.
  static void loadPlans(const Task& task, uint32_t pack) {
    const Network& network = *task.network;
    const size_t number = task.firstPack + pack, last = task.batch->planCount - 1;
    const float* plans[kWidth];
    for (size_t lane = 0; lane < kWidth; ++lane) {
      const size_t plan = task.shape == Shape::kPlanLanes ? number * kWidth + lane : number;
      plans[lane] = task.batch->plans + (plan < last ? plan : last) * network.siteCount * 2;
    }
    for (uint32_t index = 0; index < network.siteCount; ++index) {
      const Site& site = network.sites[index];
      float* own = reinterpret_cast<float*>(cellsOf(task, pack) + site.plan);
      for (size_t lane = 0; lane < kWidth; ++lane) {
        own[kReorderPointCell * kWidth + lane] = plans[lane][2 * site.column];
        own[kOrderQuantityCell * kWidth + lane] = plans[lane][2 * site.column + 1];
      }
    }
  }

  // Empties the float32 tallies, adding them to `totals` if their days count.
  static void takeTallies(const Network& network, Real* cells, double* totals, int32_t lastDay) {
    const int32_t counted = lastDay - network.warmupDays;
    for (uint32_t index = 0; index < network.siteCount; ++index, totals += kSiteTallies) {
      Real* tallies = cells + network.sites[index].state + kTallyCells;
      const float* values = reinterpret_cast<const float*>(tallies);
      if (counted > kTallyDays) {
        for (size_t k = 0; k < kSiteTallies; ++k) totals[k] += values[k];
      } else if (counted > 0) {
        for (size_t k = 0; k < kSiteTallies; ++k) totals[k] = values[k];
      }
      for (int tally = 0; tally < kTallyCount; ++tally) tallies[tally] = Real(0.0f);
    }
  }

  template <class Draws>
  static bool runPass(const Task& task, uint32_t pass) {
    const Network& network = *task.network;
    const auto runBlock = blockRunnerFor<Real, Draws>(network.rules);
    Draws draws(task, task.firstPass + pass);
    for (uint32_t index = 0; index < network.siteCount; ++index) {
      const Site& site = network.sites[index];
      const Real start = site.initialStock < 0 ? draws.start(site) : Real(0.0f);
      for (uint32_t pack = 0; pack < task.packs; ++pack) {
        startSite<L>(network, site, cellsOf(task, pack), start);
      }
    }
    for (int32_t day = 0; day < network.warmupDays + network.days;) {
      const int32_t tallyDay = nextTallyDay(network, day);
      const int32_t end = earlier(day + task.blockDays, tallyDay);
      draws.draw(network, day, end);
      for (uint32_t pack = 0; pack < task.packs; ++pack) {
        if (*task.batch->stop) return false;
        Real* cells = cellsOf(task, pack);
        runBlock(network, cells, draws, day, end);
        if (end == tallyDay) takeTallies(network, cells, talliesOf(task, pass, pack), end);
      }
      day = end;
    }
    return true;
  }

  static bool simulate(const Task& task) {
    for (uint32_t pack = 0; pack < task.packs && !task.plansLoaded; ++pack) loadPlans(task, pack);
    for (uint32_t pass = 0; pass < task.passes; ++pass) {
      const bool finished = task.shape == Shape::kPlanLanes ? runPass<SharedDraws<L>>(task, pass)
                                                            : runPass<LaneDraws<L>>(task, pass);
      if (!finished) return false;
    }
    return true;
  }

  static void writeCosts(const Task& task, uint32_t pass, uint32_t pack) {
    const Network& network = *task.network;
    const Batch& batch = *task.batch;
    const double* tallies = talliesOf(task, pass, pack);
    double costs[kWidth] = {};
    for (uint32_t index = 0; index < network.siteCount; ++index, tallies += kSiteTallies) {
      for (size_t lane = 0; lane < kWidth; ++lane) {
        costs[lane] += siteCost(network.sites[index], tallies + lane, kWidth);
      }
    }
    for (size_t lane = 0; lane < kWidth; ++lane) {
      size_t plan = task.firstPack + pack, replication = task.firstPass + pass;
      size_t& alongLanes = task.shape == Shape::kPlanLanes ? plan : replication;
      alongLanes = alongLanes * kWidth + lane;
      if (plan >= batch.planCount || replication >= batch.replications) break;
      batch.costs[plan * batch.replications + replication] = costs[lane];
    }
  }

  template <bool kClearedShare>
  static void addPack(const Task& task, uint32_t pass, uint32_t pack, double* __restrict sums) {
    const size_t siteCount = task.network->siteCount;
    const double* __restrict tallies = talliesOf(task, pass, pack);
    for (size_t index = 0; index < siteCount; ++index, tallies += kSiteTallies) {
      const size_t first = (pack * siteCount + index) * kSumCount;
      if (task.shape == Shape::kPlanLanes) {
        for (size_t lane = 0; lane < kWidth; ++lane) {
          addReplication(kClearedShare, tallies + lane, kWidth, sums + first * kWidth + lane,
                         kWidth);
        }
      } else {
        const size_t left = task.batch->replications - (task.firstPass + pass) * kWidth;
        for (size_t lane = 0; lane < kWidth && lane < left; ++lane) {
          addReplication(kClearedShare, tallies + lane, kWidth, sums + first, 1);
        }
      }
    }
  }

  static void addUp(const Task& task, double* sums) {
    const auto add = task.network->rules.clearedShare ? addPack<true> : addPack<false>;
    for (uint32_t pack = 0; pack < task.packs; ++pack) {
      for (uint32_t pass = 0; pass < task.passes; ++pass) {
        add(task, pass, pack, sums);
        if (task.batch->costs) writeCosts(task, pass, pack);
      }
    }
  }

  static void randomBits(const uint32_t key[2], const uint32_t counter[2], uint32_t bits[2]) {
    using Word = typename L::Word;
    const RandomBits<Word> lanes = threefry(key, Word(counter[0]), Word(counter[1]));
    memcpy(&bits[0], &lanes.first, sizeof(uint32_t));
    memcpy(&bits[1], &lanes.second, sizeof(uint32_t));
  }
};

}  // namespace restock
