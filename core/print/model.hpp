#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "base/output.hpp"
#include "print/print.hpp"

// What a session says beyond its terms, as text.
namespace racetrack {

// One statement for each kind of failure that the session has.
std::vector<std::string> failureStatements(const Session& session);

// In a graph that is split by arrivals: whether the node stands for a call out of range.
bool isOutOfRange(const Session& session, ProcessId node);
// The same for whether who is there is at one of the assertions' places.
bool isAt(const Session& session, ProcessId node, std::uint32_t place);

struct Connectives {
  std::string_view negation;
  std::string_view conjunction;
  std::string_view disjunction;
};

// `atom` spells each part that joins no others.
void writeFormula(const Formula& formula, const Connectives& words,
                  const std::function<std::string(const Formula::Part&)>& atom, Output& out);
// A part of the kind `Queued`, as a comparison.
std::string spellLengths(const Formula& formula, const Formula::Part& part,
                         const std::function<std::string(const Formula::Length&)>& length);

// A written session, ready to be printed whole.
struct Restated {
  Session named;                        // Each place that an assertion sees has an equation of its own.
  std::vector<std::string> statements;  // The calls out of range and the assertions, in those names.
};
Restated restate(const Session& written, Budget& budget, Unused unused = Unused::Dropped);

// A document with the verdict and the assertions of the written session.
std::string printWhole(const Session& written, Budget& budget, Unused unused = Unused::Dropped);

}  // namespace racetrack
