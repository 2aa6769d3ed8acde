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
    const auto takeEvent = [&](std::string_view event) {
      const std::uint32_t at = rules::tokenAt(input.current(), tokens);
      const bool found =
          tokens.kind(at) == ':' && isName(tokens.kind(at + 1)) && tokens.name(at + 1) == event;
      if (found) input.bump(2);
      return found;
    };
    if (isName(tokens.kind(first)) && tokens.kind(first + 1) == ':') {
      input.bump();
      const bool timesOut = takeEvent("timeout");
      if (!timesOut && !takeEvent("crash"))
        return refuse(" is not written like `p:timeout` or `p:crash`: ", size32(tokens.source));
      trace.steps.push_back({tokens.name(first), timesOut ? Action::Timeout : Action::Crash, {}, {}});
      const std::uint32_t next = first + 3;
      if (timesOut && rules::matches<rules::one<'('>, rules::Name, rules::one<')'>>(tokens, next)) {
        trace.steps.back().label = tokens.name(next + 1);
        input.bump(3);
      }
      continue;
    }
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
    if (assembler.direction() == Action::Send && takeEvent("lost")) trace.steps.back().action = Action::Lose;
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
