#include "support/copies.hpp"

#include <sstream>

namespace racetrack::testing {
namespace {

// One choice: any of the labels, with any of the peers.
struct Exchange {
  bool sends;
  std::vector<std::size_t> peers;
  std::vector<std::size_t> labels;
};
using Script = std::vector<Exchange>;

std::vector<std::size_t> someLabels(Random& random) {
  return random.below(4) == 0 ? std::vector<std::size_t>{0, 1} : std::vector{random.below(2)};
}

void plantSlip(Script& script, Random& random) {
  const std::size_t at = random.below(script.size());
  const std::size_t kind = random.below(4);
  if (kind == 0) script[at].labels = {random.below(3)};
  if (kind == 1) std::swap(script[at], script[(at + 1) % script.size()]);
  if (kind == 2) script.push_back(Exchange(script[at]));
  if (kind == 3) script.erase(script.begin() + static_cast<std::ptrdiff_t>(at));
}

std::size_t addScript(Sketch& sketch, const Script& script, std::size_t afterwards) {
  const std::size_t first = sketch.nodes.size();
  for (const auto& [sends, peers, labels] : script) {
    const std::size_t next =
        sketch.nodes.size() + 1 == first + script.size() ? afterwards : sketch.nodes.size() + 1;
    Sketch::Node& node = sketch.nodes.emplace_back(Sketch::Node{sends, {}});
    for (const std::size_t peer : peers) {
      for (const std::size_t label : labels) node.branches.push_back({peer, label, next});
    }
  }
  return first;
}

// The peers are steps round the ring.
std::vector<Script> ringOf(std::size_t size, Random& random) {
  Script script;
  for (std::size_t count = 1 + random.below(3); count > 0; --count) {
    const std::size_t way = random.below(2) == 0 ? 1 : size - 1;
    const std::vector<std::size_t> labels = someLabels(random);
    const auto at = script.begin() + static_cast<std::ptrdiff_t>(random.below(script.size() + 1));
    script.insert(at, {true, {way}, labels});
    script.push_back(
        {false, random.below(2) == 0 ? std::vector{size - way} : std::vector{way, size - way}, labels});
  }
  std::vector<Script> copies(size, script);
  for (std::size_t own = 0; own < size; ++own) {
    for (Exchange& exchange : copies[own]) {
      for (std::size_t& peer : exchange.peers) peer = (own + peer) % size;
    }
  }
  return copies;
}

// The hub comes last. It tells all in turn, and counts answers from anybody.
std::vector<Script> starOf(std::size_t size, Random& random) {
  std::vector<std::size_t> everybody;
  while (everybody.size() + 1 < size) everybody.push_back(everybody.size());
  std::vector<Script> scripts(size);
  bool answers = random.below(2) == 0;
  for (std::size_t count = 2 + random.below(2); count > 0; --count, answers = !answers) {
    const std::vector<std::size_t> labels = someLabels(random);
    for (const std::size_t copy : everybody) {
      scripts[copy].push_back({answers, {size - 1}, labels});
      scripts.back().push_back({!answers, answers ? everybody : std::vector{copy}, labels});
    }
  }
  return scripts;
}

}  // namespace

Sketch randomCopies(std::uint64_t seed) {
  Random random(seed);
  const std::size_t size = 3 + random.below(2);
  std::vector<Script> scripts = random.below(2) == 0 ? ringOf(size, random) : starOf(size, random);
  if (random.below(3) > 0) plantSlip(scripts[random.below(size - 1)], random);
  const bool loops = random.below(4) > 0;
  Sketch sketch;
  for (const Script& script : scripts)
    sketch.starts.push_back(addScript(sketch, script, loops ? sketch.nodes.size() : 0));
  return sketch;
}

std::string withRandomMarks(const std::string& text, std::uint64_t seed) {
  Random random(seed);
  std::istringstream lines(text);
  std::string marked;
  for (std::string line; std::getline(lines, line); marked += '\n') {
    const bool marks = random.below(3) == 0;
    for (const char letter : line) marked.append(marks && letter == '?' ? 2 : 1, letter);
  }
  return marked;
}

}  // namespace racetrack::testing
