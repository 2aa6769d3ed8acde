#include "read/formats/latex/rewrite.hpp"

#include <cstdlib>
#include <set>

#include "base/unicode.hpp"
#include "read/formats/latex/commands.hpp"
#include "read/formats/latex/macros.hpp"
#include "read/formats/latex/transcript.hpp"

namespace racetrack::reader {
namespace {

// The first command, or the first of several `$`. Empty if there is neither.
Span evidenceOfLatex(const Tokens& tokens) {
  Span dollar;
  for (std::size_t found = tokens.kinds.find(kOther); found != std::string::npos;
       found = tokens.kinds.find(kOther, found + 1)) {
    const auto at = static_cast<std::uint32_t>(found);
    if (tokens.text(at) == "$" && dollar != Span{}) return dollar;
    if (tokens.text(at) == "$") dollar = tokens.span(at);
    const char next = tokens.kind(at + 1);
    if (tokens.text(at) == "\\" && tokens.touchesPrevious(at + 1) &&
        (isName(next) || isOpening(next) || isOneOf(next, kParallel, '!')))
      return tokens.span(at, at + 1);
  }
  return {};
}

class LatexRewriter {
 public:
  LatexRewriter(std::string_view source, Report& report, Budget& budget)
      : input_(source, report, budget),
        report_(report),
        ours_(source.find("\\rtline{") != std::string_view::npos) {}

  std::string rewrite() {
    for (TexToken token = input_.next(); !token.text.empty(); token = input_.next()) {
      token.isCommand() ? command(token) : character(token.text);
      if (ended_) break;
    }
    endRun(inMath_ || !sawMath_);
    return output_.finish();
  }

 private:
  void character(std::string_view text) {
    if (TexToken{text, {}}.isComment()) return ours_ ? void() : output_.writeComment(text);
    if (text == "$") {
      // `$a$$b$` is two formulas.
      const bool display = !(inMath_ && inline_) && input_.skip("$");
      return switchMath(!inMath_, !display);
    }
    if (text == "_") return subscript();
    if (text != "{" && text != "}") output_.write(text == "&" || text == "~" ? " " : text);
  }

  void command(const TexToken& token) {
    const std::string_view name = token.text.substr(1);
    if (name == "(" || name == "[" || name == ")" || name == "]")
      return switchMath(name == "(" || name == "[", name == "(");
    if (name == "begin" || name == "end") return environment(token);
    if (name == "verb" || name == "lstinline") return inlineVerbatim(input_.verbatimArgument(token));
    if (name == "excludecomment") return void(hidden_.insert(joined(input_.argument())));
    if (name == "endinput") return void(ended_ = true);
    if (name == "\\") return lineBreak();
    if (proofTree(name) || ofOurExport(name)) return;
    if (const std::optional<int> arguments = latex::argumentsToSkip(name)) return skipArguments(*arguments);
    const std::optional<std::string> spelling = latex::spellingOf(name);
    if (!spelling && unknown_.text.empty()) unknown_ = token;
    // TeX drops the space after a command, which matters inside a name.
    if (spelling == "_" && name != "_") input_.skip(" ");
    output_.write(spelling.value_or(std::string(token.text)));
  }

  void refuseIfUndecided() {
    const TexToken* conditional = input_.undecided();
    if (conditional == nullptr) return;
    report_.fatal("latex-source", conditional->span,
                  "this looks like LaTeX source, but only TeX can tell what " +
                      inBackticks(conditional->text) +
                      " hides; remove it, with the text that does not count");
  }

  void endRun(bool formula) {
    if (inMath_) refuseIfUndecided();
    // An unknown command may stand for a whole session.
    if (inMath_ && inline_ && !ours_ && unknown_.text.empty() && output_.endMention()) return;
    if (output_.endRun(formula) && !unknown_.text.empty()) {
      report_.fatal(
          "latex-source", unknown_.span,
          "this looks like LaTeX source, but " + inBackticks(unknown_.text) +
              " is not a command that is known here; paste its `\\newcommand` above it, or write it out");
    }
    unknown_ = {};
  }

  void switchMath(bool inMath, bool isInline = false) {
    endRun(inMath_);
    inline_ = isInline;
    inMath_ = inMath;
    sawMath_ = true;
  }

  // It is read to its end here, so that the spaces in it can go.
  void subscript() {
    TexTokens tokens = input_.argument();
    tokens.push_back({});
    input_.putBack(tokens);
    std::string text;
    for (TexToken token = input_.next(); !token.text.empty(); token = input_.next()) {
      const std::optional<std::string> spelling =
          token.isCommand() ? latex::spellingOf(token.text.substr(1)) : std::string(token.text);
      if (!spelling && unknown_.text.empty()) unknown_ = token;
      if (token.text != "{" && token.text != "}") text += spelling.value_or("");
    }
    output_.writeSubscript(text);
  }

