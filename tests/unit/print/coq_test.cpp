// tests/node/certify.test.ts gives whole certificates to Coq. No reader lets these names through.
#include "export/coq/certificate.hpp"
#include "support/catch.hpp"
#include "terms/canonical.hpp"
#include "unit/print/sessions.hpp"

namespace racetrack::printing {
namespace {

TEST_CASE("In a Coq file, a name cannot end its comment or its string", "[coq]") {
  Budget budget;
  Session session = named(canonical(parsed("p[q?a] || q[p?b]"), budget));
  session.names.labels = {"*) Axiom wrong : False. (*", "say \"*)\""};
  const std::string text = coq::write(session, {coq::Lock{{}, {}, {{}}}, {}, {}}, {}, false, budget);

  // Coq's own rule: within a comment, a string hides all signs, and `""` is a quote within it.
  std::string code;
  int depth = 0;
  bool inString = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::string_view pair = std::string_view(text).substr(at, 2);
    if (text[at] == '"') inString = !inString;
    if (!inString && (pair == "(*" || pair == "*)")) {
      depth += pair == "(*" ? 1 : -1;
      ++at;
    } else if (depth == 0) {
      code += text[at];
    }
  }
  CHECK(depth == 0);
  CHECK(code.find("Axiom wrong") == std::string::npos);
  CHECK(code.find("Theorem is_locked") != std::string::npos);
  CHECK(text.find(R"(: label := 1. (* "*) Axiom wrong : False. (*" *))") != std::string::npos);
  CHECK(text.find(": label := 2. (* \"say \"\"*)\"\"\" *)") != std::string::npos);
}

}  // namespace
}  // namespace racetrack::printing
