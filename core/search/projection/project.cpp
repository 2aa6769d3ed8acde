#include "search/projection/project.hpp"

#include <algorithm>
#include <map>
#include <stdexcept>

#include "search/projection/flaw_finder.hpp"
#include "search/projection/until_crash.hpp"
#include "search/typing/check.hpp"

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

// Each process keeps its own nodes, since their players differ.
RoleProcesses minimalOf(const ProcessGraph& played, std::vector<Located> network, Budget& budget) {
  std::vector<ProcessId> starts;
  for (const Located& located : network) starts.push_back(located.process);
  auto [processes, image] = minimise<ProcessId>(played, starts, budget);
  std::vector<Participant> owners;
  for (std::uint32_t node = 0; node < processes.size(); ++node) {
    owners.push_back(processes.player(ProcessId{node}));
    processes.setPlayer(ProcessId{node}, {});
  }
  for (Located& located : network) located.process = image[index(located.process)];
  return {std::move(processes), std::move(network), std::move(owners)};
}

// Projects one approximation of the type's live part.
class Projector {
 public:
  Projector(Semantics& protocol, const LiveType& type, Effort effort)
      : lts_(protocol.lts()),
        type_(type),
        effort_(effort),
        subsets_(type, protocol.setup()),
        flaws_(protocol, type, subsets_) {}

  // Nothing if the approximation was too coarse, or the effort too small.
  std::optional<Projected> attempt() {
    for (const Participant participant : inOrderOfAppearance(lts_.setup().session())) {
      const Subsets::Process process = subsets_.project(participant, processes_);
      if (process.dilemma) return proven(flaws_.of(*process.dilemma));
      network_.push_back({participant, process.start});
      if (process.leftWaiting) optional_.emplace(participant, *process.leftWaiting);
    }
    for (bool mended = false;;) {
      std::optional<Projected> verdict = judge(mended);
      if (!mended) return verdict;
    }
  }

 private:
  [[nodiscard]] std::optional<Projected> proven(std::optional<Accepted<Flaw>> flaw) const {
    if (flaw) return std::move(*flaw);
    if (type_.exact) throw std::logic_error("the evidence against a protocol does not replay");
    return std::nullopt;
  }

  // Asks the kernel. If it refuses for want of a mark, that is put in and `mended` is set.
  std::optional<Projected> judge(bool& mended) {
    auto [processes, network, owners] = minimalOf(processes_, network_, lts_.budget());

    mended = false;
    std::optional<Projected> otherwise;
    bool proposed = false;
    const auto typer = [&](Semantics& semantics) -> std::optional<Typing> {
      const Session& session = semantics.setup().session();
      Rules rules(semantics.setup(), session.types.graph, session.type.value(), kRulesOfProjection);
      std::optional<Checked> checked =
          type_.exact ? check(semantics, rules)
                      : attemptCheck(semantics, rules, semantics.lts().initial(), effort_);
      if (checked && !checked->typing)
        otherwise = explain(semantics, rules, checked->refusal.value(), mended);
      proposed = checked && checked->typing;
      return checked ? std::move(checked->typing) : std::nullopt;
    };
    auto implementation = Implementation::accept(lts_, std::move(processes), std::move(network), typer);
    if (!proposed) return otherwise;
    std::vector<LeftWaiting> optional;
    for (const auto& entry : optional_) optional.push_back(entry.second);
    return Projection{sure(std::move(implementation), "the typing of a projection"), std::move(owners),
                      std::move(optional), type_};
  }

  std::optional<Projected> explain(Semantics& semantics, Rules& rules, const Refusal& refusal, bool& mended) {
    std::optional<Accepted<Flaw>> flaw = flaws_.of(refusal, semantics.lts());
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
    ProcessGraph& graph = processes_;
    ProcessId node = std::find_if(network_.begin(), network_.end(), [&](const Located& located) {
                       return located.participant == missing.who;
                     })->process;
    for (const Communication& step : stepsOf(missing.who, run)) node = graph.find(node, step)->next;
    if (graph.direction(node) != Action::Receive || graph.optional(node)) return false;
    graph.setOptional(node, true);
    optional_.emplace(missing.who, LeftWaiting{missing.who, LeftWaiting::Cause::DeadBranch, missing.step});
    return true;
  }

  // One who has finished occurs below the branch, so the way to it leaves the live branches somewhere.
  [[nodiscard]] DeadBranchInTheWay deadBranch(Trace run, const Violation& violation) const {
    if (violation.fault == Fault::MissingPlayer) return {std::move(run), violation.step, violation.who, true};
    const TypeGraph& graph = lts_.setup().session().types.graph;
    const TypeId below = graph.find(TypeRun(lts_, run).last().type, violation.step)->next;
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
  ProcessGraph processes_;
  std::vector<Located> network_;
  std::map<Participant, LeftWaiting> optional_;
};

}  // namespace

std::optional<RoleProcesses> projectUntilCrash(Semantics& protocol) {
  const Session& session = protocol.setup().session();
  Budget& budget = protocol.lts().budget();
  ProcessGraph processes;
  std::vector<Located> network;
  for (const Participant role : inOrderOfAppearance(session)) {
    LiveType type{session.types.graph, session.type.value()};
    for (std::uint32_t node = 1; node < type.graph.size(); ++node) {
      budget.tick();
      for (Branch<TypeId>& branch : type.graph.branches(TypeId{node})) {
        if (type.graph.player(TypeId{node}) == role && branch.sends() &&
            session.names[branch.label] == "crash")
          branch.next = {};
      }
    }
    try {
      const Subsets::Process process = Subsets(type, protocol.setup()).project(role, processes);
      if (process.dilemma) return std::nullopt;
      network.push_back({role, process.start});
    } catch (const TooManySubsets&) {
      throw LimitReached(Resource::States);
    }
  }
  return minimalOf(processes, std::move(network), budget);
}

Projected project(Semantics& protocol) {
  const Lts& lts = protocol.lts();
  const Session& session = lts.setup().session();
  const TypeGraph& graph = session.types.graph;
  std::uint32_t longest = 8 + size32(session.queue);
  const Effort first = Effort::forSize(graph.size() + graph.branchCount() + session.queue.size());
  return untilSettled(first, [&](Effort effort) -> std::optional<Projected> {
    const LiveType type = liveType(lts, longest, effort.times(4).allow(lts.budget()));
    longest = std::min(2 * longest, kNone / 4);
    try {
      return Projector(protocol, type, effort).attempt();
    } catch (const TooManySubsets& limit) {
      return limit;
    }
  });
}

}  // namespace racetrack
