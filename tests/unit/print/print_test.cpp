#include "print/print.hpp"

#include <random>
#include <set>

#include "support/catch.hpp"
#include "unit/print/sessions.hpp"
#include "unit/read/read_promises.hpp"

namespace racetrack::printing {
namespace {

std::string printed(const Session& session) {
  Budget budget;
  return printSession(session, budget);
}

std::string reprinted(std::string_view text) { return printed(named(parsed(text))); }

Session withoutTypeNames(Session session) {
  session.types.equations.clear();
  session.typeName.clear();
  return session;
}

void checkReadsBack(const Session& session) {
  const std::string text = printed(session);
  INFO(text.substr(0, 2000));
  const Session back = parsed(text);
  CHECK(reading::sameNetwork(session, back));
  CHECK(reading::sameType(session, back));
  CHECK(back.typeName == session.typeName);
}

class RandomSessions {
 public:
  explicit RandomSessions(std::uint32_t seed) : random_(seed) {}

  Session next() {
    Session session;
    session.names = {pick(kParticipants), pick(kLabels)};
    if (below(2) == 0) session.names.labels.emplace_back("ω(Int,Bool)");
    const bool hasNetwork = below(5) > 0;
    const std::vector<std::string> free{"G",   "G1", "P1",  "P2", "and", "where",
                                        "rec", "0",  "end", "X'", "7",   "with"};
    for (std::uint32_t p = 0; hasNetwork && p < kParticipants; ++p) {
      session.network.push_back({Participant{p}, grow(session.processes, p, free)});
    }
    if (!hasNetwork || below(2) == 0) session.type = grow(session.types, kNone, free);
    while (below(2) == 0)
      session.queue.push_back({Participant{0}, Label{below(kLabels)}, Participant{1 + below(2)}});
    return session;
  }

 private:
  static constexpr std::uint32_t kParticipants = 3;
  static constexpr std::uint32_t kLabels = 4;

  std::uint32_t below(std::size_t bound) { return static_cast<std::uint32_t>(random_() % bound); }

  std::vector<std::string> pick(std::size_t count) {
    const std::vector<std::string> awkward{"0",   "1", "250d", "end", "End", "where", "with", "and",
                                           "rec", "G", "P1",   "l'",  "a_b", "é",     "μX",   "中"};
    std::set<std::string> picked;
    while (picked.size() < count) picked.insert(awkward[below(awkward.size())]);
    return {picked.begin(), picked.end()};
  }

  // Adds nodes that point at each other, some of them out of reach, and some with names.
  template <class Id>
  Id grow(Terms<Id>& terms, std::uint32_t owner, const std::vector<std::string>& free) {
    const std::uint32_t first = terms.graph.size();
    const std::uint32_t count = below(25);
    for (std::uint32_t i = 0; i < count; ++i) {
      const std::uint32_t player = owner == kNone ? below(kParticipants) : owner;
      std::vector<Branch<Id>> branches;
      for (std::uint32_t label = below(kLabels); label < kLabels; label += 1 + below(8)) {
        const std::uint32_t target = below(4) == 0 ? below(count + 1) : i + 1;
        branches.push_back({Action::Send, Participant{(player + 1 + below(2)) % kParticipants}, Label{label},
                            target == count ? Id{} : Id{first + target}});
      }
      const Action action = below(2) == 0 ? Action::Send : Action::Receive;
      for (Branch<Id>& branch : branches) branch.action = action;
      const Id node = terms.graph.add(Participant{owner == kNone ? player : 0}, branches);
      terms.graph.setOptional(
          node, owner != kNone && terms.graph.direction(node) == Action::Receive && below(3) == 0);
      while (below(10) == 0) terms.equations.push_back({free[below(free.size())], node});
    }
    return count == 0 ? Id{} : Id{first};
  }

