#include "support/ask.hpp"
#include "support/catch.hpp"

namespace racetrack::testing {
namespace {

using Catch::Matchers::Contains;

Reply compared(const std::string& older, const std::string& newer, Reply options = Reply::object()) {
  options["other"] = newer;
  return ask("compare", older, std::move(options));
}

TEST_CASE("A subtype may send early, send less and read more, and reorder among peers", "[compare]") {
  const auto [older, newer, converse] = GENERATE(table<std::string, std::string, bool>({
      {"q?go; q!x", "q!x; q?go", false},
      {"q!a + q!b", "q!a", false},
      {"q?a", "q?a + q?b; r!c", false},
      {"q!a; r!b", "r!b; q!a", true},
      {"q?a; r?b", "r?b; q?a", true},
      {"P = q!a; P + r!b; P", "P = q!a; Q + r!b; P  Q = q!a; P + r!b; Q", true},
      {"K = s!ready; s?copy; t?ready; t!copy; K", "J = s!ready; K  K = s!ready; s?copy; t?ready; t!copy; K",
       false},
      {"rec X . +{!a; X, !b; ?c; end}", "P = s!a; P + s!b; s?c", true},
      {"let n = 2  P = for i in 1..n: q!a(i)", "q!a(1); q!a(2)", true},
      {"end", "0", true},
      {R"(digraph k { 0 -> 1 [label="s?a"]; 1 -> 2 [label="s!b"] })", "s!b; s?a", false},
  }));
  CAPTURE(older, newer);
  const Reply answer = compared(older, newer);
  CHECK(answer.at("verdict") == "subtype");
  CHECK(answer.at("converse") == converse);
}

TEST_CASE("A refusal speaks of the two versions", "[compare]") {
  const auto [older, newer, message] = GENERATE(table<std::string, std::string, std::string>({
      {"c?get; (c?more + c?cancel)", "c?get; c?more",
       "After `c?get`, the old one can take `c?cancel` and the new one cannot."},
      {"c!a; c!b", "c!a; c!a; c!b", "After `c!a`, the new one can send `c!a` and the old one cannot."},
      {"r?go; q!x", "r?go; q!x; q!y",
       "After `r?go; q!x`, the new one sends `q!y`, and the old one finishes without that."},
      {"!x; ?go; end", "?go; !x; end",
       "From the start, the new one waits for `?go`, where the old one first sends `!x`."},
      {"P = q!a; P", "P = q!a; r!b; P",
       "From the start, the new one sends `r!b`, and the old one never does."},
      {"q!a", "end", "From the start, the old one sends `q!a`, and the new one has finished."},
      {"q!a; q?b", "q!a", "After `q!a`, the old one takes `q?b`, and the new one finishes without that."},
      {"P = q?c; Q  Q = q!a; Q + q!b", "P = q!a; P + q!b; q?c",
       "From the start, the old one takes `q?c`, and the new one can put that off for ever, by repeating "
       "`q!a`."},
  }));
  const Reply answer = compared(older, newer);
  CHECK(answer.at("verdict") == "not-subtype");
  CHECK(answer.at("message") == message);
}

TEST_CASE("A fair subtype may put a read off, and a loop that loses an output is pointed out", "[compare]") {
  CHECK(compared("P = q?c; Q  Q = q!a; Q + q!b", "P = q!a; P + q!b; q?c", {{"fair", true}}).at("verdict") ==
        "subtype");
  CHECK_THAT(compared("P = q!a; P + q!b", "P = q!a; P").at("details").at(0), Contains("never sends `q!b`"));
  CHECK(compared("P = q!a; P + q!b", "P = q!a; P + q!b").at("details").empty());
  CHECK(compared("q!a + q!b", "q!a").at("details").empty());
}

TEST_CASE("What cannot be compared gets an error that names its file", "[compare]") {
  const auto [older, newer, code, file] = GENERATE(table<std::string, std::string, std::string, std::string>({
      {"q?a + r?b", "q?a", "timing", "old"},
      {"q?a", "q??a", "timing", "new"},
      {"q?a", "q?a + timeout", "timing", "new"},
      // The mirror cannot tell which branch the new one means, though one of them fits.
      {"q!a; r!b; q?x + r!b; q!a; q?y", "r!b; q!a; q?x", "timing", "old"},
      {"c?a; c!ok + c?*; c!no", "c?a; c!ok", "misplaced-wildcard", "old"},
      {"c?a", "*?a", "misplaced-wildcard", "new"},
      {"q!a", "q!a;;", "syntax", "new"},
      {"q!", "q!a", "syntax", "old"},
      {"", "q!a", "no-session", "old"},
      {"+{?a; end}", "?a; end", "mixed-choice", "old"},
      {"q!a", "p[q!a] || q[p?a]", "different-kinds", ""},
      {"q!a", "r!a", "different-participants", ""},
      {"!a; end", "q!a; r!b", "different-participants", ""},
      {"p[q!a] || q[p?a]", "p[r!a] || r[p?a]", "different-participants", ""},
      {"q[p?a] || <p,a,q>", "q[p?b] || <p,b,q>", "different-queues", ""},
      {"p[q!a] || q[p?a]", "X = p?a  p[q!a] || q[X]  assert possibly q at X", "undefined-name", "new"},
  }));
  CAPTURE(older, newer);
  const Reply error = compared(older, newer, {{"files", {"old", "new"}}}).at("diagnostics").at(0);
  CHECK(error.at("code") == code);
  CHECK(error.value("file", "") == file);
  if (file.empty()) CHECK_THAT(error.at("message"), Contains("`old`") && Contains("`new`"));
}

TEST_CASE("What is compared is what the two texts hold", "[compare]") {
  const auto with = [](const char* older, const char* newer, const char* library) {
    return ask("compare", older, {{"other", {newer, library}}}).at("verdict");
  };
  CHECK(with("P = c?get; Bye", "P = c?put; Bye", "Bye = c!bye") == "not-subtype");
  CHECK(with("H = c!a + c!b", "H = c!a", "P = c?get; H") == "subtype");
  CHECK(with("P = c?get", "P = c?put", "c!bye") == "error");

  const auto protocol = [](const std::string& name, const std::string& label) {
    return "global protocol " + name + "(role p, role q) { " + label + "() from p to q; }\n";
  };
  const std::string two = protocol("A", "z") + protocol("B", "a");
  CHECK_THAT(compared(protocol("A", "a"), two).at("diagnostics").at(0).at("message"), Contains("--protocol"));
  CHECK(compared(protocol("A", "a"), two, {{"protocol", "A"}}).at("verdict") == "incompatible");
}

TEST_CASE("An upgrade that only some mixes survive has a safe order", "[compare]") {
  const Reply answer = compared("c[s!get] || s[c?get]",
                                "c[s!get + s!put] || s[c?get + c?put]  assert possibly count(c!s.put) > 0");
  CHECK(answer.at("verdict") == "incompatible");
  CHECK(answer.at("changed") == Reply{"c", "s"});
  CHECK(answer.at("mix") == Reply{"c"});
  CHECK(answer.at("order") == Reply{"s", "c"});
  CHECK(answer.at("trace") == Reply{"c!s.put"});
  CHECK(ask("step", answer.at("document"), {{"trace", answer.at("trace")}}).at("outcome") == "locked");
  CHECK(answer.at("failure").at("spans").at(0).at("file") == "text");
  CHECK(answer.at("failure").at("spans").at(1).at("file") == "other");
  CHECK(!compared("p[q!a] || q[p?a]", "p[q!b] || q[p?b]").contains("order"));
  CHECK(compared("p -> q : a", "p -> q : {a, b}").at("order") == Reply{"q", "p"});
}

TEST_CASE("A subtype can break a session with a race", "[compare]") {
  const std::string rest = " || q[r!y] || r[q?y; p!go; p?x + p?x; q?z]";
  CHECK(compared("r?go; r!x", "r!x; r?go").at("verdict") == "subtype");
  CHECK(compared("p[r?go; r!x]" + rest, "p[r!x; r?go]" + rest).at("message") ==
        "The new version itself fails.");
  const Reply mending = compared("p[r!x; r?go]" + rest, "p[r?go; r!x]" + rest);
  CHECK(mending.at("mix").empty());
  CHECK(mending.at("message") == "The old version itself fails, and the new one does not.");
}

TEST_CASE("A mix has the new version's failures and assertions, and an old wildcard takes a new label",
          "[compare]") {
  CHECK(compared("p[q!a] || q[p?*]", "p[q!b] || q[p?*]").at("changed") == Reply{"p"});
  CHECK(compared("p[q!a] || q[p?*]", "p[q!b] || q[p?*]").at("verdict") == "compatible");
  CHECK(compared("p[q!a] || q[p?a]", "p[q!a] || q[p?a + p?crash]  may crash p").at("mix").empty());
  const Reply watched =
      compared("W(i) = p?a; p?b  p[q!a; q!b] || q[W(1)]",
               "W(i) = p?b  p[q!a; q!b] || q[p?a; W(1)]  assert never q at W(1) and count(p!q.a) == 0");
  CHECK(watched.at("failure").at("verdict") == "violated");
  CHECK(watched.at("mix").empty());
  const std::string ranged = "C(k in 0..1) = q?a; C(k + 1) + q?b  p[C(0)] || q[p!b]";
  CHECK(compared(ranged, ranged).at("changed").empty());
}

TEST_CASE("Among alike participants only the number of new ones counts, unless something tells them apart",
          "[compare]") {
  const auto version = [](int n, const std::string& client, const std::string& more = "") {
    return "let n = " + std::to_string(n) +
           "  S = sum i in 1..n: (c(i)??a; S + c(i)??b; S)  s[S] || for i in 1..n: c(i)[" + client + "]\n" +
           more;
  };
  CHECK(compared(version(14, "s!a"), version(14, "s!b")).at("mixes") == 15);
  CHECK(compared(version(3, "s!a"), version(3, "s!b", "assert finally all i in 1..n: c(i) finished"))
            .at("mixes") == 4);
  const Reply apart =
      compared(version(3, "s!a"),
               version(3, "s!b", "assert never count(c3!s.b) > 0 and c1 finished and count(c1!s.b) == 0"));
  CHECK(apart.at("mix") == Reply{"c3"});
  CHECK(compared(version(3, "s!a"), version(3, "s!b", "may crash c2")).at("mixes") == 6);
}

TEST_CASE("Past the limit on mixes the answer is unknown", "[compare]") {
  const Reply answer =
      compared("q[0] || for i in 1..13: p(i)[q!a(i)]", "q[0] || for i in 1..13: p(i)[q!b(i)]");
  CHECK(answer.at("verdict") == "unknown");
  CHECK_THAT(answer.at("limit").at("message"), Contains("4096 mixes"));
}

TEST_CASE("A process alone is a document for the commands that can use one", "[compare]") {
  CHECK(ask("read", "P = q!a; P").at("isProcess") == true);
  CHECK(ask("read", "P = q!a; P").at("participants") == Reply{"q"});
  CHECK(ask("read", "P = q!a; P").at("diagnostics").empty());
  CHECK(ask("verify", "P = q!a; P").at("diagnostics").at(0).at("code") == "no-session");
  const std::string foreign = "!a; rec X . &[?b; X, ?c; rec X . !d; X]";
  CHECK(compared(foreign, ask("convert", foreign, {{"to", "session"}}).at("text")).at("converse") == true);
}

TEST_CASE("Two other checkers' pairs get their published answers", sharedTags()) {
  const std::string folder = RACETRACK_SOURCE_DIR "/../shared/corpus/subtyping/";
  for (const Reply& pair : sharedLines("corpus/subtyping/expected.jsonl")) {
    CAPTURE(pair);
    const Reply answer =
        compared(contentsOf(folder + pair.at("old").get<std::string>()),
                 contentsOf(folder + pair.at("new").get<std::string>()), {{"fair", pair.at("fair")}});
    CHECK(answer.at("verdict") == pair.at("expect"));
  }
}

}  // namespace
}  // namespace racetrack::testing
