// Simulates the jobs that cross.check.ts writes to a file, and prints the results' bytes in hex.
#include <cstdio>
#include <fstream>

#include "core/statistics.h"
#include "cpu/cpu_backend.h"
#include "cpu/instruction_sets.h"
#include "host/network_data.h"
#include "host/tracer.h"

using namespace restock;

namespace {

std::ifstream jobs;

template <class T>
void readOne(T& value) {
  double number = 0;
  jobs.read(reinterpret_cast<char*>(&number), sizeof number);
  if constexpr (std::is_enum_v<T>) {
    value = static_cast<T>(static_cast<int>(number));
  } else {
    value = static_cast<T>(number);
  }
}

void readOne(Sampler& sampler) {
  readOne(sampler.kind);
  readOne(sampler.table);
  readOne(sampler.size);
  readOne(sampler.shift);
  readOne(sampler.scale);
}

void readOne(Site& site);

template <class T>
void readOne(std::vector<T>& values) {
  size_t count = 0;
  readOne(count);
  values.resize(count);
  for (T& value : values) readOne(value);
}

template <class... T>
void readAll(T&... values) {
  (readOne(values), ...);
}

void readOne(Site& site) {
  readAll(site.column, site.key[0], site.key[1], site.role.hasCustomers, site.role.minMax,
          site.reviewDays, site.demand, site.leadTime, site.initialStock, site.holdingCost,
          site.orderCost, site.shortageCost, site.forecast, site.schedule, site.reviewPhase,
          site.reviewMask, site.packs.size, site.packs.least, site.cover);
}

template <class T>
void print(const std::vector<T>& values) {
  const auto* bytes = reinterpret_cast<const unsigned char*>(values.data());
  for (size_t at = 0; at < values.size() * sizeof(T); ++at) std::printf("%02x", bytes[at]);
  std::printf("\n");
}

void runJob(CpuBackend& backend, const Kernel& kernel) {
  NetworkData::Input input{};
  Rules& rules = input.rules;
  std::vector<float> plans;
  Batch batch{};
  readAll(input.sites, input.suppliers, input.tables, input.warmupDays, input.days,
          rules.onHandTrigger, rules.completeShipping, rules.lostSales, rules.clearedShare,
          rules.cycleService, rules.allocation, input.spellWeeks, input.errorKey[0],
          input.errorKey[1], plans, batch.replications);
  const auto data = std::make_shared<const NetworkData>(std::move(input));

  const int32_t never = 0;
  batch.planCount = static_cast<uint32_t>(plans.size() / 2 / data->view().siteCount);
  std::vector<double> sums(plans.size() / 2 * kSumCount);
  std::vector<double> costs(size_t{batch.planCount} * batch.replications);
  batch.plans = plans.data();
  batch.sums = sums.data();
  batch.costs = costs.data();
  batch.stop = &never;
  backend.simulate(data->view(), batch, kernel, 3);
  print(sums);
  print(costs);
  print(Tracer(data, plans.data(), 0).next(16, -1));
}

}  // namespace

int main(int count, char** arguments) {
  if (count != 2) return 2;
  jobs.open(arguments[1], std::ios::binary);
  const Kernel& kernel = *supportedKernels().front();

  const uint32_t key[2] = {0x13198a2e, 0x03707344}, counter[2] = {0x243f6a88, 0x85a308d3};
  uint32_t bits[2];
  kernel.randomBits(key, counter, bits);
  std::printf("%08x %08x\n", bits[0], bits[1]);

  CpuBackend backend;
  while (jobs.peek() != EOF) runJob(backend, kernel);
}
