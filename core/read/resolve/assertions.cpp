#include "read/resolve/assertions.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "read/resolve/models.hpp"

namespace racetrack::reader {
namespace {

class AssertionResolver {
 public:
  AssertionResolver(const Tree& tree, Document& document, Report& report, Budget& budget)
      : tree_(tree),
        document_(document),
        session_(document.session),
        modelling_(session_.modelling),
        report_(report),
        budget_(budget) {}

  void addArrivals(const Numbering& numbering) {
    modelling_.arrivals.resize(Modelling::kCrashed + 1);
    document_.places.arrivals.resize(Modelling::kCrashed + 1);
    for (std::size_t branch = 0; branch < numbering.continuations.size(); ++branch)
      modelling_.arrivalOfBranch.push_back(
          arrivalAt(numbering.continuations[branch], numbering.hearings[branch]));
    for (const std::uint32_t term : numbering.starts)
      modelling_.arrivalAtStart.push_back(arrivalAt(term, Hearing::None));
    for (const auto& [equation, arguments, span] : tree_.declared.places) {
      std::string& name = modelling_.places.emplace_back(tree_.symbols[equation]);
      for (std::size_t at = 0; arguments && at < arguments->size(); ++at)
        (name += at == 0 ? "(" : ", ") += (*arguments)[at];
      if (arguments) name += ')';
    }
  }

  void add(const Declared::Asserted& asserted) {
    span_ = asserted.span;
    if (session_.network.empty()) member(kNone);
    Formula& formula = modelling_.assertions.emplace_back(asserted.assertion).formula;
    document_.places.assertions.push_back(span_);
    document_.places.assertionCopies.push_back(asserted.copy);
    std::map<Symbol, std::pair<bool, Formula::Part>> entered;  // By equation.
    for (Formula::Part& part : formula.parts) {
      budget_.tick();
      if (part.isAboutParticipant()) part.first = index(member(part.first));
      if (part.kind == Formula::Kind::Counted)
        part.first = counterFor(tree_.declared.steps[part.first], part.least);
      if (part.kind == Formula::Kind::Crashed) checkMayCrash(Participant{part.first});
      if (part.kind != Formula::Kind::At) continue;
      bool& ever = entered.emplace(tree_.declared.places[part.second].equation, std::pair(false, part))
                       .first->second.first;
      ever = ever || textOf(Participant{part.first}).places.count(part.second) > 0;
    }
    for (Formula::Length& length : formula.lengths) resolve(length);
    for (const auto& [equation, found] : entered) {
      if (found.first || report_.has("never-entered", span_)) continue;
      report_.warning("never-entered", span_,
                      "with these values " + nameOf(Participant{found.second.first}) + " never enters " +
                          inBackticks(modelling_.places[found.second.second]) +
                          ", except perhaps as a branch of a choice, so it is never at it");
    }
  }

 private:
  // What occurs in a participant's process, whether or not a run gets there.
  struct Text {
    std::set<std::tuple<Action, Participant, Label>> branches;
    std::set<std::uint32_t> places;
  };

  // Through the names that the term enters, one after another.
  std::uint32_t arrivalAt(std::uint32_t at, Hearing hearing) {
    Arrival arrival{.hearing = hearing};
    for (; at != kNone && tree_.terms[at].shape == Shape::Name;
         at = tree_.definitions[tree_.terms[at].definition].body) {
      budget_.tick();
      const auto found = tree_.declared.placesOfDefinition.find(tree_.terms[at].definition);
      if (found != tree_.declared.placesOfDefinition.end())
        arrival.places.insert(arrival.places.end(), found->second.begin(), found->second.end());
    }
    const Term term = at == kNone ? Term{} : tree_.terms[at];
    const bool stops = term.gathered == Gathered::OutOfRange;
    if (!stops && arrival.places.empty() && hearing == Hearing::None) return 0;
    std::sort(arrival.places.begin(), arrival.places.end());
    if (stops) arrival.outOfRange = tree_.symbols[term.label];
    const auto [known, fresh] = arrivalNumbers_.emplace(
        std::tuple(arrival.places, stops ? at : kNone, hearing), size32(modelling_.arrivals));
    if (fresh) {
      modelling_.arrivals.push_back(std::move(arrival));
      document_.places.arrivals.push_back(stops ? term.span : Span{});
    }
    return known->second;
  }

  const Text& textOf(Participant participant) {
    const auto [known, fresh] = texts_.emplace(participant, Text{});
    Text& text = known->second;
    const auto arrive = [&](std::uint32_t arrival) {
      text.places.insert(modelling_.arrivals[arrival].places.begin(),
                         modelling_.arrivals[arrival].places.end());
    };
    const ProcessGraph& graph = session_.processes.graph;
    for (std::size_t at = 0; fresh && at < session_.network.size(); ++at) {
      if (session_.network[at].participant != participant) continue;
      arrive(modelling_.arrivalAtStart[at]);
      forEachBranch(graph, session_.network[at].process, budget_,
                    [&](ProcessId, const Branch<ProcessId>& branch) {
                      text.branches.emplace(branch.action, branch.peer, branch.label);
                      arrive(modelling_.arrivalOfBranch[graph.numberOf(branch)]);
                    });
    }
    return text;
  }

