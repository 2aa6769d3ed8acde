#include <string>

#include "base/unicode.hpp"
#include "read/formats/session/grammar.hpp"
#include "read/formats/session/reader.hpp"
#include "read/read.hpp"

namespace racetrack {
namespace reader {
namespace {

void readSteps(Assembler& assembler, TraceReading& trace) {
  const Tokens& tokens = assembler.tokens;
  rules::Input input = rules::inputOf(tokens, 0, tokens.size());
  while (rules::parse<native::BetweenSteps>(input) && !input.empty()) {
    const std::uint32_t first = rules::tokenAt(input.current(), tokens);
    const auto refuse = [&](const char* fault, std::uint32_t end) {
      trace.error = "step " + std::to_string(trace.steps.size() + 1) + fault +
                    inBackticks(tokens.text({tokens.span(first).begin, end}));
    };
    if (!rules::parse<native::TraceStep, rules::SharedActions>(input, assembler)) {
      return refuse(" is not written like `p!q.l` or `p?q.l`: ", size32(tokens.source));
    }
    if (tokens.isOptionalInput(assembler.noted(Part::Direction).first)) {
      return refuse(" has `??`, which marks an input of a process; in a trace, write `?`: ",
                    assembler.spanOf(Part::Label).end);
    }
    const Symbol label = assembler.label();
    trace.steps.push_back({tokens.symbols[assembler.nameOf(Part::Actor)], assembler.direction(),
                           tokens.symbols[assembler.nameOf(Part::Peer)], tokens.symbols[label]});
  }
}

}  // namespace
}  // namespace reader

TraceReading readTrace(std::string_view text) {
  TraceReading trace;
  reader::Report report;
  Budget budget;
  const std::string source = decode(text);
  try {
    reader::Tokens tokens = reader::tokenize(source, *kSessionReader.lexicon, report, budget);
    reader::Assembler assembler(tokens, report, budget);
    reader::readSteps(assembler, trace);
  } catch (const reader::Abandoned&) {
    trace.error = report.take().front().message;
  }
  return trace;
}

}  // namespace racetrack