  void lineBreak() {
    input_.skip("*");
    input_.optionalArgument();
    output_.write("\n");
  }

  void skipArguments(int count) {
    input_.skip("*");
    for (input_.optionalArgument(); count > 0; --count) {
      input_.argument();
      while (input_.optionalArgument()) {
      }
    }
  }

  void verbatim(std::string_view text) {
    switchMath(inMath_);
    refuseIfUndecided();
    output_.writeVerbatim(text);
  }

  void inlineVerbatim(std::string_view text) {
    !inMath_&& looksLikeFormula(text) ? verbatim(text) : output_.write(text);
  }

  void verbatimEnvironment(const TexToken& opening, const std::string& name) {
    if (name != "verbatim" && name != "verbatim*") input_.skipVerbatimOptions(opening);
    verbatim(input_.verbatimUntil(opening, "\\end{" + name + '}'));
  }

  void environment(const TexToken& token) {
    const bool begins = token.text == "\\begin";
    const std::string name = joined(input_.argument());
    if (begins && hidden_.contains(name)) return void(input_.verbatimUntil(token, "\\end{" + name + '}'));
    if (begins && latex::isVerbatimEnvironment(name)) return verbatimEnvironment(token, name);
    ended_ = name == "document" && !begins;
    if (name == "document" && begins) {
      output_ = {};
      unknown_ = {};
      inMath_ = sawMath_ = false;
    }
    if (latex::isMathEnvironment(name)) switchMath(begins);
    if (begins) input_.optionalArgument();
    if (begins && latex::takesColumns(name)) input_.argument();
    output_.write("\n");
  }

  // Of a derivation in the style of the package prooftree, only the conclusion is kept.
  bool proofTree(std::string_view name) {
    if (name == "prooftree") {
      proofs_.push_back(output_.runLength());
      return true;
    }
    if (proofs_.empty() || (name != "endprooftree" && name != "justifies" && name != "Justifies"))
      return false;
    name == "endprooftree" ? proofs_.pop_back() : output_.cutRun(proofs_.back());
    unknown_ = name == "endprooftree" ? unknown_ : TexToken{};
    return true;
  }

  bool ofOurExport(std::string_view name) {
    using Heading = Transcript::Heading;
    if (name == "rtchar") {
      std::string character;
      appendCharacter(character,
                      static_cast<char32_t>(std::strtoul(joined(input_.argument()).c_str(), nullptr, 16)));
      output_.write(character);
    } else if (name == "rtheading") {
      const std::string title = joined(input_.argument());
      const Heading other = title == "Queue"         ? Heading::Queue
                            : title == "Global type" ? Heading::Type
                                                     : Heading::None;
      endRun(true);
      output_.startHeading(title == "Session" ? Heading::Network : other);
      // The other parts follow from these.
      if (title != "Session" && other == Heading::None) input_.skipTo("\\rtheading");
    } else if (name == "rtline") {
      const bool indented = joined(input_.argument()) != "0";
      const TexTokens line = input_.argument();
      if (!indented && !line.empty() && line.front().text != "\\}") endRun(true);
      input_.putBack(line);
    } else {
      return false;
    }
    return true;
  }

  MacroExpander input_;
  Report& report_;
  Transcript output_;
  bool ours_;
  bool inMath_ = false;
  bool sawMath_ = false;
  bool inline_ = false;  // The formula is `$…$` or `\(…\)`, which a sentence may hold.
  bool ended_ = false;   // TeX reads no further.
  std::set<std::string> hidden_{"comment"};  // Environments.
  TexToken unknown_;                         // The first in the run.
  std::vector<std::size_t> proofs_;
};

}  // namespace

std::string rewriteLatex(std::string_view source, Report& report, Budget& budget) {
  return LatexRewriter(source, report, budget).rewrite();
}

bool isLatex(const Tokens& tokens) { return evidenceOfLatex(tokens) != Span{}; }

void refuseLatex(const Tokens& tokens, Report& report, Budget& budget) {
  const Span evidence = evidenceOfLatex(tokens);
  if (evidence == Span{}) return;
  std::string text = rewriteLatex(tokens.source, report, budget);
  std::optional<Fix> fix;
  if (text != tokens.source)
    fix = replacement("Rewrite in this notation", {0, size32(tokens.source)}, std::move(text));
  report.fatal("latex-source", evidence, "this looks like LaTeX source; it can be rewritten in this notation",
               std::move(fix));
}

}  // namespace racetrack::reader
