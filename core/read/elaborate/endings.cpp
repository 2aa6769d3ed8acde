#include "read/elaborate/endings.hpp"

namespace racetrack::reader {

std::vector<bool> termsThatMayFinish(const Tree& written, Loops loops, Expansion& expansion) {
  std::vector<std::vector<std::uint32_t>> waitingFor(written.terms.size());
  std::vector<std::uint32_t> missing(written.terms.size(), 1);
  std::vector<std::uint32_t> work;
  for (std::uint32_t at = 0; at < written.terms.size(); ++at) {
    expansion.spend(1);
    const Term& term = written.terms[at];
    if (term.shape == Shape::Name) {
      waitingFor[written.definitions[term.definition].body].push_back(at);
    } else if (term.inner == kNone || (term.isLoop() && loops == Loops::MayBeEmpty) ||
               (term.shape == Shape::If && written.terms[term.inner].sibling == kNone)) {
      work.push_back(at);
    } else {
      const bool needsAll = term.shape == Shape::Sequel || term.shape == Shape::Interleaving;
      written.forEachPart(at, [&](std::uint32_t part) {
        waitingFor[part].push_back(at);
        if (needsAll && part != term.inner) ++missing[at];
      });
    }
  }
  std::vector<bool> finishes(written.terms.size());
  while (!work.empty()) {
    const std::uint32_t at = work.back();
    work.pop_back();
    finishes[at] = true;
    for (const std::uint32_t waiting : waitingFor[at]) {
      if (missing[waiting] > 0 && --missing[waiting] == 0) work.push_back(waiting);
    }
  }
  return finishes;
}

void refuseUnreached(const Term& origin, const Term& rest, const Family& family, Expansion& expansion) {
  if (origin.shape == Shape::For) {
    expansion.place.span = origin.span;
    return expansion.report(
        Severity::Error, "never-reached",
        "the first round of this `for` never finishes, so no other comes; give it a way to "
        "finish, or put the `for` in brackets so that it ends before the recursion");
  }
  const std::uint32_t sign = family.signBefore(rest.span);
  expansion.place.span = {family.tokens.span(sign + 1).begin, origin.span.end};
  expansion.report(
      Severity::Error, "never-reached",
      "this is never reached, since what stands before its `;` never finishes; give that a way "
      "to finish, or remove this",
      replacement("Remove what is never reached", {family.tokens.span(sign).begin, origin.span.end}, ""));
}

void warnOfUnreached(const Term& origin, Expansion& expansion) {
  if (origin.shape == Shape::For) expansion.place.span = origin.span;
  expansion.report(Severity::Warning, "not-reached",
                   origin.shape == Shape::For
                       ? "with these values the first round of this `for` never finishes, so no other comes"
                       : "with these values this is not reached, since what stands before it never finishes");
}

}  // namespace racetrack::reader
