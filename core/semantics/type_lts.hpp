#pragma once

#include <optional>
#include <vector>

#include "semantics/lts.hpp"
#include "semantics/players.hpp"

namespace racetrack {

struct Configuration {
  TypeId type{};
  Queue queue{};
};

// docs/rules.md says why Rule Inside-In cannot be taken as printed. The printed forms serve experiments.
enum class InsideIn : std::uint8_t { Repaired, PremiseAsPrinted, ConditionAsPrinted };

// Rules Top-Out, Top-In, Inside-Out and Inside-In, for the session's own type, over single queues.
class TypeLts {
 public:
  // Under `fair` a step may have an infinite derivation, if a Top rule can be reached from each of its nodes.
  explicit TypeLts(const Lts& lts, InsideIn insideIn = InsideIn::Repaired, bool fair = false);
  TypeLts(const TypeLts&) = delete;
  TypeLts& operator=(const TypeLts&) = delete;

  // The session's type graph, with the same ids, and the nodes that steps have made.
  [[nodiscard]] const TypeGraph& graph() const { return graph_; }
  [[nodiscard]] bool bounded(TypeId type) const { return players_.bounded(type); }
  [[nodiscard]] Configuration initial() const;

  // By the paper's rules only a bounded type moves. With marks, or under `fair`, others can fit a session
  // too.
  [[nodiscard]] bool moves(TypeId type) const {
    return fair_ || lts_->setup().hasOptionalInputs() || bounded(type);
  }

  struct Stepped {
    std::optional<Configuration> next{};
    bool open = false;  // The derivation met ever new queues, so the next type may not be regular.
  };
  Stepped attempt(const Configuration& from, const Communication& step);
  std::optional<Configuration> take(const Configuration& from, const Communication& step) {
    return attempt(from, step).next;
  }

  // Both are sorted.
  struct Enabled {
    std::vector<Communication> steps;
    std::vector<Communication> open;
  };
  Enabled enabled(const Configuration& from);

  // The path along each first live branch, until every player has moved or an input has no live branch.
  // In a typed session it is a run, in which p moves within depth(G, p) steps.
  [[nodiscard]] Trace livePath(Configuration from) const;

 private:
  struct Premise {
    Communication step;
    Configuration configuration;
  };
  [[nodiscard]] std::vector<Premise> topSteps(const Configuration& from) const;
  [[nodiscard]] std::optional<TypeId> top(const Configuration& from, const Communication& step) const;
  [[nodiscard]] std::optional<std::vector<Premise>> inside(const Configuration& from,
                                                           const Communication& step) const;
  [[nodiscard]] std::vector<Branch<TypeId>> concluded(TypeId choice, const std::vector<Premise>& premises,
                                                      const Memo<2>& results) const;
  TypeId conclude(TypeId choice, const std::vector<Premise>& premises, const Memo<2>& results);
  std::optional<Configuration> takeInBounded(const Configuration& from, const Communication& step);

  // The configurations that a step's derivation meets in a type that is not bounded, if it has one.
  struct Descent {
    std::vector<Configuration> nodes{};
    bool open = false;
  };
  [[nodiscard]] Descent descend(const Configuration& from, const Communication& step) const;
  TypeId tieUp(const std::vector<Configuration>& nodes, const Communication& step);
  [[nodiscard]] std::vector<Communication> candidates(const Configuration& from) const;
  void noteSignatures();
  std::uint32_t signature(Participant player, std::span<const Branch<TypeId>> branches);

  const Lts* lts_;
  InsideIn insideIn_;
  bool fair_;
  TypeGraph graph_;
  Players players_;
  InternTable<4> signatures_;
  Memo<1> bySignature_;  // Keeps the graph minimal as it grows.
};

}  // namespace racetrack
