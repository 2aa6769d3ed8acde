#include "read/read.hpp"

#include "base/unicode.hpp"
#include "read/formats/session/reader.hpp"
#include "read/parse/dispatch.hpp"
#include "read/resolve/resolve.hpp"
#include "read/resolve/unmatched.hpp"
#include "read/text/limits.hpp"

namespace racetrack {
namespace reader {
namespace {

void requireText(std::string_view source, Report& report) {
  constexpr std::string_view kLost = "\uFFFD";
  const std::size_t first = std::min(source.find('\0'), source.find(kLost));
  if (first == std::string_view::npos) return;
  const auto begin = static_cast<std::uint32_t>(first);
  const auto length = static_cast<std::uint32_t>(source[first] == '\0' ? 1 : kLost.size());
  report.fatal("not-text", {begin, begin + length},
               "this is not text; save the file as UTF-8, or as UTF-16 with a byte-order mark");
}

void decodeInto(Reading& reading, std::string_view bytes, Report& report, Budget& budget) {
  if (bytes.size() > kMostBytes)
    report.fatal("too-large", {}, "the document is larger than 16 MiB, which is the limit");
  budget.holdText(bytes.size());
  reading.source = decode(bytes);
  requireText(reading.source, report);
}

Parsed parseSource(Reading& reading, const std::string& protocol, Report& report, Budget& budget) {
  Tokens tokens = tokenize(reading.source, *reading.reader->lexicon, report, budget);
  return parseWith(*reading.reader, tokens, protocol, reading.module, report, budget);
}

}  // namespace
}  // namespace reader

const Reader& readerFor(std::string_view source, std::span<const Reader* const> readers, Budget& budget) {
  for (const Reader* candidate : readers) {
    if (candidate->recognises != nullptr && candidate->recognises(source, budget)) return *candidate;
  }
  return readers.empty() ? kSessionReader : *readers.front();
}

Reading read(std::string_view bytes, std::span<const Reader* const> readers, Budget& budget,
             const ReadOptions& options) {
  Reading reading;
  reading.reader = &readerFor({}, readers, budget);
  reader::Report report;
  try {
    reader::decodeInto(reading, bytes, report, budget);
    reading.reader = &readerFor(reading.source, readers, budget);
    reader::Parsed parsed = reader::parseSource(reading, options.protocol, report, budget);
    std::vector<std::string> defined = reader::namesDefinedIn(parsed.tree);
    const reader::WrittenLabels labels(parsed);
    reader::Respeller respeller(reading.source, *reading.reader->lexicon, budget);
    reader::Elaborated elaborated = reader::elaborate(std::move(parsed), options.set, report, budget);
    reading.document = reader::resolve(std::move(elaborated), respeller, report, budget);
    if (reading.document && reading.reader->warn != nullptr)
      reading.reader->warn(*reading.document, reading.source, report, budget);
    if (report.failed()) reading.document.reset();
    if (reading.document) {
      Session& session = reading.document->session;
      session.names.defined = std::move(defined);
      session.arrows = session.arrows || options.arrows;
      reader::warnOfUnmatchedLabels(*reading.document, labels, respeller, report, budget);
    }
  } catch (const reader::Abandoned&) {
    reading.document.reset();
  }
  reading.diagnostics = report.take();
  return reading;
}

}  // namespace racetrack
