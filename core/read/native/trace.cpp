#include <string>

#include "read/native/grammar.hpp"
#include "read/read.hpp"
#include "read/text/decode.hpp"

namespace racetrack {
namespace {

namespace pegtl = tao::pegtl;
using namespace reader;  // NOLINT(google-build-using-namespace): this file is the readers' own.

struct TraceStep
    : pegtl::seq<
          rules::Name, rules::Direction, rules::Name, native::Dot, rules::Name,
          pegtl::opt<pegtl::one<'('>, pegtl::opt<pegtl::list<rules::Name, native::Comma>>, pegtl::one<')'>>> {
};

void readSteps(Assembler& assembler, TraceReading& trace) {
  const Tokens& tokens = assembler.tokens;
  rules::Input input = rules::inputOf(tokens, 0, tokens.size());
  const auto here = [&] { return tokens.size() - size32(input); };
  while (pegtl::parse<pegtl::star<pegtl::one<',', ';', kMiddleDot>>>(input) && !input.empty()) {
    const std::uint32_t first = here();
    if (!pegtl::parse<TraceStep>(input)) {
      trace.error = "step " + std::to_string(trace.steps.size() + 1) +
                    " is not written like `p!q.l` or `p?q.l`: " +
                    inBackticks(tokens.source.substr(tokens.span(first).begin));
      return;
    }
    if (tokens.isOptionalInput(first + 1)) {
      trace.error = "step " + std::to_string(trace.steps.size() + 1) +
                    " has `??`, which marks an input of a process; in a trace, write `?`: " +
                    inBackticks(tokens.text(tokens.span(first, here() - 1)));
      return;
    }
    const Symbol label = assembler.label(first + 4, here() - 1);
    trace.steps.push_back(
        {tokens.name(first), assembler.action(first + 1), tokens.name(first + 2), tokens.symbols[label]});
  }
}

}  // namespace

TraceReading readTrace(std::string_view text) {
  TraceReading trace;
  Report report;
  Budget budget;
  const std::string source = decode(text);
  try {
    Tokens tokens = tokenize(source, Format::Session, report, budget);
    Assembler assembler(tokens, report, budget);
    readSteps(assembler, trace);
  } catch (const Abandoned&) {
    trace.error = report.take().front().message;
  }
  return trace;
}

}  // namespace racetrack
