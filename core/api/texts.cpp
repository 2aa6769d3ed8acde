#include "api/texts.hpp"

#include <algorithm>
#include <charconv>

#include "api/commands.hpp"
#include "api/formats.hpp"
#include "explain/english.hpp"

namespace racetrack {
namespace {

std::vector<Lines> linesOf(const std::string& list) {
  std::vector<Lines> all;
  const char* end = list.data() + list.size();
  for (const char* at = list.data(); at < end; ++at) {
    Lines lines;
    at = std::from_chars(at, end, lines.first).ptr;
    lines.second = lines.first;
    if (at < end && *at == '-') at = std::from_chars(at + 1, end, lines.second = 0).ptr;
    if (lines.first == 0 || lines.second < lines.first || (at < end && *at != ','))
      throw BadRequest{"usage",
                       "`locked` must list lines from 1 upwards, as in `1-3,7`, and not " + backticked(list)};
    all.push_back(lines);
  }
  return all;
}

NamedText textOf(const Request& request, std::size_t number) {
  const std::string unnamed = number == 0   ? "text"
                              : number == 1 ? "other"
                                            : "other " + std::to_string(number);
  return {number == 0 ? request.text : request.other[number - 1], request.other.empty() ? ""
                                                                  : number < request.files.size()
                                                                      ? request.files[number]
                                                                      : unnamed};
}

}  // namespace

std::vector<Setting> settingsOf(const Request& request) {
  std::vector<Setting> settings;
  for (const auto& [name, value] : request.set) settings.push_back({name, value});
  return settings;
}

Reading readText(const Request& request, std::size_t number, const std::string& protocol, Budget& budget) {
  const unsigned traits = commandNamed(request.command)->traits;
  const NamedText text = textOf(request, number);
  ReadOptions options{.protocol = protocol,
                      .set = settingsOf(request),
                      .arrows = request.arrows,
                      .processAlone = (traits & kProcess) != 0,
                      .keepSets = (traits & kKeepsSets) != 0 ? KeepSets::IfTooMany : KeepSets::Never,
                      .name = text.name,
                      .locked = linesOf(request.locked)};
  for (std::size_t more = (traits & kTwoFiles) != 0 ? 2 : 1; more <= request.other.size(); ++more)
    options.with.push_back(textOf(request, more));
  return read(text.bytes, readersFor(request.from), budget, options);
}

std::size_t Places::textAt(std::uint32_t offset) const {
  const auto isBefore = [offset](const Reading::Text& text) { return text.span.begin <= offset; };
  return std::partition_point(reading_->texts.begin(), reading_->texts.end(), isBefore) -
         reading_->texts.begin() - 1;
}

std::string_view Places::sourceOf(std::size_t text) const {
  const Span span = reading_->texts[text].span;
  return std::string_view(reading_->source).substr(span.begin, span.end - span.begin);
}

const Positions& Places::positionsIn(std::size_t text) {
  return positions_[text] ? *positions_[text] : positions_[text].emplace(sourceOf(text));
}

answers::Span Places::operator()(Span span) {
  const std::size_t text = textAt(span.begin);
  const auto& [whole, name] = reading_->texts[text];
  span = {span.begin - whole.begin, std::max(span.begin, span.end) - whole.begin};
  const Positions& positions = positionsIn(text);
  const Position begin = positions.at(span.begin);
  answers::Span place{begin.line, begin.column, begin.utf16, positions.at(span.end).utf16,
                      positions.excerpt(span)};
  if (!name.empty()) place.file = name;
  return place;
}

std::optional<answers::Fix> Places::operator()(const Fix& fix) {
  constexpr std::size_t kLongestFixedText = 64 * 1024;
  const std::size_t text = fix.edits.empty() ? 0 : textAt(fix.edits.front().span.begin);
  const Span whole = reading_->texts[text].span;
  answers::Fix result{fix.title, {}, {}};
  std::vector<Edit> edits;
  for (const auto& [span, insert] : fix.edits) {
    if (span.end > whole.end || reading_->isFixed(span)) return std::nullopt;
    edits.push_back({{span.begin - whole.begin, span.end - whole.begin}, insert});
    result.edits.push_back({positionsIn(text).at(edits.back().span.begin).utf16,
                            positionsIn(text).at(edits.back().span.end).utf16, insert});
  }
  if (sourceOf(text).size() <= kLongestFixedText) result.text = applyEdits(sourceOf(text), edits);
  return result;
}

std::vector<answers::Diagnostic> Places::diagnostics() {
  std::vector<answers::Diagnostic> all;
  for (const Diagnostic& found : reading_->diagnostics) {
    all.push_back({(*this)(found.span), found.severity, found.code, found.message, {}});
    if (found.fix) all.back().fix = (*this)(*found.fix);
    if (found.otherFix) (all.back().fix ? all.back().otherFix : all.back().fix) = (*this)(*found.otherFix);
  }
  return all;
}

}  // namespace racetrack
