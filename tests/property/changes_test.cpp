// `compare` and `monitor`, against what the transition system says.
#include <set>

#include "print/print.hpp"
#include "support/ask.hpp"
#include "support/catch.hpp"
#include "support/generate.hpp"
#include "support/models.hpp"

namespace racetrack::testing {
namespace {

// Its own copy of every node, so that a change leaves the others as they are.
Sketch withOwnNodes(Sketch sketch, std::size_t who) {
  const std::size_t offset = sketch.nodes.size() - 1;
  for (std::size_t node = 1; node <= offset; ++node) {
    sketch.nodes.push_back(Sketch::Node(sketch.nodes[node]));
    for (Sketch::Branch& branch : sketch.nodes.back().branches) branch.next += branch.next == 0 ? 0 : offset;
  }
  sketch.starts[who] += sketch.starts[who] == 0 ? 0 : offset;
  return sketch;
}

std::vector<std::size_t> nodesOf(const Sketch& sketch, std::size_t who) {
  std::vector<std::size_t> nodes{sketch.starts[who]};
  for (std::size_t at = 0; at < nodes.size(); ++at) {
    for (const Sketch::Branch& branch : sketch.nodes[nodes[at]].branches) {
      if (std::find(nodes.begin(), nodes.end(), branch.next) == nodes.end()) nodes.push_back(branch.next);
    }
  }
  std::erase_if(nodes, [&](std::size_t node) { return sketch.nodes[node].branches.empty(); });
  return nodes;
}

// Drops or adds a branch, or swaps two steps: a subtype about as often as not.
Sketch changed(const Sketch& original, std::size_t who, Random& random) {
  Sketch sketch = withOwnNodes(original, who);
  const std::vector<std::size_t> nodes = nodesOf(sketch, who);
  if (nodes.empty()) return sketch;
  const std::size_t at = nodes[random.below(nodes.size())];
  const Sketch::Node node = sketch.nodes[at];
  const Sketch::Node next = sketch.nodes[node.branches[0].next];
  if (node.branches.size() > 1) {
    sketch.nodes[at].branches.erase(sketch.nodes[at].branches.begin() +
                                    static_cast<std::ptrdiff_t>(random.below(node.branches.size())));
  } else if (next.branches.size() == 1 && random.below(4) > 0) {
    sketch.nodes.push_back(
        {node.sends, {{node.branches[0].peer, node.branches[0].label, next.branches[0].next}}});
    sketch.nodes[at] = {next.sends,
                        {{next.branches[0].peer, next.branches[0].label, sketch.nodes.size() - 1}}};
  } else {
    sketch.nodes[at].branches.push_back({node.branches[0].peer, (node.branches[0].label + 1) % 2, 0});
  }
  return sketch;
}

std::string processText(const Sketch& sketch, std::size_t who) {
  std::string text = nodesOf(sketch, who).empty() ? "0" : "";
  for (const std::size_t at : nodesOf(sketch, who)) {
    text += "\nP" + std::to_string(at) + " = ";
    for (const auto& [peer, label, next] : sketch.nodes[at].branches) {
      text += (text.ends_with("= ") ? "p" : " + p") + std::to_string(peer) +
              (sketch.nodes[at].sends ? "!l" : "?l") + std::to_string(label) +
              (sketch.nodes[next].branches.empty() ? "" : "; P" + std::to_string(next));
    }
  }
  return text;
}

bool hasRace(const Sketch& sketch) {
  return std::any_of(sketch.nodes.begin(), sketch.nodes.end(), [](const Sketch::Node& node) {
    return !node.sends &&
           std::any_of(node.branches.begin(), node.branches.end(),
                       [&](const Sketch::Branch& branch) { return branch.peer != node.branches[0].peer; });
  });
}

TEST_CASE("A subtype keeps a session lock-free that has no race and a bounded type", "[property]") {
  const Reply brief{{"maxStates", 20'000}};
  std::uint64_t subtypes = 0;
  std::uint64_t refusals = 0;
  for (std::uint64_t seed = 0; seed < samples(300); ++seed) {
    const Sketch sketch = randomSession(seed);
    if (hasRace(sketch) || verdictOf("infer", sketch.text(), brief) != "typed") continue;
    Random random(seed);
    for (std::size_t who = 0; who < sketch.starts.size(); ++who) {
      const Sketch other = changed(sketch, who, random);
      Reply options = brief;
      options["other"] = processText(other, who);
      CAPTURE(seed, who, sketch.text(), other.text());
      const std::string verdict = verdictOf("compare", processText(sketch, who), options);
      refusals += verdict == "not-subtype" ? 1 : 0;
      if (verdict != "subtype") continue;
      ++subtypes;
      CHECK(verdictOf("verify", other.text(), brief) != "locked");
    }
  }
  CHECK(subtypes > 30);
  CHECK(refusals > 30);
}

TEST_CASE("Two sessions are compatible just if every mix is lock-free", "[property]") {
  std::set<std::string> seen;
  for (std::uint64_t seed = 0; seed < samples(60); ++seed) {
    Random random(seed);
    const Sketch older = randomSession(seed);
    const Sketch both = changed(changed(older, 0, random), 1, random);
    std::vector<std::string> verdicts;
    for (const unsigned mix : {0U, 1U, 2U, 3U}) {
      Sketch sketch = both;
      for (const unsigned who : {0U, 1U}) {
        if ((mix >> who & 1U) == 0) sketch.starts[who] = older.starts[who];
      }
      verdicts.push_back(verdictOf("verify", sketch.text(), {{"maxStates", 20'000}}));
    }
    if (std::count(verdicts.begin(), verdicts.end(), "unknown") > 0) continue;
    CAPTURE(seed);
    const Reply answer = ask("compare", older.text(), {{"other", both.text()}});
    seen.insert(answer.at("verdict"));
    const bool compatible = std::count(verdicts.begin(), verdicts.end(), "lock-free") == 4;
    CHECK(answer.at("verdict") == (compatible ? "compatible" : "incompatible"));
    if (!compatible) CHECK(verdictOf("verify", answer.at("document")) == "locked");
  }
  CHECK(seen.size() == 2);
}

// Every state that fits, with its fewest failures, and nothing put off or taken early.
class PlainMonitor {
 public:
  explicit PlainMonitor(const Lts& lts) : lts_(lts) { close({{lts.initial(), 0}}); }

  [[nodiscard]] bool isSmall() const { return states_.size() < kMost; }

  [[nodiscard]] std::set<Communication> sends() const {
    std::set<Communication> all;
    for (const auto& [key, fit] : states_) {
      for (const Move& move : lts_.moves(fit.first)) {
        if (move.step.sends()) all.insert(move.step);
      }
    }
    return all;
  }

  void follow(const Communication& send) {
    std::vector<Fit> next;
    for (const auto& [key, fit] : states_) {
      if (const auto state = lts_.take(fit.first, send)) next.emplace_back(*state, fit.second);
      if (const auto state = lts_.take(fit.first, {send.player, Action::Lose, send.peer, send.label}))
        next.emplace_back(*state, fit.second + 1);
    }
    close(std::move(next));
  }

  // The fewest failures, and whether a state with so many is busy.
  [[nodiscard]] std::pair<unsigned, bool> ending() const {
    std::pair<unsigned, bool> best{kNone, true};
    for (const auto& [key, fit] : states_) {
      bool busy = lts_.firstBusy(fit.first).has_value();
      for (const Located& located : lts_.setup().session().network)
        busy = busy || lts_.outOfRange(fit.first, located.participant);
      best = std::min(best, {fit.second, busy});
    }
    return best;
  }

 private:
  using Fit = std::pair<State, unsigned>;
  static constexpr std::size_t kMost = 2000;

  void close(std::vector<Fit> work) {
    states_.clear();
    while (!work.empty() && isSmall()) {
      const auto [state, failures] = work.back();
      work.pop_back();
      const auto [known, fresh] =
          states_.emplace(std::pair(state.network, state.queue), Fit{state, failures});
      if (!fresh && known->second.second <= failures) continue;
      known->second.second = failures;
      for (const Move& move : lts_.moves(state)) {
        if (!move.step.sends()) work.emplace_back(lts_.after(state, move), failures);
      }
      for (const Move& move : lts_.failures(state)) {
        if (move.step.action == Action::Crash) work.emplace_back(lts_.after(state, move), failures + 1);
      }
    }
  }

  const Lts& lts_;
  std::map<std::pair<Network, Queue>, Fit> states_;
};

TEST_CASE("The monitor agrees with following every state that fits", "[property]") {
  std::uint64_t withFailures = 0;
  for (std::uint64_t seed = 0; seed < samples(600); ++seed) {
    const std::string text = seed % 4 == 0 ? randomMarkedSession(seed).text() : RandomModel(seed).text();
    if (ask("read", text).at("status") != 0) continue;
    Opened opened(text.substr(0, text.find("assert")));
    const Names& names = opened.session().names;
    PlainMonitor plain(opened.semantics.lts());
    Random random(seed);
    std::string log = "from,to,label\n";
    for (std::size_t left = random.below(14); left > 0 && plain.isSmall() && !plain.sends().empty(); --left) {
      const std::set<Communication> sends = plain.sends();
      const Communication send =
          *std::next(sends.begin(), static_cast<std::ptrdiff_t>(random.below(sends.size())));
      log += names[send.player] + ',' + names[send.peer] + ",\"" + names[send.label] + "\"\n";
      plain.follow(send);
    }
    if (!plain.isSmall()) continue;
    CAPTURE(seed, text, log);
    const Reply answer = ask("monitor", text, {{"log", log}});
    REQUIRE(answer.at("verdict") == "conforms");
    CHECK(answer.at("failureCount") == plain.ending().first);
    CHECK(answer.at("finished") == !plain.ending().second);
    withFailures += plain.ending().first > 0 ? 1 : 0;
    Reply expected = Reply::array();
    for (const Communication& send : plain.sends()) expected.push_back(print(names, send));
    CHECK(ask("monitor", text, {{"log", log + "nobody,nobody,x"}}).at("expected") == expected);
  }
  CHECK(withFailures > 3);
}

}  // namespace
}  // namespace racetrack::testing
