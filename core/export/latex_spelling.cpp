#include "export/latex_spelling.hpp"

#include <algorithm>
#include <array>

#include "base/unicode.hpp"
#include "export/export.hpp"
#include "export/identifiers.hpp"

namespace racetrack {
namespace {

using Kind = Token::Kind;

// Widths are in twentieths of an em, which is a tenth of a column.
constexpr std::size_t kColumn = 10;
constexpr std::size_t kNarrow = 6;
constexpr std::size_t kWide = 16;
constexpr std::size_t kWidest = 22;
constexpr std::size_t kCodePoint = 40;
constexpr std::size_t kWidestName =
    500 * kColumn;  // A line with several must stay below TeX's largest length.

enum class Font : std::uint8_t { Sans, Italic };

// From U+03B1 and U+0391. Letters that look Latin have no entry, so that names stay distinct.
constexpr std::array<std::string_view, 25> kSmallGreek{
    "alpha", "beta",   "gamma",   "delta",  "varepsilon", "zeta", "eta",  "theta", "iota",
    "kappa", "lambda", "mu",      "nu",     "xi",         "",     "pi",   "rho",   "varsigma",
    "sigma", "tau",    "upsilon", "varphi", "chi",        "psi",  "omega"};
constexpr std::array<std::string_view, 25> kCapitalGreek{
    "",   "", "Gamma", "Delta", "", "",      "", "Theta",   "",    "", "Lambda", "",     "",
    "Xi", "", "Pi",    "",      "", "Sigma", "", "Upsilon", "Phi", "", "Psi",    "Omega"};

std::string_view greekCommand(char32_t character) {
  if (character >= U'α' && character <= U'ω') return kSmallGreek[character - U'α'];
  if (character >= U'Α' && character <= U'Ω') return kCapitalGreek[character - U'Α'];
  return {};
}

// Whether LaTeX's default fonts can set the letter.
bool isAccentedLatin(char32_t character) {
  constexpr std::u32string_view kMissing = U"Ð×Þð÷þĄąĐđĘęĦħĮįĲĳĸĿŀŉŊŋŦŧŲų";
  return character >= U'À' && character <= U'ž' && kMissing.find(character) == std::u32string_view::npos;
}

std::size_t widthOfAscii(char character) {
  if (character == 'M' || character == 'W') return kWidest;
  if ((character >= 'A' && character <= 'Z') || character == 'm' || character == 'w') return kWide;
  return std::string_view("fijlrt").find(character) != std::string_view::npos ? kNarrow + 1 : kColumn;
}

class MathLine {
 public:
  MathLine(const Names& names, std::string& out) : names_(names), out_(out) {}

  [[nodiscard]] std::size_t columns() const { return (width_ + kColumn / 2) / kColumn; }

  MathLine& sign(std::string_view code, std::size_t width) {
    out_ += code;
    width_ += width;
    return *this;
  }
  MathLine& direction(const Communication& step) {
    return step.sends() ? sign("!", kNarrow) : sign("?", kColumn);
  }
  MathLine& participant(Participant participant) { return name(names_[participant], Font::Sans); }
  MathLine& label(Label label) { return name(names_[label], Font::Italic); }

  // As in the paper, `G1` has a subscript and the label `l` is a script letter.
  MathLine& name(std::string_view text, Font font) {
    const std::size_t before = width_;
    const std::size_t primes = std::min(text.find_first_not_of("0123456789", 1), text.size());
    const bool symbol = !text.empty() && text.front() > '9' &&
                        isAsciiAlphanumeric(static_cast<unsigned char>(text.front())) &&
                        text.find_first_not_of('\'', primes) == std::string_view::npos;
    if (!symbol) {
      word(text, font);
    } else {
      text.front() == 'l' && font == Font::Italic ? sign("{\\ell}", kColumn) : word(text.substr(0, 1), font);
      if (primes > 1) sign("_{", 0).sign(text.substr(1, primes - 1), (primes - 1) * kColumn).sign("}", 0);
      sign(text.substr(primes), (text.size() - primes) * kNarrow);
    }
    if (width_ - before > kWidestName)
      throw CannotExport("A name is too long for LaTeX to set on a page. Shorten it.");
    return *this;
  }

  MathLine& arrow(const Token& token) {
    const bool toOne = token.arrow == Token::Arrow::ToOne;
    if (token.kind != Kind::Branch) participant(token.step.player).sign("{\\to}", 2 * kColumn);
    if (toOne != (token.kind == Kind::Branch)) participant(token.step.peer).sign("{:}", kNarrow);
    token.kind == Kind::OpenChoice ? sign("\\{", kColumn) : label(token.step.label);
    return token.continues ? sign(";", 0) : *this;
  }

