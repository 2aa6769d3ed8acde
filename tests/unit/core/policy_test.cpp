#include <array>

#include "support/ask.hpp"
#include "support/catch.hpp"

namespace racetrack::testing {
namespace {

constexpr std::array kOnProjections{"project",    "check",  "infer",   "verify",
                                    "properties", "derive", "certify", "run"};

std::string scribble(const std::string& name, const std::string& body) {
  return "global protocol " + name + "(role A, role B, role C) {\n" + body + "\n}\n";
}

constexpr const char* kSound = "a() from A to B; b() from B to C;";
constexpr const char* kForgetsC = "choice at A { a() from A to B; c() from B to C; } or { b() from A to B; }";
constexpr const char* kGuesses =
    "choice at A { a() from A to B; x() from C to B; } or { b() from A to B; y() from C to B; }";
constexpr const char* kCondition = "n(x: int{x > 0}) from A to B;";

std::string complaintAbout(const std::string& text, Reply options) {
  const Reply answer = ask("verify", text, std::move(options));
  CHECK(answer.at("status") == 2);
  return answer.at("diagnostics").at(0).at("message");
}

TEST_CASE("A role that can wait for ever fails every command on the projection", "[project][policy]") {
  const std::string text = "Shop = p -> q : {a; q -> r : m, b}";
  const Reply refused = ask("project", text);
  CHECK(refused.at("verdict") == "left-waiting");
  CHECK(refused.at("status") == 1);
  CHECK(refused.at("waiting") == Reply{"r"});
  CHECK(refused.at("participant") == "r");
  CHECK(refused.at("trace") == Reply{"p!q.b"});
  CHECK(refused.at("spans").size() == 2);
  const Reply allowed = ask("project", text, {{"optional", "r"}});
  CHECK(allowed.at("verdict") == "implementable");
  for (const char* field : {"roles", "optional", "document", "inserted", "typeName"})
    CHECK(refused.at(field) == allowed.at(field));
  for (const char* command : kOnProjections) {
    CAPTURE(command);
    CHECK(withoutOptions(ask(command, text)) == withoutOptions(refused));
    CHECK(withoutOptions(ask(command, text, {{"optional", "q"}})) == withoutOptions(refused));
    CHECK(ask(command, text, {{"optional", "*"}}).at("status") == 0);
  }
}

TEST_CASE("Each role must be allowed to wait", "[project][policy]") {
  const std::string text = "p -> {q : a, r : b}";
  CHECK(ask("project", text).at("waiting") == Reply{"q", "r"});
  const Reply half = ask("project", text, {{"optional", {"q"}}});
  CHECK(half.at("waiting") == Reply{"r"});
  CHECK(half.at("trace") == Reply{"p!q.a"});
  CHECK(verdictOf("project", text, {{"optional", Reply::array({"q", "r"})}}) == "implementable");
}

TEST_CASE("A role is left waiting in a loop, after a loop and behind growing queues", "[project][policy]") {
  CHECK(ask("project", "L = p -> q : c; L  G = p -> q : {a; p -> r : m, b; L}").at("waiting") == Reply{"r"});
  CHECK(ask("project", "G = p -> r : m; p -> q : {a; G, b}").at("waiting") == Reply{"r"});
  CHECK(ask("project",
            "G = p!q.a; p!q.a; q?{p.a; H, p.b; G}  H = q -> p : {k; G, l; q -> r : m; L, n; L}"
            "  L = p!q.a; q?p.a; L")
            .at("waiting") == Reply{"r"});
  // Neither a way on that is always open, nor a mark for a dead branch, leaves anybody waiting.
  CHECK(verdictOf("project", "G = p -> q : {a; G, b; q -> r : m}") == "implementable");
  CHECK(verdictOf("project", "p!q.a; q?{p.a; q!r.m; r?q.m, p.b}") == "implementable");
}

TEST_CASE("A role may wait to be connected to, but not once it is", "[project][policy]") {
  const auto verdict = [](const std::string& body) {
    return verdictOf("project", "explicit " + scribble("P", "connect A to B;" + body));
  };
  CHECK(
      verdict("choice at A { a() from A to B; connect B to C; c() from B to C; } or { b() from A to B; }") ==
      "implementable");
  CHECK(verdict("choice at A { a() from A to B; connect B to C; () from B to C; } or { b() from A to B; }") ==
        "implementable");
  CHECK(verdict("rec X { choice at A { a() from A to B; hi() connect B to C; disconnect B and C; continue X; "
                "} or { b() from A to B; } }") == "implementable");
  CHECK(verdict("connect B to C; disconnect B and C; choice at A { a() from A to B; connect A to C; } or { "
                "b() from A to B; }") == "implementable");
  CHECK(verdict(std::string("connect B to C;") + kForgetsC) == "left-waiting");
  CHECK(verdict("connect B to C; choice at A { a() from A to B; () from B to C; } or { b() from A to B; }") ==
        "left-waiting");
}

TEST_CASE("An optional role must be a role", "[project][policy]") {
  const std::string text = "buyer -> shop : {a; shop -> courier : m, b}";
  CHECK(complaintAbout(text, {{"optional", "curier"}}) ==
        "there is no role `curier` to make optional; did you mean `courier`?");
  CHECK(complaintAbout(text, {{"optional", "README.md"}}) ==
        "there is no role `README.md` to make optional; name one of `buyer`, `courier` and `shop` at a time, "
        "or all with '*' in quotes");
  CHECK(complaintAbout(text, {{"optional", {1}}}) == "`optional` must be a string or a list of strings");
  const std::string two = scribble("P", kForgetsC) + "global protocol Q(role X, role Y) { a() from X to Y; }";
  CHECK(verdictOf("verify", two, {{"optional", "C"}}) == "lock-free");
  CHECK(complaintAbout(two, {{"optional", "C"}, {"protocol", "Q"}}).starts_with("there is no role `C`"));
}

TEST_CASE("With conditions on data there is no verdict, good or bad", "[project][policy]") {
  using Case = std::pair<const char*, const char*>;
  for (const auto& [body, without] : {Case{kSound, "implementable"}, Case{kForgetsC, "left-waiting"},
                                      Case{kGuesses, "not-implementable"}}) {
    const std::string text = scribble("P", std::string(kCondition) + body);
    CAPTURE(text);
    CHECK(verdictOf("project", text, {{"ignoreData", true}}) == without);
    for (const char* command : kOnProjections) {
      const Reply answer = ask(command, text);
      CHECK(answer.at("verdict") == "unknown");
      CHECK(answer.at("status") == 3);
      CHECK(answer.at("limit").at("resource") == "data");
      CHECK(answer.at("withoutData") == without);
    }
  }
  CHECK(ask("verify", scribble("P", kCondition)).at("limit").at("message") ==
        "The protocol has conditions on data, the first on line 2, and Racetrack does not check those. "
        "Without them it is implementable. Ask for that answer with --ignore-data.");
  CHECK(verdictOf("verify", scribble("P", "do Q(A, B, C);") + scribble("Q", kCondition)) == "unknown");
  CHECK(verdictOf("verify", scribble("P", kSound) + scribble("Q", kCondition), {{"protocol", "P"}}) ==
        "lock-free");
}

TEST_CASE("All protocols that no other calls are judged", "[project][policy]") {
  const std::string sound = scribble("Sound", kSound);
  const std::string wrong = scribble("Wrong", kGuesses);
  for (const char* command : kOnProjections) {
    CAPTURE(command);
    const Reply answer =
        ask(command, scribble("First", kSound) + wrong + scribble("Next", kForgetsC) + sound);
    CHECK(answer.at("verdict") == "not-implementable");
    CHECK(answer.at("protocol") == "Wrong");
    CHECK(answer.at("examined") == Reply{"First", "Wrong"});
    CHECK(ask(command, wrong + sound, {{"protocol", "Sound"}}).at("status") == 0);
  }
  const auto outcome = [](const std::string& text, const char* command = "project") {
    const Reply answer = ask(command, text);
    return answer.at("protocol").get<std::string>() + " " + answer.at("status").dump();
  };
  CHECK(outcome(scribble("Main", std::string("do Sound(A, B, C);") + kGuesses) + sound) == "Main 1");
  CHECK(outcome(scribble("Main", "do Part(A, B, C); c() from B to C;") + scribble("Part", kForgetsC)) ==
        "Main 1");
  CHECK(outcome(scribble("Main", "do Part(A, B, C); z() from B to C;") + scribble("Part", kForgetsC)) ==
        "Main 0");
  CHECK(outcome(scribble("First", kSound) + sound) == "Sound 0");
  CHECK(outcome(scribble("Data", kCondition) + sound) == "Data 3");
  CHECK(outcome(scribble("Data", kCondition) + wrong) == "Wrong 1");
  CHECK(outcome(scribble("Broken", "wrap A to B;") + sound) == "Broken 2");
  CHECK(outcome(scribble("Broken", "wrap A to B;") + sound, "read") == "Broken 2");
  CHECK(outcome(scribble("Unbounded", kForgetsC) + sound, "depth") == "Unbounded 1");
  CHECK(outcome(wrong + sound, "step") == "Sound 0");
  const std::string circle = scribble("Ping", "a() from A to B; do Pong(A, B, C);") + "aux " +
                             scribble("Pong", "b() from B to A; do Ping(A, B, C);");
  CHECK(ask("project", circle + sound).at("examined") == Reply{"Ping", "Sound"});
}

TEST_CASE("A translation keeps what it does not translate", "[project][policy]") {
  const std::string text =
      scribble("Other", "other() from A to B; /* a\r\nnote */") + scribble("Main", kSound);
  const std::string kept =
      "\n// The above is Main. The file also had:\n//\n// global protocol Other(role A, role B, role C) "
      "{\n// other() from A to B; /* a\n// note */\n// }\n";
  for (const Reply& written : {ask("convert", text, {{"to", "session"}}).at("text"),
                               ask("project", text).at("inserted"), ask("infer", text).at("inserted")}) {
    CAPTURE(written);
    CHECK(written.get<std::string>().ends_with(kept));
    CHECK(verdictOf("verify", written) == "lock-free");
  }
  const std::string refined = ask("convert", scribble("P", kCondition), {{"to", "session"}}).at("text");
  CHECK(refined.find("P without its conditions on data") != std::string::npos);
  CHECK(refined.find(kCondition) != std::string::npos);
}

}  // namespace
}  // namespace racetrack::testing
