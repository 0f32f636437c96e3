// Demand that follows a forecast and misses it as real sales do (docs/engineering/model.md). A
// day's demand is the forecast, times the week's error, times the day's scatter, and then counted
// out in units.
#pragma once

#include "core/draws.h"

namespace restock {

// From Site::forecast in the tables. The first four are standard deviations of the logarithm.
enum ForecastField : uint32_t {
  kSharedLasting,
  kOwnLasting,
  kSharedPassing,
  kOwnPassing,
  kLogMedian,  // Minus half the variance, so that the error averages 1.
  kCounted,    // 1 for whole units, 0 for any amount.
  kDailyMeans,
};

constexpr uint32_t kSpellPurpose = 3u << 28;
constexpr uint32_t kWeekPurpose = 4u << 28;

// e^x to five digits for |x| up to 10: a Taylor series of e^(x / 32), squared five times.
template <class Real>
RESTOCK_INLINE Real exponential(Real x) {
  const Real y = lesser(greater(x, Real(-10.0f)), Real(10.0f)) * Real(0x1p-5f);
  const Real tail = Real(1.0f / 6) + y * (Real(1.0f / 24) + y * Real(1.0f / 120));
  Real power = Real(1.0f) + y * (Real(1.0f) + y * (Real(0.5f) + y * tail));
  for (int squaring = 0; squaring < 5; ++squaring) power = power * power;
  return power;
}

// Small means by adding up probabilities, and the rest by the expansion of Giles (2016).
// A lane's result never depends on whether the other lanes made a branch run.
template <class L>
RESTOCK_INLINE typename L::Real poisson(typename L::Real mean, typename L::Word bits) {
  using Real = typename L::Real;
  const Real zero(0.0f), one(1.0f), limit(3.0f);
  const auto isSmall = mean < limit;
  Real count = zero;
  if (any(isSmall)) {
    // Shortened a little, so that rounding cannot leave it above the sum of all probabilities.
    const Real u = select(isSmall, uniform<L>(bits) * Real(1 - 0x1p-16f), zero);
    Real term = exponential(zero - mean), sum = term;
    for (float k = 1; k <= 16 && any(sum <= u); ++k) {
      count = select(sum <= u, count + one, count);
      term = term * (mean * Real(1 / k));
      sum = sum + term;
    }
  }
  if (!any(limit <= mean)) return count;
  const Real z = standardNormal<L>(bits), square = z * z, root = squareRoot(greater(mean, limit));
  const Real skew = Real(1.0f / 3) + square * Real(1.0f / 6);
  const Real rest = z * (Real(1.0f / 36) + square * Real(1.0f / 72)) / root;
  return select(isSmall, count, greater(roundDown(mean + root * z + skew - rest), zero));
}

// Standard normals: one that lasts for a spell of weeks, and one for this week alone.
template <class Real>
struct Surprises {
  Real lasting, passing;
};

// With Network::errorKey for what all sites share, and Site::key for a site's own.
template <class L>
RESTOCK_INLINE Surprises<typename L::Real> drawSurprises(const Network& network,
                                                         const uint32_t key[2],
                                                         typename L::Word replication,
                                                         typename L::Word week) {
  using Real = typename L::Real;
  using Word = typename L::Word;
  // Spells turn over in different weeks in different replications, so that no month is special.
  const Real phase = toReal(replication & Word(0xffffu)) + toReal(week) + Real(0.5f);
  const Word spell = toWord(roundDown(phase / Real(static_cast<float>(network.spellWeeks))));
  return {standardNormal<L>(threefry(key, replication, spell | Word(kSpellPurpose)).first),
          standardNormal<L>(threefry(key, replication, week | Word(kWeekPurpose)).first)};
}

// What the week's true mean is, over the forecast.
template <class L>
RESTOCK_INLINE typename L::Real drawError(const Network& network, const Site& site,
                                          const Surprises<typename L::Real>& shared,
                                          typename L::Word replication, typename L::Word week) {
  using Real = typename L::Real;
  const float* sizes = network.tables + site.forecast;
  const Surprises<Real> own = drawSurprises<L>(network, site.key, replication, week);
  const Real lasting =
      Real(sizes[kSharedLasting]) * shared.lasting + Real(sizes[kOwnLasting]) * own.lasting;
  const Real passing =
      Real(sizes[kSharedPassing]) * shared.passing + Real(sizes[kOwnPassing]) * own.passing;
  return exponential(Real(sizes[kLogMedian]) + lasting + passing);
}

// drawDay for a site with a forecast, whose demand sampler gives the scatter. `mean` includes the
// week's error. One pair of words serves all three draws, each led by bits of its own.
template <class L>
RESTOCK_INLINE DayDraws<typename L::Real> drawForecastDay(const Site& site, const float* tables,
                                                          typename L::Word replication,
                                                          typename L::Word day,
                                                          typename L::Real mean) {
  const auto bits = threefry(site.key, replication, day);
  const auto spare = (bits.second << 16) | ((bits.first << 24) >> 16);
  const auto amount = mean * sample<L>(site.demand, tables, spare, day);
  return {(tables + site.forecast)[kCounted] > 0 ? poisson<L>(amount, bits.first) : amount,
          sample<L>(site.leadTime, tables, bits.second, day)};
}

}  // namespace restock
