#include "api/policy.hpp"

#include <algorithm>
#include <numeric>
#include <set>

namespace racetrack {
namespace {

constexpr std::string_view kEveryRole = "*";

reader::Symbols rolesInQuestion(const Request& request, const Reading& reading) {
  reader::Symbols roles;
  for (const Module::Protocol& protocol : reading.module.protocols) {
    if (!protocol.main || !request.protocol.empty()) continue;
    for (const std::string& role : protocol.roles) roles.intern(role);
  }
  for (const std::string& role : reading.document.value().session.names.participants) roles.intern(role);
  return roles;
}

// Tells the inputs at which a role only waits to be connected to.
class Connections {
 public:
  explicit Connections(const Reading& reading) {
    const Document& document = reading.document.value();
    const std::vector<Span>& places = reading.module.asides.connections;
    const auto before = [](Span a, Span b) { return a.begin < b.begin; };
    const TypeGraph& type = document.session.types.graph;
    for (std::uint32_t node = 1; node < type.size() && !places.empty(); ++node) {
      for (const auto& branch : type.branches(TypeId{node})) {
        const Span place = document.places.typeBranches[type.numberOf(branch)];
        const bool connects = std::binary_search(places.begin(), places.end(), place, before);
        (connects ? connecting_ : ordinary_).insert(type.step(TypeId{node}, branch).message());
      }
    }
  }

  // An ordinary message may look like a connection, but it cannot be the first that a role gets.
  [[nodiscard]] bool areAllAwaited(const ProcessGraph& processes, const Located& role,
                                   ProcessId input) const {
    const auto branches = processes.branches(input);
    return std::all_of(branches.begin(), branches.end(), [&](const auto& branch) {
      const Message message = branch.by(role.participant).message();
      return connecting_.contains(message) && (input == role.process || !ordinary_.contains(message));
    });
  }

 private:
  std::set<Message> connecting_;
  std::set<Message> ordinary_;
};

}  // namespace

void checkOptionalRoles(const Request& request, const Reading& reading) {
  if (request.optional.empty() || !reading.document) return;
  reader::Symbols names = rolesInQuestion(request, reading);
  std::vector<reader::Symbol> roles(names.size());
  std::iota(roles.begin(), roles.end(), 0U);
  for (const std::string& name : request.optional) {
    if (name == kEveryRole || names.find(name) != kNone) continue;
    std::vector<std::string> quoted;
    for (const reader::Symbol role : roles) quoted.push_back(reader::inBackticks(names[role]));
    const reader::Symbol near = reader::nearest(names.intern(name), roles, names);
    const std::string advice =
        near != kNone   ? "did you mean " + quoted[near] + "?"
        : roles.empty() ? "there are none"
                        : "name one of " + listed(quoted, "and") + " at a time, or all with '*' in quotes";
    throw BadRequest{"unknown-role",
                     "there is no role " + reader::inBackticks(name) + " to make optional; " + advice};
  }
}

void refuseBeyondPaper(const Job& job) {
  const auto refuse = [&](Span span, const std::string& what) {
    job.refuse(span, "beyond-paper",
               what + " goes beyond the paper, and here only the paper's terms are allowed");
  };
  if (job.hasCrashes()) refuse(job.reading().module.asides.firstMayCrash, "a crash");
  if (job.isModel())
    refuse(job.document().firstConstruct.value().span, job.document().firstConstruct.value().name);
  const ProcessGraph& graph = job.written().processes.graph;
  for (std::uint32_t node = 1; node < graph.size(); ++node) {
    if (graph.optional(ProcessId{node}))
      refuse(job.document().places.processBranches[graph.firstBranch(ProcessId{node})], "the mark `??`");
  }
}

std::vector<Waiter> forbiddenWaiters(Job& job, const Projection& projection) {
  const std::set<std::string_view> allowed(job.request().optional.begin(), job.request().optional.end());
  if (allowed.contains(kEveryRole)) return {};
  const Connections connections(job.reading());
  return waitersOf(job.semantics().lts(), projection, [&](const Located& role, ProcessId input) {
    return !allowed.contains(job.written().names[role.participant]) &&
           !connections.areAllAwaited(projection.implementation.processes(), role, input);
  });
}

std::optional<Span> conditionInTheWay(const Job& job) {
  return job.request().ignoreData ? std::nullopt : job.reading().module.asides.condition;
}

}  // namespace racetrack