  MathLine& pattern(const ChannelPattern& channel) {
    participant(channel.sender)
        .sign("{\\to}", 2 * kColumn)
        .participant(channel.receiver)
        .sign("\\colon ", kWide);
    for (const PatternSymbol& symbol : channel.symbols) {
      switch (symbol.kind) {
        case PatternSymbol::Kind::Label: label(idAt<Label>(symbol.value)); break;
        case PatternSymbol::Kind::Empty: sign("\\epsilon ", kColumn); break;
        case PatternSymbol::Kind::Then: sign("{\\cdot}", kNarrow); break;
        case PatternSymbol::Kind::Or: sign("\\mid ", kWide); break;
        case PatternSymbol::Kind::Open: sign("(", kColumn); break;
        case PatternSymbol::Kind::Close: sign(")", kColumn); break;
        case PatternSymbol::Kind::Star: sign("{}^{*}", kColumn); break;
        case PatternSymbol::Kind::Power: sign("{}^{" + std::to_string(symbol.value) + '}', kWide); break;
        case PatternSymbol::Kind::Ellipsis: sign("\\ldots ", 3 * kColumn); break;
      }
    }
    return *this;
  }

 private:
  MathLine& word(std::string_view text, Font font) {
    out_ += font == Font::Sans ? "\\mathsf{" : "\\mathit{";
    while (!text.empty()) letter(takeCharacter(text), font);
    return sign("}", 0);
  }

  void letter(char32_t character, Font font) {
    if (isAsciiAlphanumeric(character) || character == '(' || character == ')' || character == ',') {
      const char byte = static_cast<char>(character);
      sign({&byte, 1}, widthOfAscii(byte));
    } else if (character == '\'') {
      sign("'", kNarrow);
    } else if (character == '_') {
      sign("\\rtunderscore ", kColumn);
    } else if (!greekCommand(character).empty()) {
      sign("{\\", 0).sign(greekCommand(character), kWide).sign("}", 0);
    } else if (isAccentedLatin(character)) {
      out_ += font == Font::Sans ? "\\textsf{" : "\\textit{";
      appendCharacter(out_, character);
      sign("}", kColumn);
    } else {
      sign("\\rtchar{" + hexadecimal(character) + '}', kCodePoint);
    }
  }

  const Names& names_;
  std::string& out_;
  std::size_t width_ = 0;
};

}  // namespace

std::string latexName(std::string_view name, bool isLabel) {
  std::string out;
  MathLine({}, out).name(name, isLabel ? Font::Italic : Font::Sans);
  return out;
}

// The layout counts a column for the space on each side of an operator, which is more than TeX puts there.
std::size_t LatexSpelling::write(const Token& token, std::string& out) const {
  const Communication& step = token.step;
  MathLine formula(names_, out);
  if (token.arrow != Token::Arrow::None) return formula.arrow(token).columns();
  switch (token.kind) {
    case Kind::Prefix:
      if (step.action == Action::Timeout) {
        formula.sign("\\mathbf{timeout}", 4 * kWidest);
        break;
      }
      formula.participant(step.peer).direction(step);
      if (token.optional) formula.direction(step);
      formula.label(step.label);
      break;
    case Kind::Step: formula.participant(step.player).direction(step); [[fallthrough]];
    case Kind::Branch: formula.participant(step.peer).sign(".", kNarrow).label(step.label); break;
    case Kind::Message:
      formula.sign("\\langle ", kColumn).participant(step.player).sign(",", kColumn).label(step.label);
      formula.sign(",", kColumn).participant(step.peer).sign("\\rangle ", kNarrow);
      break;
    case Kind::Channel: formula.pattern(*token.channel); break;
    case Kind::OpenChoice: formula.participant(step.player).direction(step).sign("\\{", kColumn); break;
    case Kind::CloseChoice: formula.sign("\\}", kColumn); break;
    case Kind::OpenParenthesis: formula.sign("(", kColumn); break;
    case Kind::CloseParenthesis: formula.sign(")", kColumn); break;
    case Kind::OpenProcess: formula.participant(step.player).sign("\\rtopen ", kColumn); break;
    case Kind::CloseProcess: formula.sign("\\rtclose ", kColumn); break;
    case Kind::Comma: formula.sign(",\\,", 0); break;
    case Kind::Plus: formula.sign("{}+", kNarrow); break;
    case Kind::CirclePlus: formula.sign("{}\\oplus", kNarrow); break;
    case Kind::Parallel: formula.sign("\\parallel", 0); break;
    case Kind::Turnstile: formula.sign("\\vdash", kNarrow); break;
    case Kind::Equals: formula.sign("=", kNarrow); break;
    case Kind::ProcessName: formula.name(token.name, Font::Italic); break;
    case Kind::TypeName: formula.name(token.name, Font::Sans); break;
    case Kind::Comment:
    case Kind::OpenScope:
    case Kind::CloseScope: break;
    case Kind::Zero: formula.sign("\\mathbf{0}", kColumn); break;
    case Kind::End: formula.name("End", Font::Sans); break;
    case Kind::EmptyQueue: formula.sign("\\emptyset ", kColumn); break;
    case Kind::Ellipsis: formula.sign("\\ldots ", 3 * kColumn); break;
  }
  if (token.continues) token.kind == Kind::Message ? formula.sign("\\cdot ", kWide) : formula.sign(";", 0);
  return formula.columns();
}

void LatexSpelling::breakLine(std::size_t indent, std::string& out) const {
  out.append(beforeIndent_).append(std::to_string(indent)).append(afterIndent_);
}

}  // namespace racetrack
