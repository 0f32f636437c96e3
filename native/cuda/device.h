#pragma once

#include <cstdint>

#include "cuda/driver.h"
#include "cuda/launch.h"

namespace restock {

// The kernels for every architecture, as nvcc packs them. scripts/build-cuda.mjs writes this.
extern const uint64_t kFatbin[];

struct DeviceInfo {
  std::string name;
  int capability;  // 86 is compute capability 8.6.
  int multiprocessors;
  size_t memoryBytes;
  int driverVersion;
};

// One thread's use of a graphics card. Threads share the card's context, and each has its own
// stream, so their work overlaps. Anything that fails throws CudaError.
class Device {
 public:
  enum Kernel { kSiteBySite, kDayByDay, kAnyRules, kAddReplications, kAddCosts, kKernelCount };

  // Memory on the device, which grows on demand and then loses its contents.
  class Buffer {
   public:
    explicit Buffer(const Device& device) : device_(device) {}
    Buffer(const Buffer&) = delete;
    ~Buffer() { release(); }

    size_t bytes() const { return bytes_; }
    void release();

    // The pointers that these return are for kernels; the host cannot follow them.
    template <class T>
    T* reserve(size_t count) {
      return reinterpret_cast<T*>(reserveBytes(count * sizeof(T)));
    }
    template <class T>
    const T* upload(const T* values, size_t count) {
      return reinterpret_cast<const T*>(uploadBytes(values, count * sizeof(T)));
    }

    void zero(size_t bytes);
    // Waits for everything that was asked of the device before.
    void download(void* to, size_t bytes) const;

   private:
    uintptr_t reserveBytes(size_t bytes);
    uintptr_t uploadBytes(const void* from, size_t bytes);

    const Device& device_;
    CUdeviceptr address_ = 0;
    size_t bytes_ = 0;
  };

  // Takes the first card that is new enough; the driver lists the fastest first.
  explicit Device(const std::string& driverPath);
  Device(const Device&) = delete;
  ~Device() { close(); }

  const DeviceInfo& info() const { return info_; }
  // Call this first: other code in the process may have changed the thread's context.
  void makeCurrent() const;
  size_t freeBytes() const;
  void start(Kernel kernel, uint32_t threads, Launch launch) const;
  // Waits for the kernel, and returns its milliseconds by the device's clock.
  float run(Kernel kernel, uint32_t threads, const Launch& launch) const;

 private:
  void chooseCard();
  void open();
  void close();
  void wait() const;

  const Driver driver_;
  DeviceInfo info_{};
  CUdevice card_ = 0;
  CUcontext context_ = nullptr;
  CUmodule module_ = nullptr;
  CUfunction kernels_[kKernelCount] = {};
  CUstream stream_ = nullptr;
  CUevent began_ = nullptr, ended_ = nullptr;
};

}  // namespace restock
