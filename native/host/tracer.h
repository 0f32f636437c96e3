#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "host/network_data.h"

namespace restock {

// The values of one row of a trace. main/simulate/trace.ts reads them in this order.
constexpr size_t kTraceFields = 8;

// Stock that reaches a site's shelf on the morning of `day`, and is on order until then.
struct Delivery {
  uint32_t site;  // An index into Network::sites.
  int32_t day;
  float units;
};

// Runs one replication of one plan a few days at a time, and reports every evening.
class Tracer {
 public:
  // With `deliveries`, even none, the first day's orders are among them and are not placed again.
  Tracer(std::shared_ptr<const NetworkData> data, const float* plan, uint32_t replication,
         std::optional<std::vector<Delivery>> deliveries = {});

  // Rows for up to `days` more counted days: of one column, or of all sites if it is negative.
  std::vector<float> next(int32_t days, int32_t column);

 private:
  std::shared_ptr<const NetworkData> data_;
  std::vector<float> cells_;
  uint32_t replication_;
  bool hasOrdered_;
  std::vector<Delivery> deliveries_;  // The next is the last.
  int32_t day_ = 0;
};

}  // namespace restock
