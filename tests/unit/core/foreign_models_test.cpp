#include "support/ask.hpp"
#include "support/catch.hpp"

namespace racetrack::testing {
namespace {

std::string withUnreliableA(const std::string& body) {
  return "global protocol P(role A, reliable role B) { " + body + " }";
}

std::string firstCodeOf(const std::string& command, const std::string& text) {
  return ask(command, text).at("diagnostics").at(0).at("code");
}

// Takes out the Scribble block, or the rest of the mpstk choice, that the offset is in.
std::string withoutBranch(std::string text, std::size_t at) {
  const bool scribble = text.find("global protocol") != std::string::npos;
  std::size_t end = at;
  for (int depth = 1; depth > 0; ++end) depth += text.at(end) == '{' ? 1 : text.at(end) == '}' ? -1 : 0;
  const std::size_t begin = scribble ? text.rfind("or {", at) : text.rfind(',', at);
  return text.erase(begin, end - begin - (scribble ? 0 : 1));
}

TEST_CASE("A state of KMC that both sends and receives is a mixed choice") {
  for (const char* text : {"A: {B!a; end, B?b; end} B: A?a; end",
                           ".outputs .state graph q0 1 ! a q1 q0 1 ? b q1 .marking q0 .end "
                           ".outputs .state graph q0 0 ? a q1 .marking q0 .end"}) {
    CHECK(verdictOf("verify", text) == "lock-free");
    CHECK(firstCodeOf("check", text) == "mixed-choice");
  }
}

TEST_CASE("A protocol with crashes is implementable only if its model is lock-free") {
  const std::string handled = withUnreliableA("choice at A { a from A to B; } or { crash from A to B; }");
  const Reply projected = ask("project", handled);
  CHECK(projected.at("verdict") == "implementable");
  CHECK(verdictOf("verify", projected.at("document")) == "lock-free");
  CHECK(projected.at("document") == "P_A = B!a\nP_B = A?a + A?crash\nA[P_A] || B[P_B]\nmay crash A\n");
  CHECK(projected.at("inserted") == projected.at("document"));
  CHECK(ask("graph", handled).at("graphs").size() == 2);
  CHECK(firstCodeOf("check", handled) == "model");

  const std::string unhandled = withUnreliableA("a from A to B;");
  const Reply locked = ask("project", unhandled);
  CHECK(locked.at("verdict") == "locked");
  CHECK(verdictOf("verify", unhandled) == "locked");
  CHECK(verdictOf("verify", locked.at("inserted")) == "locked");

  CHECK(firstCodeOf("verify", withUnreliableA("crash from A to B;")) == "crash-branch");
}

TEST_CASE("The published protocols with crashes are lock-free, and not without a crash branch",
          sharedTags()) {
  std::size_t mutants = 0;
  for (const char* folder : {"protocols/teatrino", "corpus/mpstk-crash-stop"}) {
    for (const auto& file :
         std::filesystem::directory_iterator(std::string(RACETRACK_SOURCE_DIR "/../shared/") + folder)) {
      CAPTURE(file.path().string());
      if (!file.path().has_extension()) continue;
      const std::string text = contentsOf(file.path());
      CHECK(verdictOf("verify", text) == "lock-free");
      const std::size_t branch = std::min(text.find(" crash from"), text.find(" crash ."));
      if (branch == std::string::npos) continue;
      const std::string mutant = withoutBranch(text, branch);
      // Its reader may get the same branch from another, with which it is merged.
      const Reply to{{"to", "expanded"}};
      if (ask("convert", mutant, to).value("text", "") == ask("convert", text, to).at("text")) continue;
      CHECK(ask("verify", mutant).at("status") == 1);
      ++mutants;
    }
  }
  CHECK(mutants == 4);  // Five files have a crash branch, and the first of one is merged.
}

}  // namespace
}  // namespace racetrack::testing
