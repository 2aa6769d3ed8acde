#include "explain/assertions.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "explain/english.hpp"

namespace racetrack {
namespace {

constexpr std::size_t kMostDescribed = 12;

std::string after(const Trace& run) {
  return run.empty() ? "at the start" : "after " + counted(run.size(), "step");
}

// Where not all can be described, those who are at a place that few others are at tell the most.
std::vector<Participant> withTheOddFirst(const Lts& lts, const State& state,
                                         const std::set<Participant>& named) {
  std::vector<Participant> all(named.begin(), named.end());
  if (all.size() <= kMostDescribed) return all;
  std::map<std::uint32_t, std::uint32_t> alike;
  for (const Participant who : all) ++alike[lts.arrival(state, who)];
  std::stable_sort(all.begin(), all.end(), [&](Participant a, Participant b) {
    return alike[lts.arrival(state, a)] < alike[lts.arrival(state, b)];
  });
  return all;
}

std::string standingOf(const View& view, const Lts& lts, const Formula& formula, const State& state,
                       Participant who) {
  if (lts.crashed(state, who)) return view(who) + " has crashed";
  const Modelling& modelling = lts.setup().modelling();
  const std::vector<std::uint32_t>& entered = modelling.arrivals[lts.arrival(state, who)].places;
  std::set<std::string> at;
  std::set<std::string> notAt;
  for (const Formula::Part& part : formula.parts) {
    if (part.kind != Formula::Kind::At || Participant{part.first} != who) continue;
    (std::binary_search(entered.begin(), entered.end(), part.second) ? at : notAt)
        .insert(backticked(modelling.places[part.second]));
  }
  if (!at.empty()) return view(who) + " is at " + listed({at.begin(), at.end()}, "and");
  const std::string elsewhere = notAt.empty() ? "" : "not at " + listed({notAt.begin(), notAt.end()}, "or");
  if (lts.outOfRange(state, who)) return view(who) + " has stopped";
  if (lts.finished(state, who))
    return view(who) + " has finished" + (notAt.empty() ? "" : ", and is " + elsewhere);
  return view(who) + (notAt.empty() ? " has not finished" : " is " + elsewhere);
}

}  // namespace

std::vector<Participant> participantsOf(const Formula& formula, const Modelling& modelling) {
  std::set<Participant> all;
  for (const Formula::Part& part : formula.parts) {
    if (part.isAboutParticipant()) all.insert(Participant{part.first});
    if (part.kind != Formula::Kind::Counted) continue;
    const Communication& step = modelling.counters[part.first].step;
    all.insert(step.player);
    if (step.usesChannel()) all.insert(step.peer);
  }
  for (const Formula::Length& length : formula.lengths) all.insert({length.sender, length.receiver});
  return {all.begin(), all.end()};
}

std::string aboutAssertion(const Assertion& assertion, const Assertions::Judgement& judgement,
                           bool hasFailures, const Coverage& coverage) {
  using Kind = Assertion::Kind;
  const Kind kind = assertion.kind;
  const std::string run = hasFailures ? "run without further failures" : "run";
  if (!judgement.holds)
    return kind == Kind::Possibly ? "No such state was found so far." : aboutCoverage(coverage);
  if (judgement.run == nullptr) {
    if (kind == Kind::Finally)
      return "It is true at every end, and from every state some " + run + " gets to one.";
    if (kind == Kind::AlwaysPossibly) return "From every reachable state, some " + run + " makes it true.";
    return kind == Kind::Always ? "It is true in every reachable state."
                                : "It is true in no reachable state.";
  }
  const std::string when = after(*judgement.run);
  if (judgement.cutOff)
    return capitalised(when) + ", no " + run +
           (kind == Kind::Finally ? " comes to an end." : " makes it true.");
  if (kind == Kind::Finally) return "A run ends " + when + ", and it is false there.";
  if (kind == Kind::Never) return "What it rules out happens " + when + ".";
  return (kind == Kind::Always ? "It is false " : "It is true ") + when + ".";
}

std::string whyVacuous(const Assertions& assertions, std::size_t assertion) {
  const Queries::OfAssertion& own = assertions.queries().assertions[assertion];
  if (own.left == kNone || assertions.judge(assertion).holds != true) return "";
  const bool left = assertions.findingOf(own.left).impossible;
  const bool right = assertions.findingOf(own.right).impossible;
  if (!left && !right) return "";
  return std::string("It holds only because ") +
         (left && right ? "neither side of its `and` is ever true"
          : left        ? "what stands before its `and` is never true"
                        : "what stands after its `and` is never true") +
         ", so it may say less than you mean.";
}

std::vector<std::string> aboutState(const View& view, const Lts& lts, const Formula& formula,
                                    const State& state) {
  std::vector<std::string> facts;
  const auto add = [&](const std::string& fact) {
    if (facts.size() < kMostDescribed && std::find(facts.begin(), facts.end(), fact) == facts.end())
      facts.push_back(fact);
  };
  std::set<Participant> named;
  for (const Formula::Part& part : formula.parts) {
    if (part.isAboutParticipant()) named.insert(Participant{part.first});
    if (part.kind != Formula::Kind::Counted) continue;
    const Counter& counter = lts.setup().modelling().counters[part.first];
    const std::uint32_t count = lts.count(state, part.first);
    add(view(counter.step) + " was taken " + (count == counter.most ? "at least " : "") +
        counted(count, "time"));
  }
  for (const Formula::Length& length : formula.lengths) {
    if (!lts.setup().hasChannel({length.receiver, length.sender})) continue;
    add("the channel from " + view(length.sender) + " to " + view(length.receiver) + " holds " +
        counted(lts.contents().shortest(lts.content(state.queue, length.sender, length.receiver)),
                "message"));
  }
  for (const Participant who : withTheOddFirst(lts, state, named)) {
    if (facts.size() < kMostDescribed) add(standingOf(view, lts, formula, state, who));
  }
  if (facts.empty()) return {};
  std::string sentence = "There, ";
  for (const std::string& fact : facts) sentence += (&fact == facts.data() ? "" : "; ") + fact;
  return {sentence + (facts.size() == kMostDescribed ? "; and so on." : ".")};
}

std::string aboutViolated(std::uint32_t line, std::size_t failing) {
  return "The assertion on line " + std::to_string(line) + " fails" +
         (failing == 1   ? ""
          : failing == 2 ? ", and so does one more"
                         : ", and so do " + std::to_string(failing - 1) + " more") +
         ".";
}

Participant whoIsOutOfRange(const Lts& lts, const State& state) {
  const std::vector<Located>& network = lts.setup().session().network;
  return std::find_if(network.begin(), network.end(),
                      [&](const Located& located) { return lts.outOfRange(state, located.participant); })
      ->participant;
}

Explanation explainOutOfRange(const View& view, const Lts& lts, Marker marker, const Trace& run) {
  const State state = lts.replay(lts.initial(), run).value();
  const Participant who = whoIsOutOfRange(lts, state);
  const std::uint32_t arrival = lts.arrival(state, who);
  marker.add(marker.document().places.arrivals[arrival], view(who) + " stops here");
  return {capitalised(after(run)) + " " + view(who) + " " +
              lts.setup().modelling().arrivals[arrival].outOfRange + ".",
          {},
          marker.take()};
}

std::string aboutCoverage(const Coverage& coverage) {
  if (coverage.steps == 0) return "No violation was found so far.";
  return "No violation was found in any run of up to " + counted(coverage.steps, "step") +
         (coverage.messages == 0
              ? ""
              : ", nor with up to " + counted(coverage.messages, "message") + " in a channel") +
         ".";
}

std::string aboutNoFinish(const View& view, Participant participant) {
  return view(participant) +
         " is not locked, but after some run it can only go on for ever, and can no longer finish.";
}

std::string whyModelIsLockFree(bool hasFailures) {
  return hasFailures ? "In every reachable state, failures included, whoever is busy has a run without "
                       "further failures in which it moves."
                     : "In every reachable state, whoever is busy has a run in which it moves.";
}

std::string aboutAllHolding(std::size_t assertions) {
  if (assertions == 0) return "";
  return assertions == 1   ? " The assertion holds."
         : assertions == 2 ? " Both assertions hold."
                           : " All " + std::to_string(assertions) + " assertions hold.";
}

std::string whyNoTypeForModel(const Construct& construct, const std::string& command) {
  return (construct.isMixedChoice ? "mixed choice: this makes" : construct.name + " makes") +
         " the session a model, which the paper's types do not cover, so " + backticked(command) +
         " has nothing to say of it; `verify` takes it";
}

}  // namespace racetrack
