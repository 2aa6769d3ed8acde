#include "kernel/typing/rules.hpp"

#include <algorithm>
#include <iterator>

#include "kernel/typing/waking.hpp"
#include "semantics/waiting.hpp"

namespace racetrack {
namespace {

// End: nobody is busy and the queue is empty.
void checkEnd(const Lts& lts, const State& state, Instance& instance) {
  if (const auto who = lts.firstBusy(state)) {
    instance.violations.push_back({.premise = Premise::End, .fault = Fault::Unfinished, .who = *who});
  } else if (state.queue != Queue{}) {
    const Message left = lts.head(state.queue, lts.occupied(state.queue).front());
    instance.violations.push_back({.premise = Premise::End, .fault = Fault::LeftOver, .message = left});
  }
}

bool fails(const Instance& instance, Premise premise) {
  return std::any_of(instance.violations.begin(), instance.violations.end(),
                     [premise](const Violation& violation) { return violation.premise == premise; });
}

}  // namespace

Rules::Rules(Setup& setup, const TypeGraph& graph, TypeId root, Switches switches)
    : setup_(&setup),
      graph_(&graph),
      root_(root),
      switches_(switches),
      players_(graph, setup.participantSets(), setup.budget()) {}

Instance Rules::apply(const Lts& lts, const Node& judgement) {
  const TypeId type{judgement.tag};
  const State& state = judgement.state;
  const Participant p = graph_->player(type);
  Instance instance;
  if (graph_->direction(type) == Action::End) {
    checkEnd(lts, state, instance);
    return instance;
  }
  if (lts.direction(state, p) != graph_->direction(type)) {
    instance.violations.push_back({.premise = Premise::Shape, .fault = Fault::OtherShape, .who = p});
  } else {
    checkBranches(lts, type, state, instance);
    if (graph_->direction(type) == Action::Receive) checkInput(lts, type, state, instance);
  }
  checkPlayers(lts, type, state, instance);
  if (setup_->hasOptionalInputs() && !switches_.fair) checkDepths(lts, type, state, instance);
  return instance;
}

// `bounded` with marks: as in the paper for whoever has no mark ahead, and a finite depth for whoever is
// busy.
void Rules::checkDepths(const Lts& lts, TypeId type, const State& state, Instance& instance) {
  const auto unmarked = [&](Participant p) { return !setup_->ahead().mayIdle(lts.process(state, p)); };
  if (const auto who = players_.avoidable(type, [&](Participant p) { return lts.busy(state, p); })) {
    instance.violations.push_back(
        {.premise = Premise::Bounded, .fault = Fault::BusyAndAvoidable, .who = *who});
  } else if (const auto other = players_.avoidableBelow(type, unmarked)) {
    instance.violations.push_back(
        {.premise = Premise::Bounded, .fault = Fault::UnmarkedAndAvoidable, .who = *other});
  }
}

// Out and In: Players(Gi) \ {p} = Players(N) for every branch, dead ones too. The idle may be left out.
void Rules::checkPlayers(const Lts& lts, TypeId type, const State& state, Instance& instance) const {
  SharedSets<Participant>& sets = setup_->participantSets();
  const Participant p = graph_->player(type);
  const SetId network = sets.with(state.unfinished, p);
  for (const auto& branch : graph_->branches(type)) {
    setup_->budget().keepTime();
    const SetId players = sets.with(players_.of(branch.next), p);
    if (players == network) continue;
    const std::optional<Participant> missing =
        sets.find(network, players, [&](Participant q) { return lts.busy(state, q); });
    const std::optional<Participant> extra = sets.first(players, network);
    if (!missing && !extra) continue;
    instance.violations.push_back({.premise = Premise::Players,
                                   .fault = missing ? Fault::MissingPlayer : Fault::ExtraPlayer,
                                   .who = missing ? *missing : *extra,
                                   .step = branch.by(p)});
    return;
  }
}

// Out: type and process have the same branches. In: they have the same live ones. Each gives a judgement.
void Rules::checkBranches(const Lts& lts, TypeId type, const State& state, Instance& instance) const {
  const Participant p = graph_->player(type);
  const auto differ = [&](Fault fault, const Communication& step) {
    if (fails(instance, Premise::Branches)) return;
    instance.violations.push_back({.premise = Premise::Branches, .fault = fault, .who = p, .step = step});
  };
  const std::vector<Move> moves = lts.moves(state, p);
  auto move = moves.begin();
  lts.forEachLive(state.queue, *graph_, type, p, [&](const Communication& step, TypeId next) {
    for (; move != moves.end() && move->step < step; ++move) differ(Fault::OnlyInProcess, move->step);
    if (move == moves.end() || move->step != step) return differ(Fault::OnlyInType, step);
    instance.premises.push_back({step, {index(next), lts.after(state, *move++)}});
  });
  if (move != moves.end()) differ(Fault::OnlyInProcess, move->step);
}

// In: J is not empty, and no dead branch of the type or of the process may wake.
void Rules::checkInput(const Lts& lts, TypeId type, const State& state, Instance& instance) {
  const Participant p = graph_->player(type);
  const Readiness ofType = readiness(lts, state.queue, *graph_, type, p);
  const Readiness ofProcess = readiness(lts, state, p);
  if (!ofType.surelyLive && !fails(instance, Premise::Branches)) {
    instance.violations.push_back({.premise = Premise::Branches, .fault = Fault::NothingLive, .who = p});
  }
  std::set_union(ofType.watched.begin(), ofType.watched.end(), ofProcess.watched.begin(),
                 ofProcess.watched.end(), std::back_inserter(instance.watched));
  if (instance.watched.empty() || instance.premises.empty()) return;
  std::vector<Message> messages = threats(switches_.races, lts, state.queue, instance.watched);
  if (switches_.races == Races::Stable) {
    instance.waking = wakingWhileStill(lts, state, p, std::move(messages));
  } else {
    checkInactive(messages, instance);
  }
}

// ι(Gj, M) for every live branch j.
void Rules::checkInactive(const std::vector<Message>& threats, Instance& instance) {
  if (!outputs_) outputs_.emplace(*graph_, setup_->budget());
  for (const auto& [read, premise] : instance.premises) {
    for (const Message& message : threatsAfter(read, threats)) {
      setup_->budget().keepTime();
      if (!outputs_->sends(TypeId{premise.tag}, message)) continue;
      instance.violations.push_back({.premise = Premise::Inactive,
                                     .fault = Fault::Active,
                                     .who = read.player,
                                     .step = read,
                                     .message = message});
      return;
    }
  }
}

}  // namespace racetrack
