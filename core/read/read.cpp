#include "read/read.hpp"

#include "read/formats/session/reader.hpp"
#include "read/resolve/resolve.hpp"
#include "read/text/decode.hpp"
#include "read/text/limits.hpp"

namespace racetrack {
namespace reader {
namespace {

void decodeInto(Reading& reading, std::string_view bytes, Report& report, Budget& budget) {
  if (bytes.size() > kMostBytes)
    report.fatal("too-large", {}, "the document is larger than 16 MiB, which is the limit");
  budget.holdText(bytes.size());
  reading.source = decode(bytes);
  requireText(reading.source, report);
}

void recognise(Reading& reading, std::span<const Reader* const> readers, Budget& budget) {
  for (const Reader* candidate : readers) {
    if (candidate->recognises == nullptr || !candidate->recognises(reading.source, budget)) continue;
    reading.reader = candidate;
    return;
  }
}

Parsed parseSource(Reading& reading, const std::string& protocol, Report& report, Budget& budget) {
  Tokens tokens = tokenize(reading.source, *reading.reader->lexicon, report, budget);
  if (tokens.size() == 0) {
    report.fatal("no-session", {},
                 std::string(tokens.comments.empty() ? "the file is empty" : "the file holds only comments") +
                     "; a session looks like `p[q!l] || q[p?l]`");
  }
  if (reading.reader->parseModule != nullptr)
    return reading.reader->parseModule(tokens, protocol, reading.module, report, budget);
  Parsed parsed = reading.reader->parse(tokens, report, budget);
  if (!protocol.empty() && !report.failed()) {
    report.error("unknown-protocol", tokens.span(0),
                 "there is no protocol " + inBackticks(protocol) +
                     ": this text has no named protocols to choose from");
  }
  return parsed;
}

}  // namespace
}  // namespace reader

Reading read(std::string_view bytes, std::span<const Reader* const> readers, Budget& budget,
             const ReadOptions& options) {
  Reading reading;
  reading.reader = readers.empty() ? &kSessionReader : readers.front();
  reader::Report report;
  try {
    reader::decodeInto(reading, bytes, report, budget);
    reader::recognise(reading, readers, budget);
    reader::Parsed parsed = reader::parseSource(reading, options.protocol, report, budget);
    std::vector<std::string> defined = reader::namesDefinedIn(parsed.tree);
    reader::Elaborated elaborated = reader::elaborate(std::move(parsed), options.set, report, budget);
    reading.document = reader::resolve(std::move(elaborated), report, budget);
    if (reading.document && reading.reader->warn != nullptr)
      reading.reader->warn(*reading.document, reading.source, report, budget);
    if (report.failed()) reading.document.reset();
    if (reading.document) reading.document->session.names.defined = std::move(defined);
    if (reading.document && options.arrows) reading.document->session.arrows = true;
  } catch (const reader::Abandoned&) {
    reading.document.reset();
  }
  reading.diagnostics = report.take();
  return reading;
}

}  // namespace racetrack
