#include "cuda/cuda_backend.h"

#include <algorithm>
#include <cstring>

#include "core/schedules.h"
#include "core/statistics.h"

namespace restock {
namespace {

// A tile's limits also bound the launches that cannot be cut shorter: one day, and the additions.
constexpr size_t kMostTileBytes = size_t{2} << 30;
constexpr size_t kMostLanes = 1 << 20, kMostReplications = 1 << 15;
// More than this is given back after the call, so that an idle app leaves the card to others.
constexpr size_t kMostKeptBytes = size_t{256} << 20;

size_t divideUp(size_t a, size_t b) { return (a + b - 1) / b; }

// The size of equal parts, none above `most`, so that the last is not a sliver.
uint32_t evenPart(size_t total, size_t most) {
  return static_cast<uint32_t>(divideUp(total, divideUp(total, most)));
}

}  // namespace

bool CudaBackend::simulate(const std::shared_ptr<const NetworkData>& network, const Batch& batch) {
  device_.makeCurrent();
  try {
    if (resident_.lock() != network) sendNetwork(network);
    const bool finished = runTiles(batch, reserveLargestTile(batch));
    if (workspaceBytes() > kMostKeptBytes) releaseWorkspace();
    return finished;
  } catch (...) {
    releaseWorkspace();
    throw;
  }
}

void CudaBackend::sendNetwork(const std::shared_ptr<const NetworkData>& network) {
  resident_.reset();
  Network view = network->view();
  view.sites = sites_.upload(view.sites, view.siteCount);
  view.topDown = topDown_.upload(view.topDown, view.siteCount);
  view.tables = tables_.upload(view.tables, network->tableSize());
  launch_.network = view;
  pace_ = Pace(info().multiprocessors);
  resident_ = network;
}

CudaBackend::Tile CudaBackend::reserveLargestTile(const Batch& batch) {
  const Network& network = launch_.network;
  const size_t laneBytes = network.cellCount * sizeof(float) +
                           (size_t{network.siteCount} * kTallyCount + 1) * sizeof(double);
  const size_t planBytes = network.siteCount * (2 * sizeof(float) + kSumCount * sizeof(double));
  const size_t wanted = batch.planCount * (planBytes + batch.replications * laneBytes);
  // Half of what is free is left for the display, other threads and other programs.
  size_t room = workspaceBytes();
  if (wanted > room) room = std::min((room + device_.freeBytes()) / 2, kMostTileBytes);

  for (;;) {
    // Plans come first: lanes of one replication draw the same lead times, and so coalesce.
    Tile tile;
    tile.plans = evenPart(batch.planCount,
                          std::clamp<size_t>(room / (planBytes + laneBytes), 1, kMostLanes));
    const size_t affordable = (std::max(room / tile.plans, planBytes) - planBytes) / laneBytes;
    tile.replications = evenPart(
        batch.replications,
        std::clamp<size_t>(affordable, 1, std::min(kMostReplications, kMostLanes / tile.plans)));
    try {
      reserve(tile);
      return tile;
    } catch (const CudaError& error) {
      // Free memory may be in pieces, or someone else may have taken it since.
      const bool smallest = tile.plans == 1 && tile.replications == 1;
      if (smallest || std::strcmp(error.problem, "out-of-memory") != 0) throw;
      releaseWorkspace();
      room = tile.plans * (planBytes + tile.replications * laneBytes) / 2;
    }
  }
}

void CudaBackend::reserve(Tile tile) {
  const size_t sites = launch_.network.siteCount, lanes = size_t{tile.plans} * tile.replications;
  const size_t wholeWarps = divideUp(lanes, kWarpThreads) * kWarpThreads;
  launch_.cells = cells_.reserve<float>(wholeWarps * launch_.network.cellCount);
  launch_.tallies = tallies_.reserve<double>(lanes * sites * kTallyCount);
  launch_.sums = sums_.reserve<double>(tile.plans * sites * kSumCount);
  launch_.costs = costs_.reserve<double>(lanes);
  plans_.reserve<float>(tile.plans * sites * 2);
}

size_t CudaBackend::workspaceBytes() const {
  return plans_.bytes() + cells_.bytes() + tallies_.bytes() + sums_.bytes() + costs_.bytes();
}

void CudaBackend::releaseWorkspace() {
  for (Device::Buffer* buffer : {&plans_, &cells_, &tallies_, &sums_, &costs_}) buffer->release();
}

bool CudaBackend::runTiles(const Batch& batch, Tile tile) {
  const size_t sites = launch_.network.siteCount;
  for (uint32_t plan = 0; plan < batch.planCount; plan += tile.plans) {
    if (*batch.stop) return false;
    launch_.planCount = std::min(tile.plans, batch.planCount - plan);
    const size_t pairs = launch_.planCount * sites, sumBytes = pairs * kSumCount * sizeof(double);
    launch_.plans = plans_.upload(batch.plans + plan * sites * 2, pairs * 2);
    sums_.zero(sumBytes);
    // The sums stay on the device, so replications are added in order however they are tiled.
    for (uint32_t done = 0; done < batch.replications; done += tile.replications) {
      launch_.firstReplication = batch.firstReplication + done;
      launch_.replications = std::min(tile.replications, batch.replications - done);
      if (!runDays(batch)) return false;
      device_.start(Device::kAddReplications, static_cast<uint32_t>(pairs), launch_);
      if (batch.costs) fetchCosts(batch, plan, done);
    }
    sums_.download(batch.sums + plan * sites * kSumCount, sumBytes);
  }
  return true;
}

bool CudaBackend::runDays(const Batch& batch) {
  const Network& network = launch_.network;
  const auto kernel = !network.plainOrders                    ? Device::kAnyRules
                      : ordersIgnoreDeliveries(network.rules) ? Device::kSiteBySite
                                                              : Device::kDayByDay;
  const int32_t days = network.warmupDays + network.days;
  for (launch_.firstDay = 0; launch_.firstDay < days; launch_.firstDay = launch_.endDay) {
    if (*batch.stop) return false;
    launch_.endDay = launch_.firstDay + pace_.daysFor(launch_, days - launch_.firstDay);
    pace_.record(launch_, device_.run(kernel, launch_.lanes(), launch_));
  }
  return true;
}

void CudaBackend::fetchCosts(const Batch& batch, uint32_t firstPlan, uint32_t firstReplication) {
  device_.start(Device::kAddCosts, launch_.lanes(), launch_);
  laneCosts_.resize(launch_.lanes());
  costs_.download(laneCosts_.data(), laneCosts_.size() * sizeof(double));
  for (size_t plan = 0; plan < launch_.planCount; ++plan) {
    double* to = batch.costs + (firstPlan + plan) * batch.replications + firstReplication;
    for (size_t replication = 0; replication < launch_.replications; ++replication) {
      to[replication] = laneCosts_[replication * launch_.planCount + plan];
    }
  }
}

}  // namespace restock
