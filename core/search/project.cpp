#include "search/project.hpp"

#include <algorithm>
#include <stdexcept>

#include "search/check.hpp"
#include "search/flaw_finder.hpp"
#include "terms/canonical.hpp"

namespace racetrack {
namespace {

std::vector<Participant> inOrderOfAppearance(const Session& session) {
  const TypeGraph& graph = session.types.graph;
  std::vector<Participant> order;
  std::vector<bool> met(session.names.participants.size());
  const auto meet = [&](Participant participant) {
    if (!met[index(participant)]) order.push_back(participant);
    met[index(participant)] = true;
  };
  for (std::uint32_t node = 1; node < graph.size(); ++node) {
    meet(graph.player(TypeId{node}));
    for (const auto& branch : graph.branches(TypeId{node})) meet(branch.peer);
  }
  for (std::uint32_t participant = 0; participant < met.size(); ++participant) meet(Participant{participant});
  return order;
}

// Projects one approximation of the type's live part.
class Projector {
 public:
  Projector(const Lts& lts, const LiveType& type, Effort effort)
      : lts_(lts), type_(type), effort_(effort), subsets_(type, lts.model()), flaws_(lts, type, subsets_) {}

  // Nothing if the approximation was too coarse, or the effort too small.
  std::optional<Projected> attempt() {
    for (const Participant participant : inOrderOfAppearance(lts_.model().session())) {
      const Subsets::Process process = subsets_.project(participant, found_.processes);
      if (process.dilemma) return proven(flaws_.of(*process.dilemma));
      found_.network.push_back({participant, process.start});
      if (process.leftWaiting) found_.optional.push_back(*process.leftWaiting);
    }
    for (bool mended = false;;) {
      std::optional<Projected> verdict = judge(mended);
      if (!mended) return verdict;
    }
  }

 private:
  [[nodiscard]] std::optional<Projected> proven(std::optional<ProvenFlaw> flaw) const {
    if (flaw) return std::move(*flaw);
    if (type_.exact) throw std::logic_error("the evidence against a protocol does not replay");
    return std::nullopt;
  }

  // Each process keeps its own nodes, since their players differ.
  [[nodiscard]] Projection minimal() const {
    Projection result{{}, {}, found_.network, {}, type_};
    std::vector<ProcessId> starts;
    for (const Located& located : found_.network) starts.push_back(located.process);
    Minimal<ProcessId> minimal = minimise<ProcessId>(found_.processes, starts, lts_.budget());
    result.processes = std::move(minimal.graph);
    for (std::uint32_t node = 0; node < result.processes.size(); ++node) {
      result.owners.push_back(result.processes.player(ProcessId{node}));
      result.processes.setPlayer(ProcessId{node}, {});
    }
    for (Located& located : result.network) located.process = minimal.image[index(located.process)];
    std::vector<const LeftWaiting*> first(lts_.model().participantCount());
    for (auto left = found_.optional.rbegin(); left != found_.optional.rend(); ++left)
      first[index(left->participant)] = &*left;
    for (const LeftWaiting* left : first) {
      if (left != nullptr) result.optional.push_back(*left);
    }
    return result;
  }

  // Asks the kernel. If it refuses for want of a mark, that is put in and `mended` is set.
  std::optional<Projected> judge(bool& mended) {
    mended = false;
    Projection projection = minimal();
    Session session = lts_.model().session();
    session.processes = {projection.processes, {}};
    session.network = projection.network;
    Semantics semantics(session, lts_.budget());
    const Session& canonical = semantics.model().session();
    Rules rules(semantics.model(), canonical.types.graph, canonical.type.value(), kRulesOfProjection);
    const std::optional<Checked> checked =
        type_.exact ? check(semantics, rules)
                    : attemptCheck(semantics, rules, semantics.lts().initial(), effort_);
    if (!checked) return std::nullopt;
    if (checked->typing) return projection;

    const Refusal& refusal = checked->refusal.value();
    std::optional<ProvenFlaw> flaw = flaws_.of(refusal, semantics.lts());
    const auto players =
        std::find_if(refusal.violations().begin(), refusal.violations().end(),
                     [](const Violation& violation) { return violation.premise == Premise::Players; });
    if (flaw || players == refusal.violations().end()) return proven(std::move(flaw));
    mended = players->fault == Fault::MissingPlayer && mark(refusal.evidence().trace, *players);
    if (mended) return std::nullopt;

    // Something else may be wrong too, and settle it.
    const auto other = DerivationSearch(semantics, rules, semantics.lts().initial(), Premise::Players)
                           .attempt(effort_.next());
    if (other.refusal) flaw = flaws_.of(*other.refusal, semantics.lts());
    if (flaw) return std::move(*flaw);
    constexpr std::uint32_t kRoundsToRefine = 3;
    if (!type_.exact && effort_.round < kRoundsToRefine) return std::nullopt;
    return deadBranch(refusal.evidence().trace, *players);
  }

  bool mark(const Trace& run, const Violation& missing) {
    ProcessGraph& graph = found_.processes;
    ProcessId node = std::find_if(found_.network.begin(), found_.network.end(), [&](const Located& located) {
                       return located.participant == missing.who;
                     })->process;
    for (const Communication& step : stepsOf(missing.who, run))
      node = graph.find(node, step.peer, step.label)->next;
    if (graph.action(node) != Action::Receive || graph.optional(node)) return false;
    graph.setOptional(node, true);
    found_.optional.push_back({missing.who, LeftWaiting::Cause::DeadBranch, missing.step});
    return true;
  }

  // One who has finished occurs below the branch, so the way to it leaves the live branches somewhere.
  [[nodiscard]] DeadBranchInTheWay deadBranch(Trace run, const Violation& violation) const {
    if (violation.fault == Fault::MissingPlayer) return {std::move(run), violation.step, violation.who, true};
    const TypeGraph& graph = lts_.model().session().types.graph;
    const TypeId below =
        graph.find(TypeRun(lts_, run).last().type, violation.step.peer, violation.step.label)->next;
    const auto plays = [&](TypeId node) { return node != TypeId{} && graph.player(node) == violation.who; };
    const Trace rest = pathSeenAs({graph, below}, violation.who, {}, plays, lts_.budget()).value();
    run.push_back(violation.step);
    run.insert(run.end(), rest.begin(), rest.end());
    const std::size_t live = TypeRun(lts_, run).taken();
    const Communication branch = run.at(live);
    run.resize(live);
    return {std::move(run), branch, violation.who};
  }

  const Lts& lts_;
  const LiveType& type_;
  Effort effort_;
  Subsets subsets_;
  FlawFinder flaws_;
  Projection found_;
};

}  // namespace

Projected project(const Lts& lts) {
  const Session& session = lts.model().session();
  const TypeGraph& graph = session.types.graph;
  std::uint32_t longest = 8 + size32(session.queue);
  for (Effort effort = Effort::forSize(graph.size() + graph.branchCount() + session.queue.size());;
       effort = effort.next()) {
    const LiveType type = liveType(lts, longest, effort.times(4).allow(lts.budget()));
    try {
      if (auto verdict = Projector(lts, type, effort).attempt()) return std::move(*verdict);
    } catch (const TooManySubsets& limit) {
      return limit;
    }
    longest = std::min(2 * longest, kNone / 4);
  }
}

}  // namespace racetrack
