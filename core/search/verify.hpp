#pragma once

#include <optional>
#include <vector>

#include "search/freedom_proof.hpp"
#include "search/lock.hpp"

namespace racetrack {

enum class Method : std::uint8_t { Any, ReducedSearch, PlainSearch };
constexpr auto namesOf(Method /*any*/) { return enumNames("auto", "reduced", "plain"); }

struct Verified {
  std::optional<Accepted<Lock>> lock;
  std::optional<Accepted<Orphan>> orphan;  // Only under `noOrphans`, and if there is no lock.
  bool byTyping = false;                   // Under the rules asked for.
  // If there is neither: one for the whole session, or one for each of `independentGroups`.
  std::vector<FreedomProof> proofs{};
};

// Decides lock-freedom, and then under `noOrphans` whether every message can be read; or runs out of budget.
// Groups of participants that never talk are taken one by one.
Verified verify(Semantics& semantics, Switches switches, Method method);

// Lock-freedom alone. Nothing if so many rounds do not settle it.
std::optional<Verified> verifyBriefly(Semantics& semantics, std::uint32_t rounds);

}  // namespace racetrack
