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
  const bool spaced = text == "+" || (text == "=" && !run_.ends_with(':'));
  if (spaced && !run_.ends_with('(')) writeCharacter(' ');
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
  const std::string lines = trimmed(text, " \t\r\n");
  if (!lines.empty()) text_ += lines + '\n';
}

bool Transcript::endRun(bool formula) {
  text_ += std::exchange(comments_, {});
  formula = formula || looksLikeFormula(run_);
  std::string run = trimmed(std::exchange(run_, {}), formula ? " \n" : " \n,.:;");
  if (!formula) {
    std::replace(run.begin(), run.end(), '\n', ' ');
    if (!run.empty() && run != "where" && run != "with" && run != "and") text_ += "// " + run + '\n';
    return false;
  }
  if (run.empty()) return true;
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
  if (!type_.empty() || !session_.empty())
    text_ += type_ + std::string(type_.empty() || session_.empty() ? "" : joint_) + session_ + '\n';
  return std::move(text_);
}

}  // namespace racetrack::reader
