// Two vectors used as one. Each day depends on the day before, so a single vector would leave the
// processor waiting on latency; a second, independent one fills the gaps.
#pragma once

#include "core/scalar_lanes.h"

namespace restock {

template <class Half>
struct Paired {
  Half low, high;

  RESTOCK_INLINE Paired(const Half& a, const Half& b) : low(a), high(b) {}
  template <class Scalar>
  RESTOCK_INLINE explicit Paired(Scalar value) : low(value), high(value) {}

  // Written out because GCC would copy the pair as one block, by way of the stack.
  RESTOCK_INLINE Paired(const Paired& other) : low(other.low), high(other.high) {}
  RESTOCK_INLINE Paired& operator=(const Paired& other) {
    low = other.low;
    high = other.high;
    return *this;
  }
};

template <class HalfReal, class HalfWord>
struct PairedLanes {
  using Real = Paired<HalfReal>;
  using Word = Paired<HalfWord>;
  static constexpr int kWidth = static_cast<int>(2 * sizeof(HalfReal) / sizeof(float));
};

template <class Half>
RESTOCK_INLINE Paired<Half> pair(const Half& low, const Half& high) {
  return {low, high};
}

#define RESTOCK_PAIRED_OPERATOR(op)                                               \
  template <class Half>                                                           \
  RESTOCK_INLINE auto operator op(const Paired<Half>& a, const Paired<Half>& b) { \
    return pair(a.low op b.low, a.high op b.high);                                \
  }
RESTOCK_PAIRED_OPERATOR(+)
RESTOCK_PAIRED_OPERATOR(-)
RESTOCK_PAIRED_OPERATOR(*)
RESTOCK_PAIRED_OPERATOR(/)
RESTOCK_PAIRED_OPERATOR(<)
RESTOCK_PAIRED_OPERATOR(<=)
RESTOCK_PAIRED_OPERATOR(^)
RESTOCK_PAIRED_OPERATOR(&)
RESTOCK_PAIRED_OPERATOR(|)

#define RESTOCK_PAIRED_BINARY(name)                                        \
  template <class Half>                                                    \
  RESTOCK_INLINE auto name(const Paired<Half>& a, const Paired<Half>& b) { \
    return pair(name(a.low, b.low), name(a.high, b.high));                 \
  }
RESTOCK_PAIRED_BINARY(addAside)
RESTOCK_PAIRED_BINARY(lesser)
RESTOCK_PAIRED_BINARY(greater)
RESTOCK_PAIRED_BINARY(both)

#define RESTOCK_PAIRED_UNARY(name)                  \
  template <class Half>                             \
  RESTOCK_INLINE auto name(const Paired<Half>& a) { \
    return pair(name(a.low), name(a.high));         \
  }
RESTOCK_PAIRED_UNARY(roundDown)
RESTOCK_PAIRED_UNARY(squareRoot)
RESTOCK_PAIRED_UNARY(toReal)
RESTOCK_PAIRED_UNARY(toWord)
RESTOCK_PAIRED_UNARY(bitsOf)

template <class Half>
RESTOCK_INLINE auto operator<<(const Paired<Half>& a, int bits) {
  return pair(a.low << bits, a.high << bits);
}
template <class Half>
RESTOCK_INLINE auto operator>>(const Paired<Half>& a, int bits) {
  return pair(a.low >> bits, a.high >> bits);
}
template <int kBits, class Half>
RESTOCK_INLINE auto rotateLeft(const Paired<Half>& a) {
  return pair(rotateLeft<kBits>(a.low), rotateLeft<kBits>(a.high));
}
template <class Mask, class Half>
RESTOCK_INLINE auto select(const Paired<Mask>& mask, const Paired<Half>& a, const Paired<Half>& b) {
  return pair(select(mask.low, a.low, b.low), select(mask.high, a.high, b.high));
}
template <class Mask>
RESTOCK_INLINE bool any(const Paired<Mask>& mask) {
  return anyOf(mask.low, mask.high);
}
template <class Mask>
RESTOCK_INLINE bool any(const Paired<Paired<Mask>>& mask) {
  return any(mask.low) || any(mask.high);
}
template <class Half>
RESTOCK_INLINE auto lookUp(const float* table, const Paired<Half>& index) {
  return pair(lookUp(table, index.low), lookUp(table, index.high));
}

}  // namespace restock
