#include "export/latex_judgement.hpp"

#include <algorithm>

#include "export/latex_spelling.hpp"

namespace racetrack {
namespace {

using Kind = Token::Kind;

// The terms stand in full above the derivation. To repeat them in each judgement would take quadratic space.
constexpr std::size_t kTokensOfType = 24;
constexpr std::size_t kTokensOfNetwork = 64;
constexpr std::size_t kTokensOfProcess = 4;  // At least, however many participants there are.
constexpr std::size_t kParticipantsShown = 16;
constexpr std::size_t kMessagesShown = 16;
constexpr std::size_t kSetsShown = 8;

// Appends about `most` tokens of the term, and closes the brackets that they leave open.
template <class Id>
void appendCut(const Tokenizer& tokenizer, Id node, std::size_t most, Tokens& out) {
  Tokens tokens;
  tokenizer.term(node, tokens, most + 1);
  if (tokens.size() > most) {
    tokens.resize(most);
    while (!tokens.empty() && !tokens.back().continues && !opens(tokens.back().kind)) tokens.pop_back();
    std::vector<Kind> closers;
    for (const Token& token : tokens) {
      if (token.kind == Kind::OpenChoice) closers.push_back(Kind::CloseChoice);
      if (token.kind == Kind::OpenParenthesis) closers.push_back(Kind::CloseParenthesis);
      if (closes(token.kind)) closers.pop_back();
    }
    tokens.push_back({.kind = Kind::Ellipsis});
    for (; !closers.empty(); closers.pop_back()) tokens.push_back({.kind = closers.back()});
  }
  out.insert(out.end(), tokens.begin(), tokens.end());
}

void appendOmission(Tokens& out) {
  out.insert(out.end(), {{.kind = Kind::Ellipsis}, {.kind = Kind::Parallel}});
}

// Each part is followed by `∥`. Of many participants, those around the player are shown.
void appendNetwork(const Tokenizer& tokenizer, const ProofLine& line, Tokens& out) {
  const Session& session = tokenizer.session();
  std::span<const Located> all = line.network;
  const Located finished{session.network.empty() ? Participant{} : session.network.front().participant};
  if (all.empty()) all = {&finished, 1};
  const Participant player = session.types.graph.player(line.type);
  const auto found =
      std::find_if(all.begin(), all.end(), [&](const Located& at) { return at.participant == player; });
  const std::size_t shown = std::min(all.size(), kParticipantsShown);
  const std::size_t position = static_cast<std::size_t>(found - all.begin());
  const std::size_t first = std::min(position - position % shown, all.size() - shown);
  if (first > 0) appendOmission(out);
  for (const Located& located : all.subspan(first, shown)) {
    out.push_back({.kind = Kind::OpenProcess, .step = {located.participant}});
    appendCut(tokenizer, located.process,
              std::clamp(kTokensOfNetwork / shown, kTokensOfProcess, kTokensOfType), out);
    out.insert(out.end(), {{.kind = Kind::CloseProcess}, {.kind = Kind::Parallel}});
  }
  if (first + shown < all.size()) appendOmission(out);
}

void appendQueue(const Tokenizer& tokenizer, const ProofLine& line, Tokens& out) {
  if (line.queue.empty() && line.sets.empty()) return out.push_back({.kind = Kind::EmptyQueue});
  tokenizer.network({}, std::span(line.queue).first(std::min(line.queue.size(), kMessagesShown)), out);
  if (line.queue.size() > kMessagesShown) {
    out.back().continues = true;
    out.push_back({.kind = Kind::Ellipsis});
  }
  for (std::size_t i = 0; i < line.sets.size() && i <= kSetsShown; ++i) {
    if (out.back().kind != Kind::Parallel) out.push_back({.kind = Kind::Parallel});
    out.push_back({.kind = i < kSetsShown ? Kind::Channel : Kind::Ellipsis, .channel = &line.sets[i]});
  }
}

}  // namespace

LatexJudgement setJudgement(const Tokenizer& tokenizer, const ProofLine& line, std::size_t width,
                            Budget& budget) {
  const LatexSpelling spelling(tokenizer.session().names, " \\\\\n    \\rtindent{", "}");
  Tokens tokens;
  // The type gets one line, with the space after it.
  for (std::size_t most = kTokensOfType; most > 0; most = most * 2 / 3) {
    tokens.clear();
    appendCut(tokenizer, line.type, most, tokens);
    std::string trial;
    if (layOut(tokens, spelling, width - 1, trial, budget).lines == 1) break;
  }
  tokens.push_back({.kind = Kind::Turnstile});
  appendNetwork(tokenizer, line, tokens);
  appendQueue(tokenizer, line, tokens);

  LatexJudgement set;
  set.extent = layOut(tokens, spelling, width, set.formula, budget);
  if (set.extent.lines > 1) set.formula = "\\rtstack{" + set.formula + '}';
  return set;
}

}  // namespace racetrack
