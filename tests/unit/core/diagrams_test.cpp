#include "kernel/freedom/lock_freedom.hpp"
#include "search/diagrams/saturation.hpp"
#include "support/ask.hpp"
#include "support/catch.hpp"

namespace racetrack::testing {
namespace {

std::string fileText(const std::string& name) {
  return contentsOf(std::filesystem::path(RACETRACK_SOURCE_DIR) / name);
}

ClosedDiagram diagramOf(Opened& opened) {
  return Saturation(opened.semantics, opened.semantics.lts().initial()).resume({0, 1'000'000}).value();
}

std::unique_ptr<StateDiagram> accepted(Opened& opened, const ClosedDiagram& claimed) {
  return StateDiagram::accept(opened.semantics.lts(), opened.semantics.lts().initial(), claimed);
}

TEST_CASE("The kernel refuses a diagram with a state taken out, or a participant left out", "[kernel]") {
  Opened opened(GENERATE(as<std::string>{}, fileText("tests/bench/families/ordered.session"),
                         fileText("docs/modelling/commit.session")));
  const ClosedDiagram found = diagramOf(opened);
  REQUIRE(accepted(opened, found));
  for (std::size_t level = 0; level < found.levels.size(); ++level) {
    ClosedDiagram smaller = found;
    smaller.levels[level].back().pop_back();
    CHECK(!accepted(opened, smaller));
    ClosedDiagram malformed = found;
    malformed.levels[level].front().push_back({kNone, 0});
    CHECK(!accepted(opened, malformed));
  }
  ClosedDiagram changed = found;
  changed.order.pop_back();
  CHECK(!accepted(opened, changed));
}

TEST_CASE("The kernel refuses a diagram with no home, or with a short tour", "[kernel]") {
  Opened opened("P = q!a; q?b; P  Q = p?a; p!b; Q  p[P] || q[Q]");
  const std::unique_ptr<StateDiagram> diagram = accepted(opened, diagramOf(opened));
  const State start = opened.semantics.lts().initial();
  const Communication send{Participant{0}, Action::Send, Participant{1}, Label{0}};
  const Communication read{Participant{1}, Action::Receive, Participant{0}, Label{0}};
  const auto isFree = [&](const std::vector<Home>& homes) {
    std::optional<State> homeless;
    return FreeGroup::accept(*diagram, false, homes, homeless).has_value();
  };
  CHECK(isFree({{start, {send, read}}}));
  CHECK(!isFree({{start, {send}}}));
  CHECK(!isFree({{start, {read, send}}}));
  CHECK(!isFree({}));
}

TEST_CASE("The kernel takes no run from a search that does not lead into the set", "[kernel]") {
  Opened opened("p[q!a + timeout] || q[p?a]");
  const std::unique_ptr<StateDiagram> diagram = accepted(opened, diagramOf(opened));
  const Diagram locked = diagram->neverMade(moveOf(Participant{1}, {}));
  const auto takes = [&](const Trace& run) {
    return diagram->runInto(locked, [&](Diagram) { return run; }).has_value();
  };
  CHECK(takes({{Participant{0}, Action::Timeout}}));
  CHECK(!takes({}));
  CHECK(!takes({{Participant{0}, Action::Send, Participant{1}, Label{0}}}));
  CHECK(!takes({{Participant{1}, Action::Timeout}}));
}

TEST_CASE("Models with too many states to list get their verdicts, and runs that replay", "[models]") {
  const auto [file, set, verdict] = GENERATE(table<std::string, Reply, std::string>({
      {"web/examples/model-commit.session", {{"n", 6}}, "lock-free"},
      {"web/examples/model-commit.session", {{"n", 6}, {"bug", 1}}, "violated"},
      {"web/examples/model-commit.session", {{"n", 6}, {"bug", 2}}, "locked"},
      {"web/examples/model-election.session", {{"n", 12}}, "lock-free"},
      {"tests/bench/families/leases.session", {{"n", 6}}, "lock-free"},
  }));
  CAPTURE(file, set);
  const Reply answer = ask("verify", fileText(file), {{"set", set}, {"maxStates", 60000}});
  REQUIRE(answer.at("verdict") == verdict);
  for (const Reply& assertion : answer.value("assertions", Reply::array())) {
    if (assertion.contains("trace"))
      CHECK(ask("step", fileText(file), {{"set", set}, {"trace", assertion.at("trace")}}).at("status") == 0);
  }
}

}  // namespace
}  // namespace racetrack::testing
