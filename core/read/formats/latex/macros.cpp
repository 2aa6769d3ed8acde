#include "read/formats/latex/macros.hpp"

#include "base/unicode.hpp"
#include "read/text/limits.hpp"

namespace racetrack::reader {
namespace {

bool isTexLetter(char byte) {
  return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || byte == '@';
}

// The macros of our own export only make it look right, and are read for what they mean.
bool isOfOurExport(std::string_view command) {
  return command == "\\rtline" || command == "\\rtheading" || command == "\\rtpart" ||
         command == "\\rtchar" || command == "\\rtunderscore" || command == "\\rtopen" ||
         command == "\\rtclose";
}

bool opensConditional(std::string_view command) { return command.starts_with("\\if") && command != "\\iff"; }

}  // namespace

std::string joined(const TexTokens& tokens) {
  std::string text;
  for (const TexToken& token : tokens) text += token.text;
  return text;
}

TexToken MacroExpander::lex() {
  const std::string_view start = source_.substr(offset_);
  if (start.empty()) return {{}, {offset_, offset_}};
  std::string_view rest = start;
  const char32_t first = takeCharacter(rest);
  if (first == '\\' && !rest.empty() && !isTexLetter(rest.front())) {
    takeCharacter(rest);
  } else if (first == '\\') {
    while (!rest.empty() && isTexLetter(rest.front())) rest.remove_prefix(1);
  } else if (first == '%' || start.starts_with("//")) {
    rest.remove_prefix(std::min(rest.find_first_of("\r\n"), rest.size()));
  }
  const Span span{offset_, size32(source_) - size32(rest)};
  offset_ = span.end;
  if (endsLine(first)) return {"\n", span};
  const bool blank = first == '\t' || first == 0xA0 || first == 0xFEFF;
  return {blank ? " " : start.substr(0, span.end - span.begin), span};
}

TexToken MacroExpander::take() {
  budget_.tick();
  if (pending_.empty()) return lex();
  const TexToken token = pending_.back();
  pending_.pop_back();
  return token;
}

TexToken MacroExpander::takeVisible() {
  TexToken token = take();
  while (token.isBlank() || token.isComment()) token = take();
  return token;
}

void MacroExpander::putBack(const TexTokens& tokens) {
  pending_.insert(pending_.end(), tokens.rbegin(), tokens.rend());
}

bool MacroExpander::skip(std::string_view text) {
  const TexToken token = take();
  if (token.text != text) pending_.push_back(token);
  return token.text == text;
}

void MacroExpander::skipTo(std::string_view command) {
  TexToken token = take();
  while (!token.text.empty() && token.text != command) token = take();
  pending_.push_back(token);
}

void MacroExpander::refuseUnclosed(const TexToken& opening, std::string_view closing) {
  report_.fatal("unclosed-bracket", opening.span,
                "this " + inBackticks(opening.text) + " of the LaTeX source is never closed; add " +
                    inBackticks(closing));
}

std::string_view MacroExpander::verbatimUntil(const TexToken& opening, const std::string& closing) {
  const std::size_t end = source_.find(closing, offset_);
  if (end == std::string_view::npos) refuseUnclosed(opening, closing);
  const std::string_view text = source_.substr(offset_, end - offset_);
  offset_ = static_cast<std::uint32_t>(end + closing.size());
  return text;
}

void MacroExpander::skipVerbatimOptions(const TexToken& opening) {
  if (source_.substr(offset_).starts_with('[')) takeUntil(lex(), "]");
  if (source_.substr(offset_).starts_with('{')) verbatimUntil(opening, "}");
}

std::string_view MacroExpander::verbatimArgument(const TexToken& command) {
  if (source_.substr(offset_).starts_with('*')) ++offset_;
  if (command.text != "\\verb" && source_.substr(offset_).starts_with('[')) verbatimUntil(command, "]");
  std::string_view rest = source_.substr(offset_);
  if (rest.empty()) return {};
  std::string delimiter;
  appendCharacter(delimiter, takeCharacter(rest));
  offset_ = size32(source_) - size32(rest);
  if (delimiter != "{" || command.text == "\\verb") return verbatimUntil(command, delimiter);
  const std::uint32_t first = offset_;
  for (std::uint32_t depth = 1; depth > 0; ++offset_) {
    if (offset_ == source_.size()) refuseUnclosed(command, "}");
    if (source_[offset_] == '{') ++depth;
    if (source_[offset_] == '}') --depth;
  }
  return source_.substr(first, offset_ - 1 - first);
}

TexTokens MacroExpander::takeUntil(const TexToken& opening, std::string_view closing) {
  TexTokens tokens;
  for (std::uint32_t depth = 0;;) {
    const TexToken token = take();
    if (token.text.empty()) refuseUnclosed(opening, closing);
    if (depth == 0 && token.text == closing) return tokens;
    if (token.text == "{") ++depth;
    if (token.text == "}" && depth > 0) --depth;
    if (!token.isComment()) tokens.push_back(token);
  }
}

TexTokens MacroExpander::argument() {
  const TexToken token = takeVisible();
  if (token.text.empty()) return {};
  return token.text == "{" ? takeUntil(token, "}") : TexTokens{token};
}

std::optional<TexTokens> MacroExpander::optionalArgument() {
  while (skip(" ")) {
  }
  const TexToken token = take();
  if (token.text == "[") return takeUntil(token, "]");
  pending_.push_back(token);
  return std::nullopt;
}

bool MacroExpander::define(std::string_view definer) {
  const bool plain = definer == "\\def" || definer == "\\gdef";
  const bool provides = definer == "\\providecommand";
  if (!plain && !provides && definer != "\\newcommand" && definer != "\\renewcommand" &&
      definer != "\\DeclareRobustCommand" && definer != "\\DeclareMathOperator" && definer != "\\let") {
    return false;
  }
  skip("*");
  std::string name = joined(argument());
  std::erase(name, ' ');
  Macro macro;
  for (; plain && skip("#"); take()) ++macro.parameters;
  if (definer == "\\let") {
    skip(" ");
    skip("=");
  } else if (const std::string count = joined(optionalArgument().value_or(TexTokens{}));
             count.size() == 1 && isNumeral(count)) {
    macro.parameters = static_cast<std::uint32_t>(count.front() - '0');
    macro.firstByDefault = optionalArgument();
  }
  macro.body = argument();
  if (isOfOurExport(name) || (provides && names_.find(name) != kNone)) return true;
  store(name, std::move(macro));
  return true;
}

void MacroExpander::store(const std::string& name, Macro macro) {
  const Symbol symbol = names_.intern(name);
  macros_.resize(names_.size());
  macros_[symbol] = std::move(macro);
}

// `\newif\ifdraft` defines that as false, and `\drafttrue` and `\draftfalse` to set it.
void MacroExpander::defineSwitch() {
  const TexToken name = takeVisible();
  if (!opensConditional(name.text)) return;
  const auto withBody = [](TexTokens body) { return Macro{0, std::nullopt, std::move(body)}; };
  const std::string stem = '\\' + std::string(name.text.substr(std::string_view("\\if").size()));
  store(std::string(name.text), withBody({{"\\iffalse", {}}}));
  store(stem + "true", withBody({{"\\let", {}}, name, {"\\iftrue", {}}}));
  store(stem + "false", withBody({{"\\let", {}}, name, {"\\iffalse", {}}}));
}

// Gives whether the command was part of a conditional that is decided here.
bool MacroExpander::branch(const TexToken& token) {
  if (opensConditional(token.text)) {
    const bool decided = token.text == "\\iftrue" || token.text == "\\iffalse";
    conditionals_.push_back({token, decided});
    if (token.text == "\\iffalse") skipBranch();
    return decided;
  }
  if (conditionals_.empty() || (token.text != "\\else" && token.text != "\\fi")) return false;
  const bool decided = conditionals_.back().decided;
  if (token.text == "\\fi") {
    conditionals_.pop_back();
  } else if (decided) {
    skipBranch();
  }
  return decided;
}

// Up to and including the `\else` or `\fi` of the innermost conditional.
void MacroExpander::skipBranch() {
  for (std::uint32_t depth = 0;;) {
    const TexToken token = take();
    if (token.text.empty()) refuseUnclosed(conditionals_.back().opening, "\\fi");
    if (token.text == "\\else" && depth == 0) return;
    if (token.text == "\\fi" && depth-- == 0) return conditionals_.pop_back();
    if (token.text == "\\newif") takeVisible();
    if (opensConditional(token.text) && token.text != "\\ifthenelse") ++depth;
  }
}

const TexToken* MacroExpander::undecided() const {
  for (const Conditional& conditional : conditionals_) {
    budget_.tick();
    if (!conditional.decided) return &conditional.opening;
  }
  return nullptr;
}

void MacroExpander::expand(const Macro& macro, const TexToken& use) {
  std::vector<TexTokens> arguments;
  if (macro.firstByDefault) arguments.push_back(optionalArgument().value_or(*macro.firstByDefault));
  while (arguments.size() < macro.parameters) arguments.push_back(argument());
  TexTokens result;
  const auto pay = [&](std::size_t bytes) {
    if ((expanded_ += bytes) <= kMostMacroBytes) return;
    report_.fatal(
        "too-large", use.span,
        "expanding " + inBackticks(use.text) +
            " takes the macros past 1,000,000 characters, which is the limit; it may expand for ever");
  };
  const auto add = [&](const TexToken& token) {
    pay(token.text.size());
    result.push_back(token);
  };
  pay(1 + macro.body.size() + (macro.firstByDefault ? macro.firstByDefault->size() : 0));
  for (auto token = macro.body.begin(); token != macro.body.end(); ++token) {
    const bool parameter = token->text == "#" && token + 1 != macro.body.end();
    const std::size_t number =
        parameter ? static_cast<unsigned char>((++token)->text.front() - '1') : arguments.size();
    if (number >= arguments.size()) {
      add({token->text, use.span});
      continue;
    }
    for (const TexToken& given : arguments[number]) add(given);
  }
  putBack(result);
}

TexToken MacroExpander::next() {
  for (;;) {
    const TexToken token = take();
    if (!token.isCommand()) return token;
    if (const Symbol macro = names_.find(token.text); macro != kNone) {
      expand(macros_[macro], token);
    } else if (token.text == "\\newif") {
      defineSwitch();
    } else if (!branch(token) && !define(token.text)) {
      return token;
    }
  }
}

}  // namespace racetrack::reader
