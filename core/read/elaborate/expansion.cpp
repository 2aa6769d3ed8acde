#include "read/elaborate/expansion.hpp"

#include "read/text/limits.hpp"

namespace racetrack::reader {

Expansion::Expansion(Symbols symbols, Report& report, Budget& budget) : report_(report), budget_(budget) {
  tree.symbols = std::move(symbols);
  tree.elaborated = true;
}

bool Expansion::canSpend(std::uint64_t steps) const { return steps_ + steps <= kMostExpansionSteps; }

void Expansion::spendOnCopy() {
  constexpr std::uint32_t kStepsOfCopy = 64;
  ++copies_;
  spend(kStepsOfCopy);
}

void Expansion::spend(std::uint64_t steps) {
  constexpr std::uint64_t kBytesOfStep = 4;
  const bool many = copies_ > kFewCopies;
  if (steps_ + steps > (many ? kMostExpansionSteps : kMostStepsOfFewCopies)) {
    report(Severity::Error, "too-large",
           std::string("writing this out takes more than ") + (many ? "16,000,000" : "64,000,000") +
               " steps, which is the limit; use smaller numbers, and see that the arguments of each "
               "recursion come round again");
    many ? throw TooManyCopies{} : throw Abandoned{};
  }
  steps_ += steps;
  budget_.tick();
  budget_.allocate(steps * kBytesOfStep);
  charged_ += steps * kBytesOfStep;
}

std::uint32_t Expansion::add(const Term& term) {
  spend(kStepsOfTerm);
  return tree.add(term);
}

Symbol Expansion::intern(const std::string& name) {
  spend(name.size());
  return tree.symbols.intern(name);
}

void Expansion::fail(std::string_view code, std::string message, std::optional<Fix> fix) {
  report(Severity::Error, code, std::move(message), std::move(fix));
  throw Abandoned{};
}

void Expansion::report(Severity severity, std::string_view code, std::string message,
                       std::optional<Fix> fix) {
  std::string where = tree.copies.describe(place.copy);
  if (place.equation != kNone && !where.starts_with("in ")) {
    where.insert(0, "in " + inBackticks(tree.symbols[place.equation]) + (where.empty() ? "" : ", "));
  }
  if (!where.empty()) message += " (" + where + ')';
  severity == Severity::Error ? report_.error(code, place.span, std::move(message), std::move(fix))
                              : report_.warning(code, place.span, std::move(message), std::move(fix));
}

}  // namespace racetrack::reader
