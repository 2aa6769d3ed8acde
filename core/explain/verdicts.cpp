#include "explain/verdicts.hpp"

namespace racetrack {
namespace {

std::string sizeOf(const Typing& typing) {
  return counted(typing.derivation().nodes.size(), "judgement") +
         (typing.derivation().overSets ? ", over sets of queues." : ".");
}

std::string whatHappensAt(Reason reason) {
  switch (reason) {
    case Reason::Locked: return "a run locks a participant";
    case Reason::Orphan: return "a run leaves a message unread";
    case Reason::Race: return "a run leads to a race in which a dead branch can wake";
    case Reason::Starvation: return "a participant can starve";
  }
  return {};
}

}  // namespace

std::string whyTyped(const std::string& type, const Typing& typing) {
  if (typing.switches().fair) return capitalised(type) + " has a fair derivation of " + sizeOf(typing);
  if (typing.bounded()) return capitalised(type) + " is bounded and has a derivation of " + sizeOf(typing);
  return capitalised(type) + " has a derivation of " + sizeOf(typing) +
         " It is not bounded: the marks `??`, which go beyond the paper, excuse whoever it can leave "
         "waiting.";
}

std::string whyMisfit(const std::string& type, const std::vector<Premise>& failing) {
  std::vector<std::string> premises;
  for (const Premise premise : failing) premises.push_back(backticked(nameOf(premise)));
  return capitalised(type) + " does not fit the session: " +
         (premises.size() == 1 ? "the premise " + premises.front() + " fails."
                               : "the premises " + listed(premises, "and") + " fail.");
}

std::string whyBounded(const std::string& type) {
  return "In " + type + " and each of its subterms, every player has a finite depth.";
}

std::string whyLockFree(bool byTyping, Switches switches, bool marked) {
  const std::string whoever = marked ? "whoever is neither finished nor idle" : "whoever has not finished";
  return (byTyping ? "The session has a type, so " + whoever + " can always move in the end"
                   : "In every reachable state, " + whoever + " has a run in which it moves") +
         (switches.noOrphans ? ", and every message can be read." : ".");
}

std::string howShown(const std::vector<Way>& ways) {
  constexpr std::array kEvidence{"a type under weaker rules", "a reduced graph of states",
                                 "a graph over sets of queues", "a decision diagram of all states",
                                 "every interleaving"};
  std::vector<std::string> checked;
  for (const Way way : ways) {
    checked.emplace_back(way == Way::Type && ways.size() > 1 ? "a type"
                                                             : kEvidence.at(static_cast<std::size_t>(way)));
  }
  return checked.empty() ? "" : " The kernel has checked " + listed(checked, "and") + ".";
}

std::string aboutExcused(const std::vector<std::string>& participants) {
  return " A marked input excuses the infinite depth of " + listed(participants, "and") + ", wherever " +
         (participants.size() == 1 ? "it is" : "each is") + " idle and has a mark ahead.";
}

std::string aboutWeakerRules(const std::string& type, const std::vector<std::vector<std::string>>& ways) {
  std::vector<std::string> each;
  for (const std::vector<std::string>& flags : ways) each.push_back("with " + listed(flags, "and"));
  return "The session is lock-free, and typed " + (type.empty() ? "" : "by " + type + " ") +
         listed(each, "or") + ".";
}

std::string titleOfMarking(const std::vector<std::string>& inputs) {
  return "Mark " + listed(inputs, "and") + " as optional";
}

std::string whatMarkingGivesUp(const std::vector<std::string>& participants, bool leavesNoLock) {
  return std::string("With the mark, which goes beyond the paper, ") +
         (leavesNoLock ? "the session is lock-free" : "this lock is gone; others may remain") + ". But " +
         listed(participants, "and", participants.size()) +
         " may then wait there for ever, and a message that is missing by mistake is no longer reported.";
}

std::string aboutDerivation(const std::string& type, const Typing& typing) {
  return "The derivation for " + type + " has " + sizeOf(typing);
}

std::string aboutPartialDerivation(const std::string& type, const std::vector<Premise>& failing) {
  return whyMisfit(type, failing) + " This is as far as the rules go.";
}

std::string whyNoDerivation(Reason reason) {
  return "No type exists, since " + whatHappensAt(reason) + ". So there is no derivation.";
}

std::string aboutRules(const std::vector<std::string>& additions) {
  return additions.empty() ? "By the paper's rules."
                           : "With " + listed(additions, "and") + ", beyond the paper's rules.";
}

std::string aboutCutDerivation(std::size_t shown, std::optional<std::size_t> total) {
  return "Only " + counted(shown, "judgement") + (total ? " of the " + std::to_string(*total) : "") +
         (shown == 1 ? " is" : " are") + " derived here, and dots stand for the rest." +
         (total ? " `--count` asks for more." : "");
}

std::string aboutExperiment(const Experiment& result, const Change& change) {
  if (!result.accepted) return "The type is refused with this change too, so nothing new can go wrong.";
  if (result.acceptedBefore && change.dropped)
    return "The real rules accept this type already, so the premise makes no difference here.";
  const std::string opening =
      change.dropped
          ? "Without the premise " + backticked(nameOf(*change.dropped)) + " the type would be accepted"
          : "With Inside-In as the paper prints it the type is still accepted";
  const bool wrong = result.misbehaviour || result.disagreement;
  return opening + (wrong ? ", but a run goes wrong." : ". A brief search found no run that goes wrong.");
}

std::string explain(const View& view, const Disagreement& found) {
  return (found.trace.empty() ? "At the start" : "After " + view(found.trace)) +
         (found.bySession
              ? " the session can do " + view(found.step) +
                    " and its type cannot follow: Subject Reduction fails."
              : " the type can do " + view(found.step) + " and the session cannot: Session Fidelity fails.");
}

}  // namespace racetrack
