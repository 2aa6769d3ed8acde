#include "read/text/tokens.hpp"

#include <algorithm>

#include "base/unicode.hpp"

namespace racetrack::reader {

char kindOfWord(std::string_view name) {
  if (name == "0" || name == "end" || name == "End" || name == "END") return kFinishedWord;
  if (name == "where" || name == "with" || name == "and") return kJoiningWord;
  if (name == "rec" || name == "μ" || name == "µ") return kRecWord;
  return name.starts_with("μ") || name.starts_with("µ") ? kMuWord : kWord;
}

Span Tokens::span(std::uint32_t at) const {
  if (at < size()) return items[at].span;
  const std::uint32_t end = items.empty() ? 0 : items.back().span.end;
  return {end, end};
}

std::uint32_t Tokens::from(std::uint32_t offset) const {
  const auto found = std::partition_point(items.begin(), items.end(),
                                          [&](const Token& token) { return token.span.begin < offset; });
  return static_cast<std::uint32_t>(found - items.begin());
}

bool Tokens::startsLine(std::uint32_t at) const {
  if (at == 0 || at >= size()) return true;
  return lineEndsIn(text({items[at - 1].span.end, items[at].span.begin})) > 0;
}

void Tokens::removeAll(char unwanted) {
  std::uint32_t kept = 0;
  for (std::uint32_t at = 0; at < size(); ++at) {
    if (kinds[at] == unwanted) continue;
    kinds[kept] = kinds[at];
    items[kept++] = items[at];
  }
  kinds.resize(kept);
  items.resize(kept);
}

}  // namespace racetrack::reader
