#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/ids.hpp"

namespace racetrack::reader {

// The number of a name, whatever it names, or `kNone`.
using Symbol = std::uint32_t;

// Numbers names in the order they are first met.
class Symbols {
 public:
  Symbol intern(std::string_view name);
  [[nodiscard]] Symbol find(std::string_view name) const { return slots_[slotOf(name)]; }
  // Interns `stem`, or else the first of `stem_2`, `stem_3`, … that is new.
  Symbol fresh(const std::string& stem);

  [[nodiscard]] const std::string& operator[](Symbol symbol) const { return names_[symbol]; }
  [[nodiscard]] std::uint32_t size() const { return size32(names_); }

 private:
  [[nodiscard]] std::size_t slotOf(std::string_view name) const;

  std::vector<std::string> names_;
  std::vector<Symbol> slots_ = std::vector<Symbol>(64, kNone);
  std::vector<std::uint32_t> variants_;  // By stem: how many `fresh` has tried.
};

inline bool isNumeral(std::string_view name) {
  return name.find_first_not_of("0123456789") == std::string_view::npos;
}

// The candidate that `name` is most likely a slip for, or `kNone`.
Symbol nearest(Symbol name, const std::vector<Symbol>& candidates, const Symbols& symbols);

}  // namespace racetrack::reader
