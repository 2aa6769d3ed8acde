#include "read/text/symbols.hpp"

#include <algorithm>
#include <array>
#include <functional>

namespace racetrack::reader {
namespace {

constexpr std::size_t kLongestCompared = 48;
constexpr std::size_t kMostCompared = 100'000;

char lowered(char byte) { return byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte - 'A' + 'a') : byte; }

// A change of case costs 1; a byte added, dropped, changed or swapped with the next costs 2.
// Gives `bound` for any distance that is not less.
std::size_t distance(std::string_view a, std::string_view b, std::size_t bound) {
  if (2 * (std::max(a.size(), b.size()) - std::min(a.size(), b.size())) >= bound) return bound;
  std::array<std::array<std::size_t, kLongestCompared + 1>, 3> rows{};
  for (std::size_t j = 0; j <= b.size(); ++j) rows[0][j] = 2 * j;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    auto& row = rows[i % 3];
    const auto& above = rows[(i - 1) % 3];
    std::size_t least = row[0] = 2 * i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t change =
          (a[i - 1] != b[j - 1] ? 1 : 0) + (lowered(a[i - 1]) != lowered(b[j - 1]) ? 1 : 0);
      row[j] = std::min({above[j] + 2, row[j - 1] + 2, above[j - 1] + change});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], rows[(i - 2) % 3][j - 2] + 2);
      }
      least = std::min(least, row[j]);
    }
    if (least >= bound) return bound;
  }
  return std::min(rows[a.size() % 3][b.size()], bound);
}

}  // namespace

std::size_t Symbols::slotOf(std::string_view name) const {
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = std::hash<std::string_view>()(name) & mask;
  while (slots_[slot] != kNone && names_[slots_[slot]] != name) slot = (slot + 1) & mask;
  return slot;
}

Symbol Symbols::intern(std::string_view name) {
  Symbol& slot = slots_[slotOf(name)];
  if (slot != kNone) return slot;
  slot = size();
  names_.emplace_back(name);
  if (2 * names_.size() > slots_.size()) {
    slots_.assign(4 * slots_.size(), kNone);
    for (Symbol symbol = 0; symbol < size(); ++symbol) slots_[slotOf(names_[symbol])] = symbol;
  }
  return size() - 1;
}

Symbol Symbols::fresh(const std::string& stem) {
  const Symbol taken = find(stem);
  if (taken == kNone) return intern(stem);
  variants_.resize(size(), 1);
  for (;;) {
    const std::string variant = stem + '_' + std::to_string(++variants_[taken]);
    if (find(variant) == kNone) return intern(variant);
  }
}

Symbol nearest(Symbol name, const std::vector<Symbol>& candidates, const Symbols& symbols) {
  const std::string& wanted = symbols[name];
  if (wanted.size() > kLongestCompared) return kNone;
  Symbol best = kNone;
  std::size_t bound = 2 * std::max<std::size_t>(1, wanted.size() / 3) + 2;
  for (std::size_t i = 0; i < std::min(candidates.size(), kMostCompared); ++i) {
    const std::string& candidate = symbols[candidates[i]];
    if (candidate.size() > kLongestCompared) continue;
    const std::size_t apart = distance(wanted, candidate, bound);
    // Names with nothing in common, such as `P` and `Q`, are no slip for each other.
    if (apart < bound && apart < 2 * std::max(wanted.size(), candidate.size())) {
      best = candidates[i];
      bound = apart;
    }
  }
  return best;
}

}  // namespace racetrack::reader
