#pragma once

#include <string>
#include <string_view>

#include "print/layout.hpp"

namespace racetrack {

// What `latexName` needs.
inline constexpr std::string_view kLatexNameMacros =
    R"(\providecommand{\rtunderscore}{\mbox{\rule[-.1ex]{.45em}{.4pt}}}
\providecommand{\rtchar}[1]{\mbox{\fboxsep=1pt\fbox{\tiny\texttt{#1}}}}
)";

// A label or a participant, for math mode.
std::string latexName(std::string_view name, bool isLabel);

// The paper's notation, for math mode. A column is half an em, and widths are estimates.
class LatexSpelling final : public Spelling {
 public:
  // A line break is written as `beforeIndent`, the indent in columns, and `afterIndent`.
  LatexSpelling(const Names& names, std::string_view beforeIndent, std::string_view afterIndent)
      : names_(names), beforeIndent_(beforeIndent), afterIndent_(afterIndent) {}

  std::size_t write(const Token& token, std::string& out) const override;
  void breakLine(std::size_t indent, std::string& out) const override;

 private:
  const Names& names_;
  std::string_view beforeIndent_;
  std::string_view afterIndent_;
};

}  // namespace racetrack
