#include "read/read.hpp"

#include "read/foreign/foreign.hpp"
#include "read/native/parse.hpp"
#include "read/text/decode.hpp"
#include "read/text/limits.hpp"
#include "read/tree/build.hpp"

namespace racetrack {
namespace reader {
namespace {

Tree parse(Tokens tokens, Format format, Report& report, Budget& budget) {
  if (format == Format::Session) return parseNative(tokens, report, budget);
  if (format == Format::Mpstk) return parseMpstk(tokens, report, budget);
  return tokens.kind(0) == '.' ? parseKmcAutomata(tokens, report, budget)
                               : parseKmcTypes(tokens, report, budget);
}

void readInto(Reading& reading, std::string_view bytes, std::optional<Format> format, Report& report,
              Budget& budget) {
  if (bytes.size() > kMostBytes)
    report.fatal("too-large", {}, "the document is larger than 16 MiB, which is the limit");
  reading.source = decode(bytes);
  requireText(reading.source, report);
  reading.format = format ? *format : detectFormat(reading.source, budget);

  Tokens tokens = tokenize(reading.source, reading.format, report, budget);
  const bool kmcTypes = reading.format == Format::Kmc && tokens.kind(0) != '.';
  Tree tree = parse(std::move(tokens), reading.format, report, budget);
  std::optional<Built> built = buildDocument(tree, report, budget);
  if (!built) return;
  if (kmcTypes) warnOfMergedStates(built->document, report);
  if (reading.format == Format::Mpstk) warnOfMpstkSemantics(built->document, report);
  reading.document = std::move(built->document);
}

}  // namespace
}  // namespace reader

Reading read(std::string_view bytes, std::optional<Format> format, Budget& budget) {
  Reading reading;
  reading.format = format.value_or(Format::Session);
  reader::Report report;
  try {
    reader::readInto(reading, bytes, format, report, budget);
  } catch (const reader::Abandoned&) {
    reading.document.reset();
  }
  reading.diagnostics = report.take();
  return reading;
}

}  // namespace racetrack
