#include "export/export.hpp"
#include "export/latex_proof.hpp"
#include "export/latex_spelling.hpp"
#include "print/model.hpp"

namespace racetrack {
namespace {

// What a line of the page holds, in half ems.
constexpr std::size_t kEquationColumns = 96;

constexpr std::string_view kPreamble = R"(\documentclass[a4paper]{article}
\usepackage[margin=2cm]{geometry}
\usepackage{graphicx,ebproof}
\begin{document}
)";

constexpr std::string_view kFragmentNote = "% Needs \\usepackage{graphicx,ebproof}.\n";

// The writer only estimates widths, and a fragment may land on any page, so \rtfit shrinks what sticks out.
constexpr std::string_view kMacros = R"(% Define any of these macros earlier to change the look.
\providecommand{\rtopen}{[\![\,}
\providecommand{\rtclose}{\,]\!]}
\providecommand{\rtrule}[1]{\mbox{\footnotesize[\textsc{#1}]}}
\providecommand{\rtfails}[1]{\mbox{\footnotesize\bfseries fails: #1}}
\providecommand{\rtheading}[1]{\par\bigskip\noindent\textbf{#1}\par\nopagebreak\smallskip}
\providecommand{\rtindent}[1]{\hspace*{\dimexpr.5em*#1\relax}}
\providecommand{\rtstack}[1]{\begin{array}[b]{@{}l@{}}#1\end{array}}
\providecommand{\rtfit}[1]{{\sbox0{#1}%
  \ifdim\wd0>\linewidth\sbox0{\resizebox{.99\linewidth}{!}{\usebox0}}\fi
  \ifdim\dimexpr\ht0+\dp0>.9\textheight\sbox0{\resizebox*{!}{.9\textheight}{\usebox0}}\fi
  \usebox0}}
\providecommand{\rtline}[2]{\par\noindent\rtfit{\rtindent{#1}$#2$}\par}
\providecommand{\rtpart}[2]{\par\medskip\noindent\makebox[\linewidth]{\small\rtfit{$#1$#2}}\par\medskip}
)";

// Each line is a paragraph, so a long equation can run over pages.
void writeStatement(const Names& names, const Tokens& tokens, std::string& out, Budget& budget) {
  out += "\\rtline{0}{";
  layOut(tokens, LatexSpelling(names, "}\n\\rtline{", "}{"), kEquationColumns, out, budget);
  out += "}\n";
}

void writeSentence(std::string_view sentence, std::string& out) {
  bool code = false;
  for (std::size_t at = 0; at < sentence.size(); ++at) {
    if (sentence[at] == '`') {
      code = !code;
      out += code ? "\\texttt{" : "}";
    } else {
      out += sentence[at];
      // Two hyphens would become a dash.
      if (sentence.substr(at, 2) == "--") out += "{}";
    }
  }
  out += '\n';
}

// In `\rtline` like the equations, since that is what is read back.
void writeNative(const Names& names, std::string_view text, std::string& out) {
  out += "\\rtline{0}{";
  std::size_t lineStart = text.size();
  while (!text.empty()) {
    std::size_t length = text.find_first_of(" !?.:<>=+-*(),");
    if (length > 0) {
      LatexSpelling(names, "", "")
          .write({.kind = Token::Kind::ProcessName, .name = text.substr(0, length)}, out);
    } else if (text.starts_with("->")) {
      out += "\\to ";
      length = 2;
    } else if (text.front() == ' ' && lineStart - text.size() > kLineWidth) {
      out += "}\n\\rtline{2}{";
      lineStart = text.size();
      length = 1;
    } else {
      out += text.front() == ' ' ? "\\ " : text.substr(0, 1);
      length = 1;
    }
    text.remove_prefix(std::min(length, text.size()));
  }
  out += "}\n";
}

}  // namespace

std::string writeLatex(const Session& named, const Proof& proof, bool standalone, Budget& budget) {
  const std::optional<Session> plain = withPlainNames(named, budget);
  const Session& session = plain ? *plain : named;
  const Tokenizer tokenizer(session);
  std::string out(standalone ? kPreamble : kFragmentNote);
  (out += kMacros) += kLatexNameMacros;
  const auto write = [&](const Tokens& tokens) { writeStatement(session.names, tokens, out, budget); };

  if (!session.network.empty() || !session.queue.empty()) {
    out += session.network.empty() ? "\n\\rtheading{Queue}\n" : "\n\\rtheading{Session}\n";
    Tokens tokens;
    tokenizer.network(session.network, session.queue, tokens);
    write(tokens);
    for (const auto* equation : tokenizer.processEquations())
      write(tokenizer.equation(equation->name, equation->node));
  }
  for (const std::string& failures : failureStatements(session)) writeNative(session.names, failures, out);
  for (const std::string& statement : proof.statements) writeNative(session.names, statement, out);
  if (session.type) {
    out += "\n\\rtheading{Global type}\n";
    if (session.typeName.empty()) {
      Tokens tokens;
      tokenizer.term(*session.type, tokens);
      write(tokens);
    }
    for (const auto* equation : tokenizer.typeEquations())
      write(tokenizer.equation(equation->name, equation->node));
  }
  if (!proof.verdict.empty()) out += "\n\\rtheading{Verdict}\n\\noindent\n";
  for (const std::string& sentence : proof.verdict) writeSentence(sentence, out);
  if (!proof.derivation.empty()) {
    out += "\n\\rtheading{Derivation}\n";
    writeProof(tokenizer, proof.derivation, out, budget);
  }
  if (standalone) out += "\\end{document}\n";
  return out;
}

}  // namespace racetrack
