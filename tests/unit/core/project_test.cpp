#include <algorithm>
#include <sstream>

#include "kernel/accepted.hpp"
#include "kernel/projection/flaw.hpp"
#include "support/ask.hpp"
#include "support/catch.hpp"

namespace racetrack::testing {
namespace {

Reply stableAndFair() { return {{"races", "stable"}, {"fair", true}}; }

std::string processOf(const Reply& projected, const std::string& participant) {
  for (const Reply& role : projected.at("roles")) {
    if (role.at("participant") == participant) return role.at("process");
  }
  return "no such role";
}

constexpr const char* kUninformed = "p -> q : {a; r -> q : x, b; r -> q : y}";
constexpr const char* kRace =
    "p -> q : {a; q -> s : m; q -> r : go; r -> s : m, b; q -> r : go; r -> s : m; q -> s : m}";

TEST_CASE("A reader may have several senders", "[project]") {
  const Reply projected = ask("project", "G = p -> {q : a; q -> s : x, r : b; r -> s : y}", lenient());
  CHECK(projected.at("status") == 0);
  CHECK(processOf(projected, "s") == "P_s = q?x + r?y");
  CHECK(processOf(projected, "q") == "P_q = p??a; s!x");
  CHECK(projected.at("optional") == Reply{"q", "r"});
  CHECK(projected.at("roles").at(1).at("why") ==
        "`q` is never told that the protocol is over: once `p` sends `b` to `r`, it waits for a message that "
        "never comes.");
}

TEST_CASE("The session is put into the user's text", "[project]") {
  const auto inserted = [](const std::string& text) -> std::string {
    const std::string result = ask("project", text).at("inserted");
    CAPTURE(result);
    CHECK(ask("read", result).at("hasNetwork") == true);
    CHECK(verdictOf("check", result, stableAndFair()) == "typed");
    return result;
  };
  CHECK(inserted("G = p -> q : a // note") ==
        "G = p -> q : a // note\n\nP_p = q!a\nP_q = p?a\nG |- p[P_p] || q[P_q]\n");
  CHECK(inserted("P_p = p -> q : a\r\nP_p\r\n") ==
        "P_p = p -> q : a\r\nP_p_2 = q!a\r\nP_q = p?a\r\n\r\nP_p |- p[P_p_2] || q[P_q]\r\n");
  CHECK(inserted("q?p.a; q -> r : b || <p,a,q>")
            .ends_with("q -> r : b |- q[P_q] || p[0] || r[P_r] || <p,a,q>"));
  CHECK(inserted("p -> q : a;").find("p -> q : a |- ") != std::string::npos);
  CHECK(inserted("(* note *) global protocol Hi(role A, role B, role C) { hi() from A to B; }")
            .starts_with("// note\n"));

  const std::string annotated = inserted(
      "// title\nglobal protocol Hi(role A, role B) {\n  hi() from A to B; // greets\n  // parts\n"
      "  bye() from B to A;\n}\n");
  CHECK(annotated.starts_with("// title\n\nP_A = "));
  CHECK(annotated.ends_with(
      "\n// The above is Hi. The file had:\n//\n// global protocol Hi(role A, role B) {\n"
      "//   hi() from A to B; // greets\n//   // parts\n//   bye() from B to A;\n// }\n"));
}

TEST_CASE("Two runs that look alike show who is uninformed", "[project]") {
  const Reply answer = ask("project", kUninformed);
  CHECK(answer.at("status") == 1);
  CHECK(answer.at("reason") == "uninformed");
  CHECK(answer.at("participant") == "r");
  CHECK(answer.at("runs").at(0).at("trace") == Reply{"p!q.a", "q?p.a", "r!q.x"});
  CHECK(answer.at("runs").at(1).at("trace") == Reply{"p!q.b", "q?p.b", "r!q.y"});
  CHECK(answer.at("runs").at(1).at("moment") == 2);
  CHECK(ask("project", "p -> q : {a; r -> q : x, b}").at("reason") == "uninformed");
  CHECK(ask("project", "L = p -> q : c; L  G = p -> q : {a; p -> r : m, b; p!r.n; L}").at("reason") ==
        "uninformed");
}

TEST_CASE("A race has the run that wakes the wrong branch", "[project]") {
  const Reply answer = ask("project", kRace);
  CHECK(answer.at("reason") == "race");
  CHECK(answer.at("participant") == "s");
  const Reply& wrong = answer.at("runs").at(1);
  CHECK(wrong.at("moment") == answer.at("trace").size() + answer.at("waking").size());
  CHECK(wrong.at("trace").back() == answer.at("runs").at(0).at("trace").back());
  CHECK(ask("project", "p!r.a; r?{p.a; q!r.b; r?q.b, q.b; q!r.b}").at("reason") == "race");
}

TEST_CASE("A type that reads nothing, or leaves a message, is stuck", "[project]") {
  for (const char* type : {"p!q.a", "p!q.a; q?p.b", "p!q.a; q?{p.b, r.c}", "End || <p,a,q>"}) {
    CAPTURE(type);
    CHECK(ask("project", type).at("reason") == "stuck");
    CHECK(ask("project", type).at("participant") == "q");
  }
}

TEST_CASE("Dead branches are left out, but count for players", "[project]") {
  const Reply marked = ask("project", "p!q.a; q?{p.a; q!r.m; r?q.m, p.b}");
  CHECK(processOf(marked, "q") == "P_q = p?a; r!m");
  CHECK(processOf(marked, "r") == "P_r = q??m");
  const Reply growing = ask("project", "G = p!q.a; p!q.a; q?{p.a; q!p.k; p?q.k; G, p.b; G}");
  CHECK(processOf(growing, "q") == "P_q = p?a; p!k; P_q");
  const Reply open = ask("project", "p!q.a; q?{p.a,\n p.b; q -> r : m}");
  CHECK(open.at("status") == 3);
  CHECK(open.at("limit").at("message").get<std::string>().find("`q?p.b` on line 2") != std::string::npos);
}

TEST_CASE("A subset construction that blows up is unknown", "[project]") {
  std::string text = "G = p -> r : {x; p -> q : {a; G, b; G}, y; p -> q : a; H0}\nH30 = p -> q : stop\n";
  for (int i = 0; i < 30; ++i)
    text += "H" + std::to_string(i) + " = p -> q : {a; H" + std::to_string(i + 1) + ", b; H" +
            std::to_string(i + 1) + "}\n";
  const Reply answer = ask("project", text);
  CHECK(answer.at("status") == 3);
  CHECK(
      answer.at("limit").at("message").get<std::string>().starts_with("The process of `q` needs more than"));
}

TEST_CASE("Commands that need a session take the projection, and say so", "[project]") {
  for (const char* command : {"check", "infer", "verify", "properties", "derive", "certify", "run"}) {
    CAPTURE(command);
    const Reply answer = ask(command, "p -> {q : a, r : b}", lenient());
    CHECK(answer.at("status") == 0);
    CHECK(answer.at("projection").at("optional") == Reply{"q", "r"});
    CHECK(withoutOptions(ask(command, kRace)) == withoutOptions(ask("project", kRace)));
    CHECK(!ask(command, "p[q!a] || q[p?a]").contains("projection"));
  }
  const std::string waits = "G = p -> {q : a; G, r : b; G}";
  CHECK(ask("check", waits).contains("typedWith"));
  CHECK(verdictOf("check", waits, stableAndFair()) == "typed");
  CHECK(!ask("step", waits).contains("projection"));
}

Trace traceIn(const Session& session, const std::string& text) {
  const auto position = [](const std::vector<std::string>& names, const std::string& name) {
    return static_cast<std::uint32_t>(std::find(names.begin(), names.end(), name) - names.begin());
  };
  Trace trace;
  for (const SpelledStep& step : readTrace(text).steps) {
    trace.push_back({Participant{position(session.names.participants, step.player)}, step.action,
                     Participant{position(session.names.participants, step.peer)},
                     Label{position(session.names.labels, step.label)}});
  }
  return trace;
}

TEST_CASE("The kernel refuses forged evidence against a protocol", "[project][kernel]") {
  const auto accepts = [](const char* type, Flaw::Kind kind, const char* run, const char* twin,
                          const char* step, const char* waking = "", const char* witness = "") {
    Opened opened(type);
    const auto steps = [&](const char* text) { return traceIn(opened.session(), text); };
    return Accepted<Flaw>::accept(
               opened.semantics, opened.semantics.lts().initial(),
               {kind, steps(run), steps(twin), steps(step).at(0), steps(waking), {steps(witness)}})
        .has_value();
  };
  constexpr auto kUnaware = Flaw::Kind::Uninformed;
  CHECK(accepts(kUninformed, kUnaware, "p!q.b q?p.b", "p!q.a q?p.a", "r!q.x"));
  CHECK(!accepts(kUninformed, kUnaware, "p!q.a q?p.a", "p!q.a q?p.a", "r!q.x"));
  CHECK(!accepts(kUninformed, kUnaware, "p!q.b", "p!q.a q?p.a", "r!q.x"));
  CHECK(!accepts(kUninformed, kUnaware, "p!q.b q?p.b", "p!q.a", "r!q.x"));
  CHECK(!accepts("p -> r : {a; r -> q : x, b; r -> q : y}", kUnaware, "p!r.b r?p.b", "p!r.a r?p.a", "r!q.x"));
  CHECK(!accepts("p -> {q : a, r : b}", kUnaware, "p!r.b r?p.b", "p!q.a", "q?p.a"));
  CHECK(!accepts(kUninformed, Flaw::Kind::Stuck, "p!q.a q?p.a r!q.x q?r.x", "", "r!q.x"));

  const char* run = "p!q.a q?p.a q!s.m";
  const char* twin = "p!q.b q?p.b q!r.go r?q.go r!s.m";
  CHECK(!accepts(kRace, Flaw::Kind::Race, run, twin, "s?r.m"));
  CHECK(!accepts(kRace, Flaw::Kind::Race, run, twin, "s?r.m", "r!s.m", twin));
  CHECK(!accepts(kRace, Flaw::Kind::Race, run, twin, "s?r.m", "r?q.go r!s.m", twin));
  const char* early = "p!r.a; r?{p.a; q!r.b; r?q.b, q.b}";
  CHECK(accepts(early, Flaw::Kind::Race, "p!r.a", "p!r.a", "r?q.b", "q!r.b", "p!r.a r?p.a q!r.b"));
  CHECK(!accepts(early, Flaw::Kind::Race, "p!r.a", "p!r.a", "r?q.b", "q!r.b", "q!r.b"));
  CHECK(!accepts(early, Flaw::Kind::Race, "p!r.a", "p!r.a", "r?p.a"));
}

TEST_CASE("Inputs in the shape of other tools' bug reports give their verdicts", "[project][cases]") {
  std::size_t count = 0;
  for (const auto& entry : std::filesystem::directory_iterator(RACETRACK_SOURCE_DIR "/tests/cases/reports")) {
    CAPTURE(entry.path());
    const std::string text = contentsOf(entry.path());
    std::istringstream line(text.substr(text.rfind(" expect ")));
    for (std::string word; line >> word;) {
      const std::size_t sign = word.find('=');
      if (sign == std::string::npos) continue;
      const std::string key = word.substr(0, sign);
      if (key == "default") {
        for (const char* command : {"project", "verify"})
          CHECK(verdictOf(command, text) == word.substr(sign + 1));
      } else {
        CHECK(verdictOf(key, text, lenient()) == word.substr(sign + 1));
      }
      ++count;
    }
  }
  CHECK(count >= 16);
}

TEST_CASE("The generated protocols give their verdicts and optional roles", sharedTags()) {
  for (const Reply& line : sharedLines("cases/protocols.jsonl")) {
    const std::string text = line.at("text");
    const Reply& expected = line.at("expect");
    CAPTURE(text);
    const Reply projected = ask("project", text, lenient());
    CHECK(projected.at("verdict") == expected.at("project"));
    if (line.contains("optional")) CHECK(projected.at("optional") == line.at("optional"));
    if (expected.contains("check")) CHECK(verdictOf("check", text, lenient()) == expected.at("check"));
    if (expected.contains("stable"))
      CHECK(verdictOf("check", text, lenient({{"races", "stable"}})) == expected.at("stable"));
  }
}

TEST_CASE("Other projects' protocols get their verdicts, or an error with its place", sharedTags()) {
  const std::vector<Reply> lines = sharedLines("protocols/expected.jsonl");
  std::size_t settled = 0;
  for (const Reply& line : lines) {
    CAPTURE(line);
    const std::string text =
        contentsOf(RACETRACK_SOURCE_DIR "/../shared/protocols/" + line.at("file").get<std::string>());
    for (const auto& entry : line.at("protocols").items()) {
      const Reply options = lenient({{"protocol", entry.key()}});
      CHECK(verdictOf("project", text, options) == entry.value());
      CHECK(verdictOf("verify", text, options) ==
            (entry.value() == "implementable" ? Reply("lock-free") : entry.value()));
    }
    const Reply answer = ask("project", text, lenient());
    CHECK(answer.at("status") <= 2);
    settled += answer.at("status") <= 1 ? 1 : 0;
    for (const Reply& diagnostic : answer.at("diagnostics")) {
      CHECK(diagnostic.at("code") != "prose");
      CHECK(diagnostic.at("excerpt") != "");
    }
  }
  CHECK(5 * settled >= 4 * lines.size());
}

}  // namespace
}  // namespace racetrack::testing
