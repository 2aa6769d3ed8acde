#include "support/generate.hpp"

#include <algorithm>
#include <cstdlib>
#include <numeric>

namespace racetrack::testing {
namespace {

constexpr std::size_t kLabels = 3;

template <class T>
void shuffle(std::vector<T>& items, Random& random) {
  for (std::size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[random.below(i)]);
}

std::string join(const std::vector<std::string>& parts, const std::string& separator) {
  std::string text;
  for (const std::string& part : parts) text += (text.empty() ? "" : separator) + part;
  return text;
}

// Builds all processes at once, from the end of the protocol backwards.
class Protocol {
 public:
  explicit Protocol(std::uint64_t seed) : random_(seed), size_(2 + random_.below(4)) {}

  Sketch build() {
    // Each participant's loop head is a node of its own, filled in when the body is known.
    const bool loops = random_.below(4) > 0;
    for (std::size_t p = 0; p < size_; ++p) heads_.push_back(loops ? add({}) : 0);
    sketch_.starts = body(2);
    for (std::size_t p = 0; loops && p < size_; ++p)
      sketch_.nodes[heads_[p]] = sketch_.nodes[sketch_.starts[p]];
    if (random_.below(4) == 0) interact(sketch_.starts);
    for (std::size_t slips = random_.below(4); slips > 1; --slips) slip();
    return sketch_;
  }

 private:
  using Rest = std::vector<std::size_t>;

  std::size_t add(Sketch::Node node) {
    sketch_.nodes.push_back(std::move(node));
    owners_.resize(sketch_.nodes.size(), size_);
    return sketch_.nodes.size() - 1;
  }
  std::size_t add(std::size_t owner, bool sends, std::vector<Sketch::Branch> branches) {
    const std::size_t node = add({sends, std::move(branches)});
    owners_[node] = owner;
    return node;
  }
  std::size_t other(std::size_t p) { return (p + 1 + random_.below(size_ - 1)) % size_; }

  void send(Rest& rest, std::size_t p, std::size_t q, std::size_t label) {
    rest[p] = add(p, true, {{q, label, rest[p]}});
  }
  void read(Rest& rest, std::size_t q, std::size_t p, std::size_t label) {
    rest[q] = add(q, false, {{p, label, rest[q]}});
  }

  void interact(Rest& rest) {
    const std::size_t p = random_.below(size_);
    const std::size_t q = other(p);
    const std::size_t r = other(q);
    const std::size_t a = random_.below(kLabels);
    const std::size_t b = random_.below(kLabels);
    const std::size_t kind = random_.below(6);
    if (kind < 2 && r != p) {  // q takes one message from each of p and r, in either order.
      const std::size_t thenR = add(q, false, {{r, b, rest[q]}});
      const std::size_t thenP = add(q, false, {{p, a, rest[q]}});
      rest[q] = add(q, false, {{p, a, thenR}, {r, b, thenP}});
      send(rest, r, q, b);
    } else if (kind == 2) {  // Both send first.
      read(rest, p, q, b);
      read(rest, q, p, a);
      send(rest, q, p, b);
    } else {
      read(rest, q, p, a);
    }
    send(rest, p, q, a);
  }

  // The chooser tells the next participant, and the news goes on from anybody who has it.
  Rest choose(std::size_t depth) {
    std::vector<std::size_t> order(size_);
    std::iota(order.begin(), order.end(), 0);
    shuffle(order, random_);
    std::vector<Rest> rests{body(depth), body(depth)};
    Rest rest(size_);
    std::vector<std::vector<std::size_t>> tellers(2, std::vector<std::size_t>(size_));
    for (std::size_t i = size_; i-- > 1;) {
      tellers[0][i] = order[random_.below(i)];
      tellers[1][i] = random_.below(3) == 0 ? order[random_.below(i)] : tellers[0][i];
      rest[order[i]] = add(order[i], false,
                           {{tellers[0][i], 0, rests[0][order[i]]}, {tellers[1][i], 1, rests[1][order[i]]}});
      for (std::size_t side = 0; side < 2 && i > 1; ++side)
        send(rests[side], tellers[side][i], order[i], side);
    }
    rest[order[0]] =
        add(order[0], true, {{order[1], 0, rests[0][order[0]]}, {order[1], 1, rests[1][order[0]]}});
    if (random_.below(5) == 0) {  // The first two may also try again, while the others wait.
      sketch_.nodes[rest[order[0]]].branches.push_back({order[1], 2, rest[order[0]]});
      sketch_.nodes[rest[order[1]]].branches.push_back({order[0], 2, rest[order[1]]});
    }
    return rest;
  }

  Rest body(std::size_t depth) {
    Rest rest = random_.below(5) == 0 ? Rest(size_) : heads_;
    if (depth > 0 && random_.below(2) == 0) rest = choose(depth - 1);
    for (std::size_t count = random_.below(3) + (depth == 2 ? size_ - 1 : 0); count > 0; --count)
      interact(rest);
    return rest;
  }

