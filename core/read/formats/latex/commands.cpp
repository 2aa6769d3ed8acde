#include "read/formats/latex/commands.hpp"

#include <algorithm>
#include <array>

#include "base/unicode.hpp"

namespace racetrack::reader::latex {
namespace {

// Each list has a space before and after each name.
struct Meaning {
  std::string_view commands;
  std::string_view spelling;
};

constexpr std::array kMeanings{
    Meaning{" oplus ", " (+) "},
    Meaning{" parallel | Vert ", " || "},
    Meaning{" mid vert ", " | "},
    Meaning{" vdash ", " |- "},
    Meaning{" to rightarrow longrightarrow ", " -> "},
    Meaning{" triangleq coloneqq coloneq defeq ", " = "},
    Meaning{" colon ", " : "},
    Meaning{" cdot ", "·"},
    Meaning{" ell ", "l"},
    Meaning{" prime ", "'"},
    Meaning{" emptyset varnothing ", "∅"},
    Meaning{" geq ge geqslant ", " >= "},
    Meaning{" leq le leqslant ", " <= "},
    Meaning{" neq ne ", " != "},
    Meaning{" in ", " in "},
    Meaning{" & with ", "&"},
    // These mean nothing in a session, but the sentences around one have them.
    Meaning{" bullet textbullet circ diamond star ast dagger square Box blacksquare qed ", "•"},
    Meaning{" infty ", "∞"},
    Meaning{" ldots cdots dots ", "…"},
    Meaning{" langle ", "<"},
    Meaning{" rangle ", ">"},
    Meaning{" llbracket lBrack lbrack rtopen ", "["},
    Meaning{" rrbracket rBrack rbrack rtclose ", "]"},
    Meaning{" { lbrace ", "{"},
    Meaning{" } rbrace ", "}"},
    Meaning{" _ textunderscore rtunderscore ", "_"},
    Meaning{" epsilon ", "ε"},
    Meaning{" phi ", "φ"},
    Meaning{" , ; : > thinspace enspace hfill ", " "},
    Meaning{" quad qquad par newline centerline item smallskip medskip bigskip ", "\n"},
    Meaning{" ! / mathsf mathit mathbf mathrm mathtt mathcal mathbb mathscr mathfrak mathnormal boldsymbol "
            "bm textsf textit textbf"
            " textrm texttt textsc textup textnormal emph text mbox hbox sf it bf rm tt sc em cal sffamily "
            "itshape bfseries ttfamily ensuremath mathrel"
            " mathbin mathop mathord mathopen mathclose mathpunct operatorname left right big Big bigg Bigg "
            "bigl bigr Bigl Bigr displaystyle textstyle"
            " scriptstyle tiny scriptsize footnotesize small normalsize large Large noindent centering "
            "nonumber notag allowbreak xspace relax"
            " protect hline makeatletter makeatother maketitle ",
            ""},
};

// From U+03B1 and U+0391.
constexpr std::string_view kSmallGreek =
    " alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma "
    "sigma tau upsilon varphi chi psi omega ";
constexpr std::string_view kCapitalGreek =
    " Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho Varsigma Sigma "
    "Tau Upsilon Phi Chi Psi Omega ";

// By the number of arguments, less one.
constexpr std::array<std::string_view, 3> kSkipped{
    " label tag hspace vspace phantom hphantom vphantom color textcolor documentclass usepackage title "
    "author date caption footnote ",
    " newtheorem setlength rtpart ",
    " newenvironment renewenvironment ",
};

std::size_t findIn(std::string_view list, std::string_view name) {
  return list.find(' ' + std::string(name) + ' ');
}
bool isIn(std::string_view list, std::string_view name) {
  return findIn(list, name) != std::string_view::npos;
}

}  // namespace

std::optional<std::string> spellingOf(std::string_view command) {
  if (command == " " || command == "\n" || command == "\r") return " ";
  for (const Meaning& meaning : kMeanings) {
    if (isIn(meaning.commands, command)) return std::string(meaning.spelling);
  }
  for (const std::string_view alphabet : {kSmallGreek, kCapitalGreek}) {
    if (!isIn(alphabet, command)) continue;
    const std::string_view before = alphabet.substr(0, findIn(alphabet, command));
    std::string letter;
    appendCharacter(letter, (alphabet == kSmallGreek ? U'α' : U'Α') +
                                static_cast<char32_t>(std::count(before.begin(), before.end(), ' ')));
    return letter;
  }
  return std::nullopt;
}

std::optional<int> argumentsToSkip(std::string_view command) {
  for (std::size_t at = 0; at < kSkipped.size(); ++at) {
    if (isIn(kSkipped[at], command)) return static_cast<int>(at) + 1;
  }
  return std::nullopt;
}

bool isMathEnvironment(std::string_view name) {
  if (name.ends_with('*')) name.remove_suffix(1);
  return isIn(" math displaymath equation align alignat flalign gather multline eqnarray mathpar ", name);
}

bool isVerbatimEnvironment(std::string_view name) {
  if (name.ends_with('*')) name.remove_suffix(1);
  return isIn(" verbatim Verbatim BVerbatim LVerbatim spverbatim lstlisting minted ", name);
}

bool takesColumns(std::string_view environment) {
  return isIn(" array tabular alignat alignat* alignedat ", environment);
}

}  // namespace racetrack::reader::latex
