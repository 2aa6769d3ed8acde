#include "base/positions.hpp"

#include <algorithm>

#include "base/ids.hpp"

namespace racetrack {
namespace {

constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
constexpr std::uint32_t kShownBefore = 60;  // Characters of a long line on either side of a span's start.
constexpr std::uint32_t kShownAfter = 60;

bool startsCharacter(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U; }
bool endsLine(char byte) { return byte == '\n' || byte == '\r'; }

// Combining accents take no room of their own on a terminal.
bool startsWithAccent(std::string_view rest) {
  const std::string_view character = rest.substr(0, 2);
  return character >= "\u0300" && character <= "\u036F";
}

}  // namespace

Positions::Positions(std::string_view source) : source_(source) {
  Position position;
  milestones_.push_back(position);
  for (std::uint32_t from = 0; from + kStride <= source.size(); from += kStride) {
    advance(position, from, from + kStride);
    milestones_.push_back(position);
  }
}

void Positions::advance(Position& position, std::uint32_t from, std::uint32_t to) const {
  for (std::uint32_t offset = from; offset < to; ++offset) {
    const char byte = source_[offset];
    if (!startsCharacter(byte)) continue;
    position.utf16 += static_cast<unsigned char>(byte) >= 0xF0U ? 2 : 1;
    if (byte == '\n' || (byte == '\r' && source_.substr(offset + 1, 1) != "\n")) {
      ++position.line;
      position.column = 1;
    } else if (offset > 0 || !source_.starts_with(kByteOrderMark)) {
      ++position.column;
    }
  }
}

Position Positions::at(std::uint32_t offset) const {
  offset = std::min(offset, size32(source_));
  Position position = milestones_[offset / kStride];
  advance(position, offset - offset % kStride, offset);
  return position;
}

std::string Positions::excerpt(Span span) const {
  const std::uint32_t size = size32(source_);
  const std::uint32_t first = source_.starts_with(kByteOrderMark) ? size32(kByteOrderMark) : 0;
  const std::uint32_t focus = std::clamp(span.begin, first, size);

  std::uint32_t begin = focus;
  for (std::uint32_t shown = 0; begin > first && !endsLine(source_[begin - 1]) && shown < kShownBefore;) {
    if (startsCharacter(source_[--begin])) ++shown;
  }
  std::uint32_t end = focus;
  for (std::uint32_t shown = 0; end < size && !endsLine(source_[end]); ++end) {
    if (startsCharacter(source_[end]) && ++shown > kShownAfter) break;
  }

  if (source_.substr(begin, end - begin).find_first_not_of(" \t") == std::string_view::npos) return "";

  const bool cutBefore = begin > first && !endsLine(source_[begin - 1]);
  std::string line = cutBefore ? "…" : "";
  std::string carets = cutBefore ? " " : "";
  for (std::uint32_t offset = begin; offset < end; ++offset) {
    const char byte = source_[offset];
    const bool control = static_cast<unsigned char>(byte) < ' ' || byte == '\x7F';
    line += control ? ' ' : byte;
    if (!startsCharacter(byte) || startsWithAccent(source_.substr(offset))) continue;
    if (offset < std::max(focus, span.end)) carets += offset < focus ? ' ' : '^';
  }
  if (end < size && !endsLine(source_[end])) line += "…";
  if (!carets.ends_with('^')) carets += '^';
  return line + '\n' + carets;
}

std::string applyEdits(std::string_view source, const std::vector<Edit>& edits) {
  std::string result;
  std::uint32_t copied = 0;
  for (const Edit& edit : edits) {
    result += source.substr(copied, edit.span.begin - copied);
    result += edit.insert;
    copied = edit.span.end;
  }
  result += source.substr(copied);
  return result;
}

std::vector<Edit> composeEdits(const std::vector<Edit>& first, std::string_view between,
                               const std::vector<Edit>& second) {
  std::vector<Edit> result;
  auto earlier = first.begin();
  auto later = second.begin();
  std::uint32_t growth = 0;  // By the earlier edits so far, modulo 2³².
  const auto nextBegin = [&] {
    return std::min(earlier == first.end() ? kNone : earlier->span.begin + growth,
                    later == second.end() ? kNone : later->span.begin);
  };
  // Edits that touch in the text between become one.
  while (nextBegin() != kNone) {
    const std::uint32_t begin = nextBegin();
    const std::uint32_t original = begin - growth;
    std::uint32_t end = begin;
    std::vector<Edit> inner;
    while (nextBegin() <= end) {
      if (later != second.end() && later->span.begin == nextBegin()) {
        end = std::max(end, later->span.end);
        inner.push_back({{later->span.begin - begin, later->span.end - begin}, later->insert});
        ++later;
      } else {
        end = std::max(end, earlier->span.begin + growth + size32(earlier->insert));
        growth += size32(earlier->insert) - (earlier->span.end - earlier->span.begin);
        ++earlier;
      }
    }
    result.push_back({{original, end - growth}, applyEdits(between.substr(begin, end - begin), inner)});
  }
  return result;
}

}  // namespace racetrack
