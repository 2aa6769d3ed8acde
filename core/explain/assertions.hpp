#pragma once

#include "explain/obstacles.hpp"
#include "kernel/assertions/assertions.hpp"
#include "search/properties/settle.hpp"

namespace racetrack {

// Those whom the formula speaks of, sorted.
std::vector<Participant> participantsOf(const Formula& formula, const Modelling& modelling);

// Whether it holds, and what its run shows.
std::string aboutAssertion(const Assertion& assertion, const Assertions::Judgement& judgement,
                           bool hasFailures, const Coverage& coverage);
// Empty unless `never A and B` holds because one side alone never does.
std::string whyVacuous(const Assertions& assertions, std::size_t assertion);
// How the assertion's participants, counts and channels stand at the end of a run.
std::vector<std::string> aboutState(const View& view, const Lts& lts, const Formula& formula,
                                    const State& state);

std::string aboutViolated(std::uint32_t line, std::size_t failing);
// At the end of the run, somebody has made such a call.
Explanation explainOutOfRange(const View& view, const Lts& lts, Marker marker, const Trace& run);
Participant whoIsOutOfRange(const Lts& lts, const State& state);

std::string aboutCoverage(const Coverage& coverage);
std::string aboutNoFinish(const View& view, Participant participant);
std::string whyModelIsLockFree(bool hasFailures);
// To follow what is said of lock-freedom or of a type. Empty if there are none.
std::string aboutAllHolding(std::size_t assertions);
std::string whyNoTypeForModel(const Construct& construct, const std::string& command);

}  // namespace racetrack
