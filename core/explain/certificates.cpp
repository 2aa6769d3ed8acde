#include "explain/certificates.hpp"

#include <vector>

#include "explain/english.hpp"

namespace racetrack {

std::string provesTyping(bool given, Switches switches, bool marks) {
  std::vector<std::string> changes;
  if (marks) changes.emplace_back("optional inputs");
  if (switches.races == Races::Stable) changes.emplace_back("`stable` in place of `inactive`");
  if (switches.fair) changes.emplace_back("`fair` in place of `bounded`");
  const std::string rules = changes.empty()
                                ? "by the paper's rules"
                                : "by rules that go beyond the paper's, with " + listed(changes, "and");
  return std::string("The certificate proves that ") + (given ? "the given" : "an inferred") +
         " type fits the session " + rules + ", and that the session is lock-free.";
}

std::string provesLockFreedom(bool marks) {
  return std::string("The certificate proves that the session is lock-free") +
         (marks ? ", where waiting at an optional input is no lock." : ".");
}

std::string provesLock() {
  return "The certificate proves that the session is locked: after a trace, a participant waits for ever.";
}

std::string provesNothing() { return "No certificate was written."; }

std::string typingIsRefused(bool given) {
  return given ? "It says nothing about the given type, which does not fit."
               : "It says nothing about typing, since no type fits.";
}

std::string lacksEvidence(const std::string& verdict) {
  return "The session is " + verdict +
         ", but a limit was reached before the evidence was in a form that Coq checks.";
}

std::string lacksEvidence(const LockFreedom& freedom) {
  for (const FreeGroup& group : freedom.groups()) {
    const auto* reduced = group.reduced();
    const bool counts = reduced != nullptr && !reduced->balances.empty();
    if (!counts && group.way() != Way::Diagram) continue;
    return std::string("The session is lock-free, by ") +
           (counts ? "counting the messages of several channels" : "a decision diagram") +
           ". The Coq library has no checker for that, and no other proof was found within the limits.";
  }
  return lacksEvidence("lock-free");
}

std::string typingIsUnsettled(bool given) {
  return std::string("Typing is not proved: a limit was reached before it was settled whether ") +
         (given ? "the given" : "any") + " type fits.";
}

std::string orphansAreNotCovered() {
  return "The Coq library lacks the premise `orphans`, so where orphans are forbidden, neither typing nor "
         "freedom from orphans is proved.";
}

}  // namespace racetrack