  void slip() {
    const std::size_t node = random_.below(sketch_.nodes.size());
    const std::size_t owner = owners_[node];
    if (owner == size_) return;
    Sketch::Node changed = sketch_.nodes[node];
    Sketch::Branch& branch = changed.branches[random_.below(changed.branches.size())];
    const std::size_t kind = random_.below(6);
    if (kind == 0) branch.label = random_.below(kLabels);
    if (kind == 1) branch.peer = other(owner);
    if (kind == 2) branch.next = add(owner, changed.sends, {branch});
    if (kind == 3) branch.next = node;
    if (kind == 4) changed.branches.push_back({other(owner), random_.below(kLabels), branch.next});
    if (kind == 5) changed = sketch_.nodes[branch.next];
    if (changed.branches.empty()) owners_[node] = size_;
    const auto same = [&](const Sketch::Branch& x) {
      return std::count_if(changed.branches.begin(), changed.branches.end(), [&](const Sketch::Branch& y) {
               return x.peer == y.peer && x.label == y.label;
             }) > 1;
    };
    if (std::none_of(changed.branches.begin(), changed.branches.end(), same)) sketch_.nodes[node] = changed;
  }

  Random random_;
  std::size_t size_;
  Sketch sketch_;
  Rest heads_;
  std::vector<std::size_t> owners_{size_};
};

}  // namespace

std::string Sketch::text(std::uint64_t spelling) const {
  Random random(spelling);
  const auto mix = [&](std::vector<std::string> parts) {
    if (spelling != 0) shuffle(parts, random);
    return parts;
  };
  const std::vector<std::string> names = mix({"p", "q", "r", "s", "t"});
  const std::vector<std::string> labels = mix({"a", "b", "c"});
  const auto name = [](std::size_t node) { return "P" + std::to_string(node); };
  std::vector<bool> seen(nodes.size());
  std::vector<std::string> lines;
  for (std::vector<std::size_t> todo = starts; !todo.empty();) {
    const std::size_t node = todo.back();
    todo.pop_back();
    if (seen[node]) continue;
    seen[node] = true;
    std::vector<std::string> branches;
    for (const auto& [peer, label, next] : nodes[node].branches) {
      branches.push_back(names[peer] +
                         (nodes[node].sends      ? "!"
                          : nodes[node].optional ? "??"
                                                 : "?") +
                         labels[label] + "; " + name(next));
      todo.push_back(next);
    }
    lines.push_back(name(node) + " = " + (branches.empty() ? "0" : join(mix(branches), " + ")));
  }
  std::vector<std::string> network;
  for (std::size_t p = 0; p < starts.size(); ++p) network.push_back(names[p] + "[" + name(starts[p]) + "]");
  return join(mix(lines), "\n") + "\n" + join(mix(network), " || ") + "\n";
}

Sketch randomSession(std::uint64_t seed) { return Protocol(seed).build(); }

Sketch randomMarkedSession(std::uint64_t seed) {
  Sketch sketch = randomSession(seed);
  Random random(~seed);
  const std::size_t oneIn = 1 + random.below(3);
  for (Sketch::Node& node : sketch.nodes) {
    node.optional = !node.sends && random.below(oneIn) == 0;
    if (node.sends && !node.branches.empty() && random.below(12) == 0) node.branches.front().next = 0;
  }
  return sketch;
}

std::string randomJudgement(std::uint64_t seed) {
  Random random(seed);
  const std::vector<std::string> names{"p", "q", "r"};
  const std::size_t size = 2 + random.below(2);
  struct Event {
    std::size_t player;
    std::size_t peer;
    bool sends;
    std::string labels;
  };
  std::vector<Event> events;
  std::vector<std::string> queue;
  for (std::size_t count = 2 + random.below(3); count > 0; --count) {
    const std::size_t p = random.below(size);
    const std::size_t q = (p + 1 + random.below(size - 1)) % size;
    const std::string labels = std::vector<std::string>{"a", "a", "b", "ab"}[random.below(4)];
    for (std::size_t sends = 1 + random.below(5) / 3; sends > 0; --sends)
      events.push_back({p, q, true, labels});
    for (std::size_t reads = 1 + random.below(8) / 7; reads > 0; --reads) {
      events.push_back({q, p, false, random.below(2) == 0 ? labels : "ab"});
    }
    for (std::size_t held = random.below(4) == 0 ? random.below(6) : 0; held > 0; --held) {
      queue.push_back("<" + names[p] + "," + labels[random.below(labels.size())] + "," + names[q] + ">");
    }
  }
  std::string text;
  std::vector<std::size_t> done(size);
  std::vector<std::size_t> total(size);
  for (const Event& event : events) ++total[event.player];
  for (std::size_t i = 0; i < events.size(); ++i) {
    const auto& [player, peer, sends, labels] = events[i];
    const auto state = [&, p = player](std::size_t at) {
      return "P" + names[p] + std::to_string(at % total[p]);
    };
    const std::string sign = sends ? "!" : "?";
    std::vector<std::string> ofType;
    std::vector<std::string> ofProcess;
    for (const char label : labels) {
      ofType.push_back(names[peer] + "." + label + "; G" + std::to_string((i + 1) % events.size()));
      ofProcess.push_back(names[peer] + sign + label + "; " + state(done[player] + 1));
    }
    text += "G" + std::to_string(i) + " = " + names[player] + sign + "{" + join(ofType, ", ") + "}\n";
    text += state(done[player]++) + " = " + join(ofProcess, " + ") + "\n";
  }
  std::vector<std::string> network;
  for (std::size_t p = 0; p < size; ++p) {
    if (total[p] > 0) network.push_back(names[p] + "[P" + names[p] + "0]");
  }
  if (!queue.empty()) network.push_back(join(queue, "."));
  return text + "G0 |- " + join(network, " || ") + "\n";
}

std::uint64_t samples(std::uint64_t usual) {
  const char* wanted =
      std::getenv("RACETRACK_SAMPLES");  // NOLINT(concurrency-mt-unsafe): tests have one thread.
  return wanted == nullptr ? usual : std::stoull(wanted);
}

}  // namespace racetrack::testing