  std::mt19937 random_;
};

// A type of `count` nodes with one or two branches. The first leads to the next node, the second there or to
// End.
Session ladder(std::uint32_t count, std::uint32_t width, bool allContinue) {
  Session session;
  session.names = {{"p", "q"}, {"a", "b"}};
  TypeId next{};
  for (std::uint32_t i = 0; i < count; ++i) {
    std::vector<Branch<TypeId>> branches{{Action::Send, Participant{1}, Label{0}, next}};
    if (width > 1)
      branches.push_back({Action::Send, Participant{1}, Label{1}, allContinue ? next : TypeId{}});
    next = session.types.graph.add(Participant{0}, branches);
  }
  session.type = next;
  return named(std::move(session));
}

TEST_CASE("a session is printed in one spelling", "[print]") {
  CHECK(reprinted("G ⊢ p⟦q!{a; P, b}⟧ ∥ q⟦p?a; end⟧ ∥ ⟨p,a,q⟩·⟨p,ok(Int, Bool),q⟩\n"
                  "where G = p!{q.a; (q?p.a; G), q.b; END} and P = q!c; (q?x ⊕ q?y; P)") ==
        "P = q!c; (q?x + q?y; P)\n"
        "G = p!{q.a; q?p.a; G, q.b}\n"
        "G |- p[q!a; P (+) q!b] || q[p?a] || <p,a,q>.<p,ok(Int,Bool),q>\n");
}

TEST_CASE("equations that nothing reaches are dropped, and aliases are not printed", "[print]") {
  Budget budget;
  const Reading reading = read("A = q!a; B\nB = A\nUnused = q!z\np[B] || q[0]", {}, budget);
  const Session session = named(reading.document->session);
  CHECK(session.processes.equations.size() == 2);
  CHECK(printed(session) == "A = q!a; A\np[A] || q[0]\n");
}

TEST_CASE("an inferred type gets names in reading order", "[print]") {
  const Session session = named(withoutTypeNames(
      parsed("A = p!{q.a; C, q.b; B}\nB = q?p.b; B\nC = q?{p.a; C, p.b; D}\nD = q!p.d; D\nA || <p,a,q>")));
  Budget budget;
  CHECK(session.typeName == "G");
  CHECK(printTypeEquations(session, budget) ==
        "G = p!{q.a; G1, q.b; G2}\nG1 = q?{p.a; G1, p.b; G3}\nG2 = q?p.b; G2\nG3 = q!p.d; G3");
}

TEST_CASE("new names avoid the user's", "[print]") {
  Session session =
      withoutTypeNames(parsed("G = q!a; G1\nG1 = q!b; G1\nT = p!q.a; U\nU = p!q.b; U\nT |- p[G] || q[0]"));
  Budget budget;
  session.names.defined = {"G2"};
  nameSubterms(session, budget);
  CHECK(printTypeEquations(session, budget) == "G' = p!q.a; G3\nG3 = p!q.b; G3");
}

TEST_CASE("a shared term is named unless it is tiny", "[print]") {
  CHECK(printed(named(withoutTypeNames(parsed("A = p!{q.a; B, q.b; B}\nB = q?{p.a, p.b}")))) ==
        "G = p!{q.a; q?{p.a, p.b}, q.b; q?{p.a, p.b}}\n");
  CHECK(printed(named(
            withoutTypeNames(parsed("A = p!{q.a; B, q.b; B}\nB = q?{p.a, p.b; q!p.c; p?q.c; p!q.d}")))) ==
        "G = p!{q.a; G1, q.b; G1}\nG1 = q?{p.a, p.b; q!p.c; p?q.c; p!q.d}\n");
}

TEST_CASE("a shared choice that goes on is named, and a step to a name is not", "[print]") {
  CHECK(printed(named(withoutTypeNames(parsed("A = p!{q.a; B, q.b; B}\nB = q?{p.a; A, p.b; A}")))) ==
        "G = p!{q.a; G1, q.b; G1}\nG1 = q?{p.a; G, p.b; G}\n");
  CHECK(printed(named(withoutTypeNames(parsed("A = p!q.a; B\nB = q?p.a; C\nC = p!{q.a; B, q.b; C}")))) ==
        "G = p!q.a; q?p.a; G1\nG1 = p!{q.a; q?p.a; G1, q.b; G1}\n");
}

TEST_CASE("a long type has a line for each branch, and keeps a message with its read", "[print]") {
  CHECK(
      reprinted(
          "G = client!server.hello; server?client.hello; server!{client.accept; client?server.accept; "
          "client!server.data; server?client.data; server!client.acknowledge; client?server.acknowledge; G, "
          "client.refuse; client?server.refuse}") ==
      R"(G = client!server.hello; server?client.hello; server!{
      client.accept; client?server.accept;
        client!server.data; server?client.data;
        server!client.acknowledge; client?server.acknowledge; G,
      client.refuse; client?server.refuse
    }
)");
}

TEST_CASE("random sessions with awkward names read back", "[print]") {
  RandomSessions sessions(1);
  for (int i = 0; i < 400; ++i) checkReadsBack(named(sessions.next()));
}

TEST_CASE("a type is printed with an arrow wherever a send is read at once", "[print]") {
  Session session =
      parsed("A = p!q.a; B  B = q?p.a; q!{p.b; p?q.b; p!q.a; B, r.c; r?q.c; r!{p.d; p?r.d, p.e}}");
  session.arrows = true;
  CHECK(printed(named(withoutTypeNames(session))) ==
        "G = p -> q : a; G1\nG1 = q -> {p : b; p -> q : a; G1, r : c; r!{p.d; p?r.d, p.e}}\n");
}

TEST_CASE("random types print with arrows and read back", "[print]") {
  RandomSessions sessions(2);
  std::mt19937 random(2);
  int arrows = 0;
  for (int i = 0; i < 400; ++i) {
    Session session = sessions.next();
    TypeGraph& graph = session.types.graph;
    // Most sends get a read after them. Some of those have names, and other ways in.
    for (std::uint32_t at = 1, size = graph.size(); at < size; ++at) {
      const TypeId node{at};
      for (std::size_t b = 0; graph.direction(node) == Action::Send && b < graph.branches(node).size(); ++b) {
        if (random() % 8 == 0) continue;
        const Branch<TypeId> send = graph.branches(node)[b];
        const TypeId next = random() % 8 == 0 ? TypeId{graph.size() - 1} : send.next;
        const TypeId read = graph.add(
            send.peer, std::array{Branch<TypeId>{Action::Receive, graph.player(node), send.label, next}});
        graph.branches(node)[b].next = read;
        if (random() % 8 == 0) session.types.equations.push_back({"R" + std::to_string(index(read)), read});
      }
    }
    session.arrows = true;
    session = named(std::move(session));
    checkReadsBack(session);
    arrows += printed(session).find("->") != std::string::npos ? 1 : 0;
  }
  CHECK(arrows > 100);
}

TEST_CASE("large types print in linear space and read back", "[print]") {
  constexpr std::size_t kBytesPerNode = 100;
  const auto check = [&](std::uint32_t count, std::uint32_t width, bool allContinue) {
    const Session session = ladder(count, width, allContinue);
    CHECK(printed(session).size() < count * kBytesPerNode);
    checkReadsBack(session);
  };
  SECTION("a sequence") { check(100'000, 1, true); }
  SECTION("exponentially many paths") { check(2'000, 2, true); }
  SECTION("nesting beyond the reader's limit") { check(2'000, 2, false); }
}

TEST_CASE("printing stops at the memory limit", "[print]") {
  Session session = ladder(1'000, 1, true);
  session.names.labels.front().assign(10'000, 'a');
  Budget budget({.bytes = 1'000'000});
  CHECK_THROWS_AS(printSession(session, budget), LimitReached);
}

TEST_CASE("a term on one line is cut at its width", "[print]") {
  const Session session =
      named(parsed("P = q!a; (q?b; P + q?c)\nG = p!q.a; p?{q.b; G, q.c}\nG |- p[P] || q[0]"));
  const Notation notation(session);
  const ProcessId process = session.network.front().process;
  CHECK(notation.process(process, 80) == "P");
  CHECK(notation.unfolded(process, 80) == "q!a; (q?b; P + q?c)");
  CHECK(notation.unfolded(*session.type, 22) == "p!q.a; p?{q.b; G, q.c}");
  CHECK(notation.unfolded(*session.type, 16) == "p!q.a; p?{q.b; G…");
  CHECK(notation.unfolded(*session.type, 0) == "p!q.a; …");
  CHECK(notation.type(TypeId{}, 80) == "End");
  CHECK(notation.nameOf(ProcessId{}).empty());
}

TEST_CASE("a set of queues is printed as an invariant", "[print]") {
  using Kind = PatternSymbol::Kind;
  const ChannelPattern channel{Participant{0},
                               Participant{1},
                               {{Kind::Open},
                                {Kind::Label, 0},
                                {Kind::Then},
                                {Kind::Label, 1},
                                {Kind::Close},
                                {Kind::Star},
                                {Kind::Or},
                                {Kind::Label, 1},
                                {Kind::Power, 3}}};
  CHECK(print(Names{{"p", "q"}, {"a", "b"}}, channel) == "p→q: (a·b)*|b^3");
}

}  // namespace
}  // namespace racetrack::printing