  Participant member(Symbol name) {
    const auto known = members_.find(name);
    return known != members_.end() ? known->second
                                   : members_[name] = memberNamed(name, span_, tree_, session_, report_);
  }

  [[nodiscard]] std::string nameOf(Participant participant) const {
    return inBackticks(session_.names[participant]);
  }

  void checkMayCrash(Participant participant) {
    if (modelling_.canCrash(participant) || report_.has("never-crashes", span_)) return;
    report_.warning("never-crashes", span_,
                    nameOf(participant) + " never crashes, since no `may crash` names it");
  }

  Communication stepOf(const Declared::Step& written) {
    const Participant player = member(written.player);
    if (written.action == Action::Crash) {
      checkMayCrash(player);
      return {player, Action::Crash};
    }
    const bool timeout = written.action == Action::Timeout;
    const Participant peer = timeout ? Participant{} : member(written.peer);
    std::vector<Symbol> labels;
    for (const auto& [action, other, label] : textOf(player).branches) {
      const Action spelled =
          action == Action::Detect || action == Action::Overlook ? Action::Receive : action;
      if (spelled != written.action || other != peer) continue;
      if (timeout) return {player, Action::Timeout};
      if (session_.names[label] == tree_.symbols[written.label])
        return {player, action == Action::Overlook ? Action::Detect : action, peer, label};
      labels.push_back(tree_.symbols.find(session_.names[label]));
    }
    if (timeout) report_.fatal("unknown-step", span_, nameOf(player) + " has no timeout to count");
    const Symbol near = nearest(written.label, labels, tree_.symbols);
    report_.fatal("unknown-step", span_,
                  nameOf(player) + (written.action == Action::Send ? " never sends " : " never reads ") +
                      inBackticks(tree_.symbols[written.label]) +
                      (written.action == Action::Send ? " to " : " from ") + nameOf(peer) +
                      (near == kNone ? "" : "; did you mean " + inBackticks(tree_.symbols[near]) + "?"));
  }

  std::uint32_t counterFor(const Declared::Step& written, std::int64_t least) {
    const Communication step = stepOf(written);
    std::vector<Counter>& counters = modelling_.counters;
    auto counter = std::find_if(counters.begin(), counters.end(),
                                [&](const Counter& each) { return each.step == step; });
    if (counter == counters.end()) counter = counters.insert(counter, {step});
    counter->most =
        std::max(counter->most, static_cast<std::uint32_t>(std::min<std::int64_t>(least, kNone - 1)));
    return static_cast<std::uint32_t>(counter - counters.begin());
  }

  void resolve(Formula::Length& length) {
    length.sender = member(index(length.sender));
    length.receiver = member(index(length.receiver));
    const auto has = [&](Participant player, Action action, Participant peer) {
      const auto& branches = textOf(player).branches;
      const auto first = branches.lower_bound({action, peer, Label{}});
      return first != branches.end() && std::get<0>(*first) == action && std::get<1>(*first) == peer;
    };
    const auto isQueued = [&](const Message& message) {
      return message.sender == length.sender && message.receiver == length.receiver;
    };
    if (has(length.sender, Action::Send, length.receiver) ||
        has(length.receiver, Action::Receive, length.sender) ||
        std::any_of(session_.queue.begin(), session_.queue.end(), isQueued))
      return;
    if (report_.has("unused-channel", span_)) return;
    report_.warning("unused-channel", span_,
                    nameOf(length.sender) + " never sends to " + nameOf(length.receiver) +
                        ", so that channel is always empty");
  }

  const Tree& tree_;
  Document& document_;
  Session& session_;
  Modelling& modelling_;
  Report& report_;
  Budget& budget_;
  Span span_{};  // Of the assertion in hand.
  std::map<std::tuple<std::vector<std::uint32_t>, std::uint32_t, Hearing>, std::uint32_t> arrivalNumbers_;
  std::map<Participant, Text> texts_;
  std::map<Symbol, Participant> members_;
};

}  // namespace

void resolveAssertions(const Tree& tree, const Numbering& numbering, Document& document, Report& report,
                       Budget& budget) {
  if (!document.session.modelling.isModel && tree.declared.assertions.empty()) return;
  AssertionResolver resolver(tree, document, report, budget);
  resolver.addArrivals(numbering);
  for (const Declared::Asserted& asserted : tree.declared.assertions) resolver.add(asserted);
}

}  // namespace racetrack::reader
