#include "api/racetrack.hpp"
#include "support/ask.hpp"
#include "support/catch.hpp"

namespace racetrack::testing {
namespace {

using Catch::Matchers::Contains;

std::string converted(const std::string& text, const std::string& format, Reply options = Reply::object()) {
  options["to"] = format;
  return ask("convert", text, options).at("text");
}

TEST_CASE("A type that only marks excuse is not called bounded", "[wording]") {
  const std::string type = "G = p -> q : {a; q -> r : m, b}\n";
  const std::string text = type + "G |- p[q!a (+) q!b] || q[p?a; r!m + p?b] || r[q??m]";
  CHECK(ask("depth", text).at("bounded") == false);
  CHECK_THAT(ask("check", text).at("message"), Contains("It is not bounded") && !Contains("is bounded"));
  CHECK_THAT(ask("check", "p[q!a] || q[p??a]").at("message"), Contains("is bounded"));
}

TEST_CASE("An inferred type takes no name that the text uses", "[wording]") {
  const std::string session = "\np[q!a] || q[p?a]";
  CHECK(ask("check", "G = pq!z; pq?z" + session).at("typeName") == "G'");
  CHECK(ask("derive", "G = pq!z; pq?z" + session).at("typeName") == "G'");
  CHECK(ask("check", "G(i) = q!z(i)" + session).at("typeName") == "G'");
  CHECK(ask("check", "G = p[q!a] || q[p?a]").at("typeName") == "G'");
  CHECK(ask("check", "G = p!q.z; q?p.z" + session).at("alternative").at("typeName") == "G'");
  CHECK_THAT(converted("G = pq!z" + session, "latex"), Contains("{G}' = "));
}

TEST_CASE("A race is dangerous only if it locks", "[wording]") {
  const Reply server = ask("properties", caseText("beyond/shared-server")).at("races").at(0);
  CHECK(server.at("passesOver").size() == 2);
  CHECK(server.at("dangerous") == false);
  CHECK(server.at("spans").at(0).at("note") == "a decisive race of `s`");

  const Reply locking = ask("properties", caseText("paper/dangerous-race")).at("races").at(0);
  CHECK(locking.at("dangerous") == true);
  CHECK_THAT(locking.at("message"), Contains("can be locked before this input is read again"));
}

TEST_CASE("LaTeX says where it leaves the paper, and where it leaves judgements out", "[wording]") {
  CHECK_THAT(converted("p[q!a] || q[p?a]", "latex"), Contains("By the paper's rules") && !Contains("Only"));
  CHECK_THAT(converted("p[q!a] || q[p??a]", "latex"),
             Contains("With optional inputs") && !Contains("By the"));
  const std::string chain = "p[for i in 1..1100: q!a(i)] || q[for i in 1..1100: p?a(i)]";
  CHECK_THAT(converted(chain, "latex"), Contains("Only 2000 judgements of the 2201 are derived here"));
  CHECK_THAT(ask("derive", "p[q!a] || q[p?a]", {{"to", "latex"}, {"count", 1}}).at("text"),
             Contains("Only 1 judgement of the 3 is derived here"));
}

TEST_CASE("Promela's channels are as long as the session needs, where that is known", "[wording]") {
  const std::string burst =
      "p[q!a; q!a; q!a; q!a; q!a; r!go] || r[p?go; q!go] || q[r?go; for i in 1..5: p?a]";
  CHECK_THAT(converted(burst, "promela"), Contains("#define CAPACITY 5\n") && Contains("has just its runs"));
  CHECK_THAT(converted(burst, "promela", {{"capacity", 4}}), Contains("may have a deadlock that the"));
  CHECK_THAT(converted("X = t!a; X\nY = s?a; Y\n" + burst + " || s[X] || t[Y]", "promela"),
             Contains("#define CAPACITY 5\n") && Contains("may have a deadlock that the"));
}

TEST_CASE("A comment's control characters are spelt out in what is written", "[wording]") {
  const std::string comment = "\x1B[31mred \u009B \u202E";
  const std::string spelt = "<U+001B>[31mred <U+009B> <U+202E>";
  CHECK_THAT(converted("p[0] // " + comment, "session"), Contains(spelt));
  CHECK_THAT(converted("-- " + comment + "\nA: B!a; end B: A?a; end", "session"), Contains(spelt));
  Request request;
  request.command = "infer";
  request.text = "p[0] // " + comment;
  CHECK_THAT(respond(request).json, Contains(R"(\u001b[31mred \u009b \u202e)"));
}

}  // namespace
}  // namespace racetrack::testing
