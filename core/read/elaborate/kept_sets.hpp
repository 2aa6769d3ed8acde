#pragma once

#include <map>
#include <optional>

#include "read/elaborate/expansion.hpp"
#include "read/elaborate/value.hpp"

namespace racetrack::reader {

// Sets of which the text knows only the size, since the state keeps who is in them. Such a set has either the
// numbers of a pool whose senders are heard, or the others. Whatever would need to know more abandons the
// reading.
class KeptSets {
 public:
  struct Kept {
    Integers pool;
    Symbol senders = kNone;  // The `k` of the first input `k(i in …)`.
    Integers fixed{};        // Those outside the pool.
    bool ofHeard = false;    // If not, it has the unheard.
    std::size_t heard = 0;   // From 1 up, and less than all.
    bool afterRead = false;  // The sender of the input in hand is one of those.
  };

  explicit KeptSets(Expansion& expansion) : expansion_(expansion) {}

  [[nodiscard]] const Kept& of(const Value& value) const { return known_.at(value.stem); }
  // The set as a kept one, if it is what hearing `number` first leaves of the pool, or gathers from it.
  std::optional<Value> afterFirst(const Integers& set, const Integers& pool, Symbol senders,
                                  std::int32_t number);
  // As the equation sees it that it is passed to.
  Value passedOn(const Value& value);
  // One side is kept. `inHand` is the number of the sender that is being read, which was unheard.
  Value combine(Operation operation, const Value& left, const Value& right,
                std::optional<std::int32_t> inHand);

  // Each number must stand for one sender of its own.
  void pair(Symbol senders, std::int32_t number, Symbol sender);
  [[noreturn]] void refuse();

 private:
  Value valueOf(Kept kept);
  Value withOrWithout(Kept kept, const Integers& other, bool with, std::optional<std::int32_t> inHand);

  Expansion& expansion_;
  std::map<Symbol, Kept> known_;
  std::map<std::pair<Symbol, std::int32_t>, Symbol> senders_;
  std::map<std::pair<Symbol, Symbol>, std::int32_t> numbers_;
};

}  // namespace racetrack::reader
