// The boundary between portable code and code built for one instruction set. A kernel allocates
// nothing and uses no library templates, so none of its instructions can leak into other code.
#pragma once

#include "core/batch.h"
#include "core/network.h"

namespace restock {

// What differs between the lanes of a vector.
enum class Shape { kPlanLanes, kReplicationLanes };

// A pack is what one state holds: `lanes` plans in one replication, or one plan in `lanes`
// replications. The packs of a task share their draws.
struct Task {
  const Network* network;
  const Batch* batch;
  Shape shape;
  uint32_t firstPack, packs;
  uint32_t firstPass, passes;  // A pass is one replication, or `lanes` of them.
  int32_t blockDays;
  bool plansLoaded;  // The cells still hold these packs' plans from the task before.

  // Scratch memory, aligned for any vector.
  float* cells;     // [pack][cell][lane]
  float* draws;     // [kind][site][day of block], and then [lane] for kReplicationLanes
  double* tallies;  // [pass][pack][site][tally][lane]
};

constexpr size_t kDrawKinds = 4;  // Demand, lead time, rounding, and the forecast's weekly errors.

struct Kernel {
  const char* name;
  uint32_t lanes;
  // Fills task.tallies. False if it was stopped.
  bool (*simulate)(const Task& task);
  // Adds task.tallies to sums[pack][site][sum], which for kPlanLanes has a last index [lane].
  void (*addUp)(const Task& task, double* sums);
  // The generator as this kernel runs it, for its known-answer test.
  void (*randomBits)(const uint32_t key[2], const uint32_t counter[2], uint32_t bits[2]);
};

extern const Kernel kBaselineKernel;
extern const Kernel kAvx2Kernel;
extern const Kernel kAvx512Kernel;

}  // namespace restock
