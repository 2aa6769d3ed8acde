#include "api/racetrack.hpp"
#include "support/ask.hpp"
#include "support/catch.hpp"

namespace racetrack::testing {
namespace {

using Catch::Matchers::Contains;

constexpr const char* kShop =
    "C = s!get; (s?ok; C + s?no; C) + s!bye  S = c?get; (c!ok; S + c!no; S) + c?bye  c[C] || s[S]";

Reply monitored(const std::string& session, const std::string& rows, Reply options = Reply::object()) {
  options["log"] = "from,to,label\n" + rows;
  return ask("monitor", session, std::move(options));
}

// As from a pipe that gives one byte at a time.
Reply dribbled(const std::string& log) {
  Request request;
  request.command = "monitor";
  request.text = kShop;
  request.moreLog = [&log, at = std::size_t{0}]() mutable {
    return at < log.size() ? log.substr(at++, 1) : "";
  };
  return Reply::parse(respond(request).json);
}

TEST_CASE("A log conforms, finished or not, or deviates at its first wrong message", "[monitor]") {
  CHECK(monitored(kShop, "c,s,get\ns,c,ok\nc,s,bye").at("finished") == true);
  CHECK(monitored(kShop, "c,s,get\n").at("busy") == Reply{"c", "s"});
  CHECK(ask("monitor", kShop, {{"log", ""}}).at("events") == 0);
  const Reply answer = monitored(kShop, "c,s,get\n\ns,c,ok\nc,s,get\nc,s,bye\n", {{"count", 2}});
  CHECK(answer.at("status") == 1);
  CHECK(answer.at("event") == 4);
  CHECK(answer.at("line") == 6);
  CHECK(answer.at("expected") == Reply{"s!c.no", "s!c.ok"});
  CHECK(answer.at("recent") == Reply{"s!c.ok", "c!s.get"});
  CHECK(answer.at("earlier") == 1);
  CHECK_THAT(monitored(kShop, "x,s,get").at("message"), Contains("no participant `x`"));
  CHECK_THAT(monitored(kShop, "c,s,gte").at("message"), Contains("no label `gte`"));
  CHECK(monitored("c -> s : get; s -> c : ok", "c,s,get\ns,c,ok").at("finished") == true);
}

TEST_CASE("A field is a name, and nothing in it is dropped", "[monitor]") {
  const std::string label = GENERATE("get//admin", "get:lost", "get#1", "get;", "get/**/", "get·", "get%x");
  CAPTURE(label);
  CHECK(monitored(kShop, "c,s," + label).at("logged").at("label") == label);
  CHECK(monitored("global protocol A(role p, role q) { () from p to q; }", "p,q,()").at("finished") == true);
}

TEST_CASE("A payload that the log leaves out is still the same at both ends", "[monitor]") {
  const std::string session = "p[q!v(1); r!one + q!v(2); r!two] || q[p?v(1); r!one + p?v(2); r!two] || r[0]";
  CHECK(monitored(session, "p,q,v\np,r,one\nq,r,one").at("verdict") == "conforms");
  CHECK(monitored(session, "p,q,v\np,r,one\nq,r,two").at("expected") == Reply{"q!r.one"});
  CHECK(monitored(session, "p,q,v(2)\np,r,one").at("event") == 2);
}

TEST_CASE("Failures are assumed only as far as the log needs them", "[monitor]") {
  const std::string crashing = "p[q!a; q!b] || q[p?a; (p?b + p?crash; r!alarm)] || r[q??alarm]  may crash p";
  CHECK(monitored(crashing, "p,q,a\np,q,b").at("failures").empty());
  CHECK(monitored(crashing, "p,q,a\nq,r,alarm").at("failures") == Reply{"p:crash"});
  CHECK(monitored(crashing, "p,q,a\nq,r,alarm").at("finished") == true);
  CHECK(monitored(crashing, "p,q,a\nq,r,alarm\np,q,b").at("event") == 3);
  CHECK(monitored("p[q!a; q!b] || q[p?a; p?b + p?b; p!gap]  may lose p -> q", "p,q,a\np,q,b\nq,p,gap")
            .at("failureCount") == 1);
}

TEST_CASE("Conversations are followed apart", "[monitor]") {
  const std::string log = R"({"id":1,"src":"c","to":"s","label":"get","x":{"to":[1]}}
{"id":"b","src":"c","to":"s","label":"bye"}
{"id":1,"src":"s","to":"c","label":"no"}
)";
  const Reply options{{"by", "id"}, {"fromField", "src"}, {"log", log}};
  const Reply answer = ask("monitor", kShop, options);
  CHECK(answer.at("conversations") == 2);
  CHECK(answer.at("unfinished") == 1);
  CHECK(answer.at("conversation") == "1");
  Reply more = options;
  more["log"] = log + R"({"id":"b","src":"c","to":"s","label":"get"})";
  CHECK(ask("monitor", kShop, more).at("conversation") == "b");
}

TEST_CASE("A CSV as a spreadsheet saves it reads like a clean one", "[monitor]") {
  std::string wide = "\xFF\xFE";
  for (const char16_t unit : std::u16string(u"from\tto\tlabel\tnote\r\nc\ts\tget\t😀\r\ns\tc\tok\r\n"))
    wide += {static_cast<char>(unit & 0xFFU), static_cast<char>(unit >> 8U)};
  const std::string log = GENERATE_COPY(
      as<std::string>{}, "\xEF\xBB\xBF\"From\",\"To\",\"Label\"\r\n\"c\",\"s\",\"get\"\r\ns, c, ok\r\n,,\r\n",
      "sep=;\rnote;label;from;to\r\"a;\"\"b\"\"\r1,5\";get;c;s\rcaf\xE9;ok;s;c", wide,
      "from;to;label;\"a,b,c,d,e,f\"\nc;s;get;\ns;c;ok;",
      "{\"from\":\"c\",\"to\":\"s\",\"label\":\"get\"}\r\n\r\n{\"label\":\"ok\",\"from\":\"s\",\"to\":"
      "\"c\"}");
  CAPTURE(log);
  CHECK(dribbled(log).at("events") == 2);
}

TEST_CASE("A broken line gets its number", "[monitor]") {
  const auto [log, line, cause] = GENERATE(table<std::string, int, std::string>({
      {"{\"from\":\"c\",\"to\":\"s\",\"label\":\"get\"}\n{\"from\":\"s\",", 2, "not a whole JSON object"},
      {"{\"sender\":\"c\"}", 1, "--from-field"},
      {"[{\"from\":\"c\"}]", 1, "one JSON list"},
      {"c,s,get", 1, "no column is called `from`"},
      {"from,to,label,to", 1, "two columns"},
      {"from,to,label\r\nc,s,get\r\ns,c\r\n", 3, "has no `label`"},
      {"from,to,label\nc,s,get(1,2)", 2, "4 cells"},
      {"from,to,label\n\"c,s,get\ns,c,ok", 2, "never closed"},
  }));
  const Reply error = dribbled(log).at("diagnostics").at(0);
  CHECK(error.at("code") == "bad-log");
  CHECK(error.at("line") == line);
  CHECK_THAT(error.at("message"), Contains(cause));
}

TEST_CASE("A long log pays neither for orders of unseen reads nor for its length", "[monitor]") {
  const std::string session =
      "let n = 12  S = (for i in 1..n: w(i)!job); (any i in 1..n: w(i)?done); S  L = sum i in 1..n: "
      "w(i)?note; L "
      "W = s?job; (l!note; s!done; W + timeout; s!done; W)  s[S] || l[L] || for i in 1..n: w(i)[W]";
  std::string round;
  for (int i = 1; i <= 12; ++i) round += "s,w" + std::to_string(i) + ",job\n";
  for (int i = 12; i >= 1; --i)
    round += "w" + std::to_string(i) + ",l,note\nw" + std::to_string(i) + ",s,done\n";
  std::string rows;
  for (int i = 0; i < 300; ++i) rows += round;
  CHECK(monitored(session, rows, {{"maxStates", 30'000}}).at("events") == 300 * 36);
}

}  // namespace
}  // namespace racetrack::testing
