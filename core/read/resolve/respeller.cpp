#include "read/resolve/respeller.hpp"

namespace racetrack::reader {

std::optional<Fix> Respeller::respell(const std::string& wrong, const std::string& right) {
  if (!tokens_) tokens_ = tokensToShow(source_, *lexicon_, *budget_);
  const bool indexed = tokens_->symbols.find(wrong) == kNone;
  const Symbol written = tokens_->symbols.find(indexed ? familyOf(wrong) : wrong);
  const std::string meant = indexed ? familyOf(right) : right;
  if (written == kNone || meant.empty() || meant == tokens_->symbols[written]) return std::nullopt;
  Fix fix{"Write " + inBackticks(meant) + " for " + inBackticks(tokens_->symbols[written]), {}};
  for (const Token& token : tokens_->items) {
    budget_->keepTime();
    if (token.symbol == written) fix.edits.push_back({token.span, meant});
  }
  return fix;
}

}  // namespace racetrack::reader
