#include "read/read.hpp"

#include <algorithm>

#include "base/unicode.hpp"
#include "read/elaborate/expansion.hpp"
#include "read/formats/session/reader.hpp"
#include "read/parse/dispatch.hpp"
#include "read/resolve/resolve.hpp"
#include "read/resolve/unmatched.hpp"
#include "read/stages.hpp"
#include "read/text/limits.hpp"
#include "read/text/line_ends.hpp"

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

void decodeInto(Reading& reading, const NamedText& text, Report& report, Budget& budget) {
  if (!reading.texts.empty()) reading.source += '\n';
  const std::uint32_t begin = size32(reading.source);
  reading.texts.push_back({{begin, begin}, text.name});
  if (text.bytes.size() > kMostBytes - std::min<std::size_t>(begin, kMostBytes))
    report.fatal("too-large", {begin, begin}, "the document is larger than 16 MiB, which is the limit");
  budget.holdText(text.bytes.size());
  reading.source += decode(text.bytes);
  reading.texts.back().span.end = size32(reading.source);
}

// Each with its line end. Neighbours are joined, so that a statement may run over them.
void fixLines(Reading& reading, const std::vector<Lines>& locked, Report& report) {
  const std::string_view source = reading.source;
  std::uint32_t begin = reading.texts.back().span.begin;
  std::uint32_t line = 1;
  for (; begin < source.size() && !locked.empty(); ++line) {
    auto end = static_cast<std::uint32_t>(std::min(source.find_first_of("\r\n", begin), source.size()));
    end += static_cast<std::uint32_t>(lineEndAt(source.substr(end)));
    const auto holds = [line](Lines lines) { return lines.first <= line && line <= lines.second; };
    if (std::any_of(locked.begin(), locked.end(), holds)) {
      if (reading.fixed.empty() || reading.fixed.back().end != begin) reading.fixed.push_back({begin, begin});
      reading.fixed.back().end = end;
    }
    begin = end;
  }
  // What follows the last line end is a line too.
  const std::uint32_t last =
      source.empty() || lineEndAt(source.substr(source.size() - 1)) > 0 ? line : line - 1;
  for (const Lines& lines : locked) {
    if (lines.first > last)
      report.fatal("no-such-line", {begin, begin},
                   "line " + std::to_string(lines.first) + " is to be locked, and the text ends before it");
  }
}

// The text itself comes last, so that nothing that it leaves open can take in the others.
void joinTexts(Reading& reading, std::string_view bytes, const ReadOptions& options, Report& report,
               Budget& budget) {
  for (const NamedText& text : options.with) decodeInto(reading, text, report, budget);
  decodeInto(reading, {bytes, options.name}, report, budget);
  requireText(reading.source, report);
  if (!options.with.empty()) reading.fixed.push_back({0, reading.texts.back().span.begin});
  fixLines(reading, options.locked, report);
}

}  // namespace

Parsed parseSource(Reading& reading, const std::string& protocol, Report& report, Budget& budget) {
  Tokens tokens = tokenize(reading.source, *reading.reader->lexicon, report, budget);
  Parsed parsed = parseWith(*reading.reader, tokens, protocol, reading.module, report, budget);
  protectExercise(reading, parsed, tokens.comments, report);
  return parsed;
}

}  // namespace reader

const Reader& readerFor(std::string_view source, std::span<const Reader* const> readers, Budget& budget) {
  for (const Reader* candidate : readers) {
    if (candidate->recognises != nullptr && candidate->recognises(source, budget)) return *candidate;
  }
  return readers.empty() ? kSessionReader : *readers.front();
}

namespace {

// `sets` becomes `Kept` if the text is refused, and that may help.
Reading readWith(reader::Sets& sets, std::string_view bytes, std::span<const Reader* const> readers,
                 Budget& budget, const ReadOptions& options) {
  Reading reading;
  reading.reader = &readerFor({}, readers, budget);
  reader::Report report;
  try {
    reader::joinTexts(reading, bytes, options, report, budget);
    const std::string_view first = std::string_view(reading.source).substr(0, reading.texts.front().span.end);
    reading.reader = &readerFor(first, readers, budget);
    reader::Parsed parsed = reader::parseSource(reading, options.protocol, report, budget);
    const bool isProcess = options.processAlone && reader::placeProcessAlone(reading, parsed, report, budget);
    const bool typeIsGiven = reader::exerciseHasType(reading, parsed.tree);
    std::vector<std::string> defined = reader::namesDefinedIn(parsed.tree);
    const reader::WrittenLabels labels(parsed);
    reader::Respeller respeller(reading.source, *reading.reader->lexicon, budget);
    reader::Elaborated elaborated = reader::elaborate(std::move(parsed), options.set, report, budget, sets);
    reading.document = reader::resolve(std::move(elaborated), respeller, report, budget);
    if (reading.document && reading.reader->warn != nullptr)
      reading.reader->warn(*reading.document, reading.source, report, budget);
    if (reading.document && typeIsGiven) reader::refuseOtherType(reading, report);
    if (report.failed()) reading.document.reset();
    if (reading.document) {
      reading.document->isProcess = isProcess;
      Session& session = reading.document->session;
      session.names.defined = std::move(defined);
      session.arrows = session.arrows || options.arrows;
      reader::warnOfUnmatchedLabels(*reading.document, labels, respeller, report, budget);
    }
  } catch (const reader::TooManyCopies&) {
    sets = reader::Sets::Kept;
  } catch (const reader::Abandoned&) {
    reading.document.reset();
  }
  reading.diagnostics = report.take();
  // The peers of a process alone are all elsewhere.
  if (reading.document && reading.document->isProcess) {
    std::erase_if(reading.diagnostics, [](const Diagnostic& each) {
      return each.code == "unknown-peer" || each.code == "too-many-warnings";
    });
  }
  return reading;
}

}  // namespace

Reading read(std::string_view bytes, std::span<const Reader* const> readers, Budget& budget,
             const ReadOptions& options) {
  reader::Sets sets = options.keepSets == KeepSets::Always ? reader::Sets::Kept : reader::Sets::WrittenOut;
  Reading reading = readWith(sets, bytes, readers, budget, options);
  // A model has no type to lose by it, and its search is much faster.
  const bool isLargeModel = options.keepSets == KeepSets::IfTooMany && reading.document &&
                            reading.document->session.modelling.isModel &&
                            reading.document->session.processes.equations.size() > reader::kFewCopies / 4;
  if (options.keepSets == KeepSets::Always || (sets == reader::Sets::WrittenOut && !isLargeModel))
    return reading;
  sets = reader::Sets::Kept;
  Reading keeping = readWith(sets, bytes, readers, budget, options);
  if (!keeping.document || !keeping.document->session.modelling.keepsSets) return reading;
  keeping.isTooLarge = !reading.document;
  if (reading.document) keeping.diagnostics = std::move(reading.diagnostics);
  if (options.keepSets == KeepSets::IfTooMany) return keeping;
  for (Diagnostic& each : reading.diagnostics) {
    if (each.code == "too-large")
      each.message =
          "this has too many subsets to write out, so only `verify` takes it; for anything else use smaller "
          "numbers";
  }
  return reading;
}

}  // namespace racetrack
