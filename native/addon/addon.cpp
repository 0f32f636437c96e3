// The simulator as JavaScript sees it. main/simulate/addon.ts has the types.
#include <algorithm>

#include "addon/arguments.h"
#include "addon/cuda_functions.h"
#include "addon/handle.h"
#include "addon/read_network.h"
#include "addon/run_batch.h"
#include "cpu/cpu_backend.h"
#include "cpu/instruction_sets.h"
#include "host/tracer.h"

namespace restock {
namespace {

// One for each JavaScript thread that loads the addon.
struct Backends {
  CpuBackend cpu;
};

using TracerHandle = Handle<Tracer, 2>;

const Kernel& kernelNamed(const std::string& name) {
  for (const Kernel* kernel : supportedKernels()) {
    if (name == kernel->name) return *kernel;
  }
  refuse("kernel", "one that this processor supports");
}

Napi::Value createNetwork(const Napi::CallbackInfo& call) {
  return NetworkHandle::wrap(call.Env(), std::make_shared<NetworkData>(readNetwork(call[0])));
}

Napi::Value simulate(const Napi::CallbackInfo& call) {
  const Network& network = NetworkHandle::unwrap(call[0])->view();
  const std::vector<float> plans = readPlans(call[1], network);
  const Fields options(call[2], "options");
  const Kernel& kernel = kernelNamed(options.text("kernel"));
  const auto threads = options.whole<unsigned>("threads", 1, 1024);
  return runBatch(call.Env(), network, plans, options, [&](const Batch& batch) {
    return call.Env().GetInstanceData<Backends>()->cpu.simulate(network, batch, kernel, threads);
  });
}

// Three numbers for each, in the order of Delivery's fields.
std::optional<std::vector<Delivery>> readDeliveries(Napi::Value value, const Network& network) {
  if (value.IsUndefined()) return {};
  const std::vector<float> numbers = readFloats(value, "deliveries");
  if (numbers.size() % 3 != 0) refuse("deliveries", "in threes");
  std::vector<Delivery> deliveries;
  for (size_t at = 0; at < numbers.size(); at += 3) {
    const float site = numbers[at], day = numbers[at + 1], units = numbers[at + 2];
    const bool isSite = site >= 0 && site < static_cast<float>(network.siteCount);
    if (!(isSite && day >= 0 && day <= 0x1p24f && units >= 0 && std::isfinite(units))) {
      refuse("deliveries", "in range");
    }
    deliveries.push_back({static_cast<uint32_t>(site), static_cast<int32_t>(day), units});
  }
  return deliveries;
}

Napi::Value startTrace(const Napi::CallbackInfo& call) {
  const auto& data = NetworkHandle::unwrap(call[0]);
  const std::vector<float> plan = readPlans(call[1], data->view());
  const auto replication = readWhole<uint32_t>(call[2], "replication", 0, UINT32_MAX);
  return TracerHandle::wrap(
      call.Env(), Tracer(data, plan.data(), replication, readDeliveries(call[3], data->view())));
}

Napi::Value continueTrace(const Napi::CallbackInfo& call) {
  Tracer& tracer = TracerHandle::unwrap(call[0]);
  const auto column = readWhole<int32_t>(call[2], "column", -1, INT32_MAX);
  const auto days = readWhole<int32_t>(call[1], "days", 1, column < 0 ? 64 : 1000000);
  const std::vector<float> rows = tracer.next(days, column);
  auto result = Napi::Float32Array::New(call.Env(), rows.size());
  std::copy(rows.begin(), rows.end(), result.Data());
  return result;
}

Napi::Value kernels(const Napi::CallbackInfo& call) {
  auto names = Napi::Array::New(call.Env());
  for (const Kernel* kernel : supportedKernels()) names.Set(names.Length(), kernel->name);
  return names;
}

Napi::Value randomBits(const Napi::CallbackInfo& call) {
  const Kernel& kernel = kernelNamed(Fields(call[0], "options").text("kernel"));
  uint32_t words[4], bits[2];
  for (size_t k = 0; k < 4; ++k) words[k] = readWhole<uint32_t>(call[k + 1], "word", 0, UINT32_MAX);
  kernel.randomBits(words, words + 2, bits);
  auto result = Napi::Array::New(call.Env());
  for (uint32_t k = 0; k < 2; ++k) result.Set(k, bits[k]);
  return result;
}

Napi::Object initialise(Napi::Env env, Napi::Object exports) {
  env.SetInstanceData(new Backends);
  exports.Set("createNetwork", Napi::Function::New<guarded<createNetwork>>(env));
  exports.Set("simulate", Napi::Function::New<guarded<simulate>>(env));
  exports.Set("startTrace", Napi::Function::New<guarded<startTrace>>(env));
  exports.Set("continueTrace", Napi::Function::New<guarded<continueTrace>>(env));
  exports.Set("kernels", Napi::Function::New<guarded<kernels>>(env));
  exports.Set("randomBits", Napi::Function::New<guarded<randomBits>>(env));
#if defined(RESTOCK_CUDA)
  addCudaFunctions(env, exports);
#endif
  return exports;
}

NODE_API_MODULE(restock, initialise)

}  // namespace
}  // namespace restock
