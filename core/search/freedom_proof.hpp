#pragma once

#include <variant>

#include "kernel/invariant.hpp"
#include "kernel/progress.hpp"
#include "kernel/typing.hpp"

namespace racetrack {

// A type, with the certificate that it fits.
struct FittingType {
  TypeGraph graph;
  TypeId type{};
  Switches switches;
  Certificate certificate;
};

enum class Way : std::uint8_t { Type, ReducedSearch, SetsOfQueues, Diagram, PlainSearch };
constexpr auto namesOf(Way /*any*/) {
  return enumNames("type", "reduced-search", "sets-of-queues", "decision-diagram", "plain-search");
}

// Why nobody can be locked from `start`, as the plain data that the kernel has accepted. The plain search
// leaves none.
struct FreedomProof {
  State start;
  Way way = Way::PlainSearch;
  std::variant<std::monostate, FittingType, Schedule, Invariant> certificate;
};

inline FreedomProof proofBy(const Typing& typing, const State& start) {
  return {start, Way::Type,
          FittingType{typing.graph(), typing.type(), typing.switches(), typing.certificate()}};
}

}  // namespace racetrack
