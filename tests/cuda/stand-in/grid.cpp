// Compiles the real kernel source for the host, and runs it once for each thread of a launch.
#include <algorithm>

#include "machine.h"

namespace {
struct Index {
  unsigned x;
} blockIdx, blockDim, threadIdx;
}  // namespace

#define __global__
#define __device__
#define __launch_bounds__(...)
#include "cuda/kernels.cu"

namespace stand_in {
namespace {

constexpr double kWatchdogMilliseconds = 2000;

constexpr Kernel kKernels[] = {
    {"simulateSiteBySite", restock::simulateSiteBySite, true},
    {"simulateDayByDay", restock::simulateDayByDay, true},
    {"simulateAnyRules", restock::simulateAnyRules, true},
    {"addReplications", restock::addReplications, false},
    {"addCosts", restock::addCosts, false},
};

// AddressSanitizer guards the far end, as every allocation is a block of its own on the heap.
template <class T>
bool translate(T*& pointer) {
  if (!pointer) return true;
  pointer = reinterpret_cast<T*>(machine.find(reinterpret_cast<CUdeviceptr>(pointer), sizeof(T)));
  return pointer != nullptr;
}

CUresult spendTime(const restock::Launch& launch) {
  const double steps = static_cast<double>(launch.lanes()) * launch.network.siteCount *
                       (launch.endDay - launch.firstDay);
  const double milliseconds = steps * machine.settings["nanosecondsPerStep"] / 1e6;
  machine.clockMilliseconds += milliseconds;
  machine.counts["lastMilliseconds"] = milliseconds;
  double& longest = machine.counts["longestMilliseconds"];
  longest = std::max(longest, milliseconds);
  if (++machine.counts["simulations"] == machine.settings["stopAtSimulation"]) *machine.stop = 1;
  if (milliseconds <= kWatchdogMilliseconds) return CUDA_SUCCESS;
  return machine.violation(CUDA_ERROR_LAUNCH_TIMEOUT, "a kernel set off the watchdog");
}

}  // namespace

const Kernel* kernelNamed(const std::string& name) {
  for (const Kernel& kernel : kKernels) {
    if (name == kernel.name) return &kernel;
  }
  return nullptr;
}

CUresult runGrid(const Kernel& kernel, unsigned blocks, unsigned threads, restock::Launch launch) {
  restock::Network& network = launch.network;
  if (!(translate(network.sites) && translate(network.topDown) && translate(network.tables) &&
        translate(launch.plans) && translate(launch.cells) && translate(launch.tallies) &&
        translate(launch.sums) && translate(launch.costs))) {
    return machine.violation(CUDA_ERROR_ILLEGAL_ADDRESS, "a kernel got memory not on the device");
  }
  ++machine.counts[kernel.name];
  if (kernel.simulates) {
    if (const CUresult late = spendTime(launch)) return late;
  }

  // A device promises no order, so this one runs backwards.
  blockDim.x = threads;
  for (blockIdx.x = blocks; blockIdx.x-- > 0;) {
    for (threadIdx.x = threads; threadIdx.x-- > 0;) kernel.run(launch);
  }

  const double wrongFrom = machine.settings["wrongFromLanes"];
  if (kernel.run == restock::addReplications && wrongFrom > 0 && launch.lanes() >= wrongFrom) {
    launch.sums[0] = nextafter(launch.sums[0], HUGE_VAL);
  }
  return CUDA_SUCCESS;
}

}  // namespace stand_in
