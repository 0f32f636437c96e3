// What the host tells the kernels. docs/engineering/cuda.md explains the mapping of work to
// threads.
#pragma once

#include "core/network.h"

namespace restock {

constexpr uint32_t kWarpThreads = 32;
// Threads share nothing, so blocks are small: a modest batch then reaches every multiprocessor.
constexpr uint32_t kBlockThreads = 64;

// The one argument of every kernel: a tile of plans x replications. A lane is one plan in one
// replication, numbered replication * planCount + plan. All pointers are to device memory.
struct Launch {
  Network network;
  const float* plans;  // [plan][column][R, Q]
  float* cells;        // [warp][cell][lane of warp]
  double* tallies;     // [site][tally][lane]
  double* sums;        // [plan][column][sum]
  double* costs;       // [lane]
  uint32_t planCount;
  uint32_t firstReplication;
  uint32_t replications;
  int32_t firstDay, endDay;  // Between launches the lanes wait in `cells`.

  RESTOCK_INLINE uint32_t lanes() const { return planCount * replications; }
};

}  // namespace restock
