#include <algorithm>
#include <unordered_map>
#include <utility>

#include "print/print.hpp"

namespace racetrack {
namespace {

constexpr std::string_view kPunctuationOfCopies = "(){}, .-";

bool isPlain(const std::string& name) {
  return name.find_first_of(kPunctuationOfCopies) == std::string::npos;
}

// `Votes({1..3}, commit)` gives `Votes_1to3_commit`.
std::string plainSpelling(const std::string& name) {
  std::string plain;
  bool gap = false;
  for (std::size_t at = 0; at < name.size(); ++at) {
    const char byte = name[at];
    if (byte != '.' && byte != '-' && kPunctuationOfCopies.find(byte) != std::string_view::npos) {
      gap = true;
      continue;
    }
    if (std::exchange(gap, false) && byte != '\'' && byte != '_') plain += '_';
    plain += byte == '-' ? 'm' : byte != '.' ? byte : name[at - 1] == '.' ? 'o' : 't';
  }
  return gap && name.ends_with("({})") ? plain + '_' : plain;
}

template <class Visit>
void forEachName(Session& session, Visit visit) {
  for (auto& equation : session.processes.equations) visit(equation.name);
  for (auto& equation : session.types.equations) visit(equation.name);
}

}  // namespace

std::optional<Session> withPlainNames(const Session& session, Budget& budget) {
  const auto allPlain = [](const auto& equations) {
    return std::all_of(equations.begin(), equations.end(),
                       [](const auto& equation) { return isPlain(equation.name); });
  };
  if (allPlain(session.processes.equations) && allPlain(session.types.equations)) return std::nullopt;
  Session plain = session;
  std::unordered_map<std::string, std::uint32_t> taken;  // With the number of its variants.
  forEachName(plain, [&](const std::string& name) { taken.emplace(name, 1); });
  forEachName(plain, [&](std::string& name) {
    if (isPlain(name)) return;
    budget.tick();
    const std::string stem = plainSpelling(name);
    std::string spelled = stem;
    while (!taken.emplace(spelled, 1).second) spelled = stem + '_' + std::to_string(++taken[stem]);
    if (plain.typeName == name) plain.typeName = spelled;
    name = spelled;
  });
  return plain;
}

}  // namespace racetrack
