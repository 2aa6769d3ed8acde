#include <string>

#include "print/print.hpp"
#include "read/edit/edit.hpp"
#include "read/formats/session/reader.hpp"

namespace racetrack {

std::string insertSession(const Reading& reading, const Session& session, const std::string& equations,
                          Budget& budget) {
  const Document& document = reading.document.value();
  if (reading.reader != &kSessionReader || session.network.empty()) {
    Reading translated = reading;
    translated.document.value().session = session;
    return formatDocument(translated, budget);
  }
  if (!document.session.network.empty()) return printSession(session, budget);

  const Notation notation(session);
  constexpr std::size_t kWidth = 72;
  std::string network;
  std::size_t lineStart = 0;
  for (const Located& located : session.network) {
    if (network.size() - lineStart > kWidth) lineStart = (network += "\n ").size();
    network += (network.empty() ? " |- " : " || ") + session.names[located.participant] + '[' +
               notation.process(located.process, kNone) + ']';
  }

  reader::Report unheard;
  const reader::Tokens tokens = reader::tokenize(reading.source, *kSessionReader.lexicon, unheard, budget);
  const SourceMap& places = document.places;
  const Span end{size32(reading.source), size32(reading.source)};
  const std::string gap = reading.source.ends_with('\n') || reading.source.ends_with('\r') ? "\n" : "\n\n";
  const bool withQueue = places.network != Span{};
  if (!withQueue && tokens.kind(tokens.from(places.type.end)) == '=')
    return withSettings(reading, {{end, gap + equations + document.session.typeName + network + '\n'}});

  // The type stands on its own, and becomes the left side of the judgement.
  std::uint32_t after = places.type.end;
  if (withQueue)
    after = tokens
                .span(static_cast<std::uint32_t>(
                          tokens.kinds.find(reader::kParallel, tokens.from(places.network.begin))) -
                      1)
                .end;
  const std::uint32_t begin = withQueue ? places.network.begin : places.type.begin;
  const std::string above = (tokens.startsLine(tokens.from(begin)) ? "" : "\n") + equations + '\n';
  return withSettings(reading, {{{begin, begin}, above}, {{after, after}, network}});
}

}  // namespace racetrack
