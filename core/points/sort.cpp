#include "points/sort.hpp"

#include <numeric>

#include "base/memory.hpp"
#include "base/numbers.hpp"
#include "base/parallel.hpp"

namespace loft {
namespace {

constexpr std::size_t kSortChunk = 1U << 16U;

/// A sample with half of its key. The upper half tells most apart, and takes half the memory to sort.
struct Keyed {
  std::uint32_t key, sample;
};
constexpr unsigned kHalfKeyBits = 32;

/// Sorts by key, and equal keys by the samples' own numbers. It is a radix sort from the top bits, which is
/// several times faster than std::sort, runs in parallel and can be cancelled.
class KeySorter {
 public:
  KeySorter(const Samples& samples, const MortonCurve& curve, const Monitor& monitor)
      : samples_(samples), curve_(curve), monitor_(monitor) {}

  [[nodiscard]] Keyed keyed(std::uint32_t sample, bool upper) const {
    return {static_cast<std::uint32_t>(keyOf(sample) >> (upper ? kHalfKeyBits : 0)), sample};
  }

  /// Sorts `items` into `out`; `spare` is scratch. `out` is one of the two.
  void sort(Keyed* items, Keyed* spare, Keyed* out, std::size_t count, bool upper) const {
    constexpr std::size_t kFew = 24;
    std::uint32_t differing = 0;
    for (std::size_t i = 1; i < count && count > kFew; ++i) differing |= items[i].key ^ items[0].key;
    if (differing == 0 && count > kFew && upper) {
      for (Keyed& item : std::span(items, count)) item = keyed(item.sample, false);
      return sort(items, spare, out, count, false);
    }
    if (differing == 0) {
      if (out != items) std::copy_n(items, count, out);
      std::sort(out, out + count, [this](Keyed a, Keyed b) {
        return a.key != b.key ? a.key < b.key : before(a.sample, b.sample);
      });
      return;
    }
    const int bits = std::min(11, static_cast<int>(std::bit_width(count)) - 1);
    const int shift = std::max(0, static_cast<int>(std::bit_width(differing)) - bits);
    const auto bucketOf = [&](Keyed item) { return (item.key >> shift) & ((1U << bits) - 1); };
    std::vector<std::size_t> ends((1U << bits) + 1);
    for (std::size_t i = 0; i < count; ++i) ++ends[bucketOf(items[i]) + 1];
    std::partial_sum(ends.begin(), ends.end(), ends.begin());
    for (std::size_t i = 0; i < count; ++i) spare[ends[bucketOf(items[i])]++] = items[i];

    const auto sortBucket = [&](std::size_t bucket) {
      const std::size_t first = bucket > 0 ? ends[bucket - 1] : 0;
      sort(spare + first, items + first, out + first, ends[bucket] - first, upper);
    };
    if (count > kSortChunk) return parallelFor(ends.size() - 1, monitor_, sortBucket);
    for (std::size_t bucket = 0; bucket + 1 < ends.size(); ++bucket) sortBucket(bucket);
  }

 private:
  [[nodiscard]] std::uint64_t keyOf(std::size_t sample) const {
    return curve_.key(samples_.position(sample));
  }

  [[nodiscard]] bool before(std::size_t a, std::size_t b) const {
    if (const std::uint64_t ofA = keyOf(a), ofB = keyOf(b); ofA != ofB) return ofA < ofB;
    for (const auto member : kSampleColumns) {
      const std::vector<double>& column = samples_.*member;
      if (column.empty()) continue;
      const auto rank = [&](std::size_t i) { return std::isnan(column[i]) ? kInfinity : column[i]; };
      if (rank(a) != rank(b)) return rank(a) < rank(b);
    }
    return false;
  }

  const Samples& samples_;
  const MortonCurve& curve_;
  const Monitor& monitor_;
};

}  // namespace

void sortSamples(Samples& samples, const MortonCurve& curve, const Monitor& monitor) {
  const std::size_t count = samples.size();
  // Not vectors, which would first be filled with zeros on one thread.
  const auto allocate = [&] {
    auto items = std::make_unique_for_overwrite<Keyed[]>(count);  // NOLINT(*-avoid-c-arrays)
    preferLargePages(items.get(), count * sizeof(Keyed));
    return items;
  };
  const KeySorter sorter(samples, curve, monitor);
  const auto order = allocate();
  parallelRanges(count, kSortChunk, monitor, [&](std::size_t first, std::size_t last) {
    for (std::size_t i = first; i < last; ++i) order[i] = sorter.keyed(static_cast<std::uint32_t>(i), true);
  });
  sorter.sort(order.get(), allocate().get(), order.get(), count, true);

  std::vector<double> sorted;
  reserveLarge(sorted, count);
  sorted.resize(count);
  for (const auto member : kSampleColumns) {
    std::vector<double>& column = samples.*member;
    if (column.empty()) continue;
    parallelRanges(count, kSortChunk, monitor, [&](std::size_t first, std::size_t last) {
      for (std::size_t i = first; i < last; ++i) sorted[i] = column[order[i].sample];
    });
    column.swap(sorted);
  }
}

}  // namespace loft
