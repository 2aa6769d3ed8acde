#pragma once

#include <string>
#include <vector>

#include "explain/view.hpp"
#include "kernel/freedom/lock_freedom.hpp"
#include "search/typing/experiment.hpp"

// The sentences that state a verdict.
namespace racetrack {

// `type` is what to call the type, as `theType` gives it.
std::string whyTyped(const std::string& type, const Typing& typing);
std::string whyMisfit(const std::string& type, const std::vector<Premise>& failing);
std::string whyBounded(const std::string& type);
std::string aboutExcused(const std::vector<std::string>& participants);
std::string whyLockFree(bool byTyping, Switches switches, bool marked);
// A further sentence, where the answer is not by a typing under the rules asked for.
std::string howShown(const std::vector<Way>& ways);
inline constexpr const char* kLockFreeAllTheSame = "The session is lock-free all the same.";

// Each way is a list of flags. `type` is empty for an inferred one.
std::string aboutWeakerRules(const std::string& type, const std::vector<std::vector<std::string>>& ways);
std::string titleOfMarking(const std::vector<std::string>& inputs);
std::string whatMarkingGivesUp(const std::vector<std::string>& participants, bool leavesNoLock);
inline constexpr const char* kMoreThanOneLock = "There is more than one lock. ";

// What a derivation shows.
std::string aboutDerivation(const std::string& type, const Typing& typing);
std::string aboutPartialDerivation(const std::string& type, const std::vector<Premise>& failing);
std::string whyNoDerivation(Reason reason);
inline constexpr const char* kBriefSearchUnsettled =
    "A brief search did not settle whether a type fits. `infer` searches for longer.";

// `additions` are what goes beyond the paper, such as the flags of switches.
std::string aboutRules(const std::vector<std::string>& additions);
std::string aboutCutDerivation(std::size_t shown, std::optional<std::size_t> total);

std::string aboutExperiment(const Experiment& result, const Change& change);
std::string explain(const View& view, const Disagreement& found);

}  // namespace racetrack
