#include <algorithm>
#include <string>
#include <utility>

#include "print/model.hpp"
#include "print/print.hpp"
#include "read/edit/edit.hpp"
#include "read/edit/page.hpp"
#include "read/edit/untranslated.hpp"
#include "read/formats/session/reader.hpp"

namespace racetrack {
namespace {

bool isInOtherProtocol(Span comment, const Module& module, Budget& budget) {
  return std::any_of(module.protocols.begin(), module.protocols.end(), [&](const Module::Protocol& protocol) {
    budget.tick();
    return protocol.span.begin <= comment.begin && comment.end <= protocol.span.end &&
           protocol.name != module.taken;
  });
}

// The comments that open the file stay on top. A later one means nothing away from its line, so the source
// follows with it.
std::string inPlaceOfForeign(const Reading& reading, const Session& session, Budget& budget) {
  reader::Report unheard;
  reader::Tokens tokens = reader::tokenize(reading.source, *reading.reader->lexicon, unheard, budget);
  const std::uint32_t start = tokens.span(0).begin;
  const auto later = std::partition_point(tokens.comments.begin(), tokens.comments.end(),
                                          [&](Span comment) { return comment.begin < start; });
  const bool allAreKept = std::all_of(later, tokens.comments.end(), [&](Span comment) {
    return isInOtherProtocol(comment, reading.module, budget);
  });
  tokens.comments.erase(later, tokens.comments.end());
  const std::uint32_t rest = tokens.comments.empty() ? start : tokens.comments.back().end;

  std::string text = reader::Page(tokens, false, budget).finish();
  if (!text.empty()) text += '\n';
  text += printWhole(session, budget, Unused::Kept);
  return allAreKept ? withUntranslated(std::move(text), reading, budget)
                    : withSource(std::move(text), reading, rest, budget);
}

}  // namespace

std::string insertSession(const Reading& reading, const Session& session, const std::string& equations,
                          Budget& budget) {
  const Document& document = reading.document.value();
  if (reading.reader != &kSessionReader) return inPlaceOfForeign(reading, session, budget);
  if (session.network.empty()) return formatDocument(reading, budget);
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
