#include "api/answers/advice.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "api/job.hpp"
#include "explain/verdicts.hpp"
#include "read/edit/edit.hpp"
#include "search/freedom/optional_inputs.hpp"
#include "search/typing/check.hpp"
#include "search/typing/infer.hpp"

namespace racetrack::answers {
namespace {

std::optional<WeakerRules> weakerRules(Job& job, const std::string& type,
                                       const std::function<bool(Switches)>& types) {
  std::vector<const Switch*> spare;
  for (const Switch& each : switches()) {
    if (each.weakens && !each.isOn(job.request())) spare.push_back(&each);
  }
  WeakerRules advice;
  std::vector<std::vector<std::string>> ways;
  std::vector<unsigned> enough;
  // A subset comes before every set that holds it.
  for (unsigned chosen = 1; chosen < 1U << spare.size(); ++chosen) {
    if (std::any_of(enough.begin(), enough.end(), [&](unsigned less) { return (less & chosen) == less; }))
      continue;
    Switches on = job.switches();
    std::vector<OneOf<switchNames>> names;
    std::vector<std::string> flags;
    for (std::size_t i = 0; i < spare.size(); ++i) {
      if ((chosen >> i & 1U) == 0) continue;
      spare[i]->turnOn(on);
      names.emplace_back() = spare[i]->option.name;
      flags.push_back(backticked(spare[i]->flag()));
    }
    if (!types(on)) continue;
    enough.push_back(chosen);
    advice.switches.push_back(std::move(names));
    ways.push_back(std::move(flags));
  }
  if (ways.empty()) return std::nullopt;
  advice.message = aboutWeakerRules(type, ways);
  return advice;
}

// The marks must be ones that the text can say.
std::optional<Marking> markingOf(Job& job, const std::vector<OptionalInput>& inputs) {
  const Document& document = job.reading().document.value();
  std::map<std::uint32_t, racetrack::Edit> edits;
  std::vector<std::string> prefixes;
  std::set<Participant> readers;
  for (const auto& [reader, input] : inputs) {
    readers.insert(reader);
    const auto& first = job.written().processes.graph.branches(input).front();
    if (edits.count(document.places.inputSigns[job.written().processes.graph.numberOf(first)]) > 0) continue;
    const std::vector<racetrack::Edit> own = markAsOptional(document, input, job.budget());
    if (own.empty()) return std::nullopt;
    for (const racetrack::Edit& edit : own) edits.emplace(edit.span.begin, edit);
    std::string prefix = job.view().prefix({reader, Action::Receive, first.peer, first.label});
    if (std::find(prefixes.begin(), prefixes.end(), prefix) == prefixes.end())
      prefixes.push_back(std::move(prefix));
  }
  racetrack::Fix fix{titleOfMarking(prefixes), {}};
  for (const auto& entry : edits) fix.edits.push_back(entry.second);
  std::vector<std::string> names;
  for (const Participant reader : readers) names.push_back(job.view()(reader));
  const std::string& source = job.reading().source;
  return Marking{fixOf(fix, source, Positions(source)), whatMarkingGivesUp(names)};
}

}  // namespace

std::optional<WeakerRules> rulesThatFit(Job& job) {
  return weakerRules(job, theType(job.written()), [&](Switches on) {
    const Session& session = job.semantics().setup().session();
    return job.budget().briefly([&] {
      return fitsBriefly(job.semantics(), session.types.graph, session.type.value(),
                         job.semantics().lts().initial(), on);
    });
  });
}

std::optional<WeakerRules> rulesThatType(Job& job) {
  return weakerRules(job, "", [&](Switches on) {
    const auto found = job.budget().briefly([&] { return infer(job.semantics(), on, kBriefRounds); });
    return found && found->typing;
  });
}

std::optional<Marking> markingFor(Job& job, const Lock& lock) {
  return job.budget().briefly([&]() -> std::optional<Marking> {
    const std::vector<OptionalInput> inputs =
        inputsToMark(job.written(), job.semantics(), lock, kBriefRounds);
    return inputs.empty() ? std::nullopt : markingOf(job, inputs);
  });
}

}  // namespace racetrack::answers
