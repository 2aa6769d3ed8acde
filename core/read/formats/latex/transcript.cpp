#include "read/formats/latex/transcript.hpp"

#include <utility>

namespace racetrack::reader {
namespace {

bool isAmong(char byte, std::string_view bytes) { return bytes.find(byte) != std::string_view::npos; }

std::string trimmed(std::string_view text, std::string_view unwanted) {
  const std::size_t first = text.find_first_not_of(unwanted);
  return first == std::string_view::npos
             ? ""
             : std::string(text.substr(first, text.find_last_not_of(unwanted) + 1 - first));
}

bool isLetter(char byte) { return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z'); }

bool isMention(std::string_view formula) {
  for (const std::string_view keyword : {"let ", "may ", "assert "}) {
    if (formula.starts_with(keyword)) return false;
  }
  bool defines = false;
  bool measures = false;
  for (std::size_t at = 0; at < formula.size(); ++at) {
    const std::string_view rest = formula.substr(at);
    if (rest.starts_with("!=") || rest.starts_with("<=") || rest.starts_with(">=")) {
      ++at;
    } else if (isAmong(rest.front(), "!?[]|<>;+&") || rest.starts_with("·")) {
      return false;
    } else if (rest.front() == '=') {
      const std::string_view value = rest.substr(std::min(rest.find_first_not_of("= \n"), rest.size()));
      defines = true;
      measures = measures || value.starts_with("∞") || value.find_first_of("123456789{") == 0;
    }
  }
  return !defines || measures;
}

std::string asComment(std::string_view prose) {
  constexpr std::size_t kWidth = 76;
  std::string lines;
  while (!prose.empty()) {
    std::size_t end = prose.size() <= kWidth ? prose.size() : prose.rfind(' ', kWidth);
    if (end == std::string_view::npos) end = std::min(prose.find(' '), prose.size());
    ((lines += "// ") += prose.substr(0, end)) += '\n';
    prose.remove_prefix(std::min(end + 1, prose.size()));
  }
  return lines;
}

}  // namespace

bool looksLikeFormula(std::string_view text) {
  const std::size_t bracket = text.find('[');
  const std::size_t sign = text.find_first_of("!?");
  return text.find('=') != std::string_view::npos ||
         (bracket != std::string_view::npos && bracket > 0 && !isAmong(text[bracket - 1], " \n")) ||
         (sign != std::string_view::npos && text.find(';', sign) != std::string_view::npos);
}

void Transcript::trim() {
  while (run_.ends_with(' ')) run_.pop_back();
}

void Transcript::writeCharacter(char byte) {
  if (isAmong(byte, "\n)]};,'!?")) trim();
  const char last = run_.empty() ? '\n' : run_.back();
  if (byte == ' ' && isAmong(last, " \n([{<!?")) return;
  if (byte == last && isAmong(byte, "\n[]")) return;
  if (byte == '\'' && last == '^') run_.pop_back();
  if (byte == '<' && run_.ends_with("·"))
    run_.replace(run_.size() - std::string_view("·").size(), std::string::npos, ".");
  run_ += byte;
}

void Transcript::write(std::string_view text) {
  if (text == ">" || text == "·") trim();
  if (text == " " && run_.ends_with("·")) return;
  const bool joined = std::exchange(compares_, text.size() == 1 && isAmong(text[0], "<>!=:")) && text == "=";
  const bool spaced = text == "+" || text == "=";
  if (joined) trim();
  if (spaced && !joined && !run_.ends_with('(')) writeCharacter(' ');
  for (const char byte : text) writeCharacter(byte);
  if (spaced || text == ";" || text == ",") writeCharacter(' ');
}

// `G_1` is `G1`, `G'_1` is `G1'`, and `l_i` stays.
void Transcript::writeSubscript(std::string_view text) {
  trim();
  std::string joined;
  for (const char byte : text) {
    if (!isAmong(byte, " \n")) joined += byte == ',' ? '_' : byte;
  }
  if (joined.empty() || joined.front() < '0' || joined.front() > '9') joined.insert(0, 1, '_');
  run_.insert(run_.find_last_not_of('\'') + 1, joined);
}

void Transcript::writeComment(std::string_view text) {
  const std::string comment =
      trimmed(text.substr(std::min(text.find_first_not_of("%/"), text.size())), " \t");
  if (!comment.empty()) comments_ += "// " + comment + '\n';
}

void Transcript::writeVerbatim(std::string_view text) {
  endSentence();
  const std::string lines = trimmed(text, " \t\r\n");
  if (!lines.empty()) text_ += lines + '\n';
}

void Transcript::endSentence() {
  std::replace(sentence_.begin(), sentence_.end(), '\n', ' ');
  const auto spaces = [](char a, char b) { return a == ' ' && b == ' '; };
  sentence_.erase(std::unique(sentence_.begin(), sentence_.end(), spaces), sentence_.end());
  text_ += std::exchange(hasProse_, false) ? asComment(trimmed(sentence_, " ,.:;")) : mentions_;
  sentence_.clear();
  mentions_.clear();
}

bool Transcript::endMention() {
  const std::string formula = trimmed(run_, " \n");
  if (goesOn_ || !isMention(formula)) return false;
  run_.clear();
  sentence_ += ' ' + formula;
  // A bullet is no name.
  if (std::any_of(formula.begin(), formula.end(), isLetter) || formula.find("•") == std::string::npos)
    mentions_ += formula + '\n';
  return true;
}

bool Transcript::endRun(bool formula) {
  if (!comments_.empty()) endSentence();
  text_ += std::exchange(comments_, {});
  formula = formula || looksLikeFormula(run_);
  const std::string run = trimmed(std::exchange(run_, {}), " \n");
  if (!formula) {
    const std::string words = trimmed(run, " \n,.:;");
    hasProse_ = hasProse_ || (!words.empty() && words != "where" && words != "with" && words != "and");
    if (!run.empty()) sentence_ += (isAmong(run.front(), ",.:;)") ? "" : " ") + run;
    return false;
  }
  if (run.empty()) return true;
  endSentence();
  goesOn_ = isAmong(run.back(), ";=+|-([{");
  const Heading heading = std::exchange(heading_, Heading::None);
  if (heading == Heading::Network || heading == Heading::Queue) {
    session_ = run;
    joint_ = heading == Heading::Queue ? " || " : " |- ";
    return true;
  }
  if (heading == Heading::Type) type_ = run.substr(0, run.find(" ="));
  if (heading != Heading::Type || type_ != run) text_ += run + '\n';
  return true;
}

std::string Transcript::finish() {
  endSentence();
  if (!type_.empty() || !session_.empty())
    text_ += type_ + std::string(type_.empty() || session_.empty() ? "" : joint_) + session_ + '\n';
  return std::move(text_);
}

}  // namespace racetrack::reader
