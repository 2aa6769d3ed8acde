#include "read/formats/mpstk/payloads.hpp"

#include "read/parse/rules.hpp"

namespace racetrack::reader {
namespace {

namespace pegtl = tao::pegtl;

// `java.lang.String`, `Map[Int, List<T>]` or `int[]`, after `x:` if the value has a name.
struct ValueName : pegtl::seq<rules::Name, pegtl::one<':'>> {};
struct SortPunctuation : pegtl::plus<pegtl::one<'.', ',', '[', ']', '<', '>', '(', ')'>> {};
struct WholeSort
    : pegtl::seq<pegtl::star<pegtl::one<'('>>, pegtl::list_tail<rules::Name, SortPunctuation>, pegtl::eof> {};

constexpr std::string_view kUnit = "Unit";

std::string inOneSpelling(const std::string& written) {
  std::string lower = written;
  for (char& byte : lower) byte = byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte - 'A' + 'a') : byte;
  if (lower == "int") return "Int";
  if (lower == "bool") return "Bool";
  if (lower == "str" || lower == "string") return "Str";
  return lower == "unit" || lower == "end" ? std::string(kUnit) : written;
}

// The next `,` outside brackets, or `end`.
std::uint32_t endOfSort(const Tokens& tokens, std::uint32_t at, std::uint32_t end) {
  for (std::uint32_t depth = 0; at < end && (depth > 0 || tokens.kind(at) != ','); ++at) {
    const char kind = tokens.kind(at);
    depth = depthAfter(kind == '<' ? '(' : kind == '>' ? ')' : kind, depth);
  }
  return at;
}

}  // namespace

bool SortedLabels::holdsSession(std::uint32_t first, std::uint32_t end) const {
  for (std::uint32_t at = first; at < end; ++at) {
    if (isOneOf(tokens_.kind(at), '&', kCircledPlus, '!', '?')) return true;
    if (tokens_.kind(at) == kRecWord && tokens_.kind(at + 1) == '(') return true;
    const bool whole =
        isOneOf(tokens_.kind(at - 1), '(', ',', ':') && isOneOf(tokens_.kind(at + 1), ')', ',');
    if (whole && assembler_.binderOf(tokens_.symbol(at)) != kNone) return true;
  }
  return false;
}

// A payload here has only plain names, so a compound sort gets one that no other sort has.
std::string SortedLabels::sortName(std::uint32_t first, std::uint32_t end) {
  if (first + 1 == end) return inOneSpelling(tokens_.name(first));
  std::string written;
  std::string name;
  for (std::uint32_t at = first; at < end; ++at) {
    const bool word = isName(tokens_.kind(at));
    const std::string part = word ? tokens_.name(at) : std::string(1, tokens_.kind(at));
    const bool qualified = tokens_.kind(at - 1) == '.' || tokens_.kind(at + 1) == '.';
    const std::string spelled = qualified ? part : inOneSpelling(part);
    written += spelled;
    if (word) name += (name.empty() ? "" : "_") + spelled;
    if (part == "]" && tokens_.kind(at - 1) == '[') name += "_array";
  }
  const Symbol sort = written_.intern(written);
  if (sort == nameOfWritten_.size()) nameOfWritten_.push_back(tokens_.symbols.fresh(name));
  return tokens_.symbols[nameOfWritten_[sort]];
}

Symbol SortedLabels::label() {
  const std::uint32_t head = assembler_.noted(Part::Label).first;
  const Symbol bare = tokens_.symbol(head);
  std::uint32_t first = head + 1;
  std::uint32_t end = assembler_.noted(Part::Label).last + 1;
  const auto enclosed = [&] {
    if (first == head + 1 && first < end && tokens_.kind(first) == '<') return true;
    return first < end && tokens_.kind(first) == '(' && tokens_.kind(end - 1) == ')' &&
           (first == head + 1 || endOfSort(tokens_, first, end) == end);
  };
  for (; enclosed(); --end) ++first;
  if (first >= end) return bare;
  if (holdsSession(first, end)) {
    assembler_.report.error("session-payload", tokens_.span(first, end - 1),
                            "session payload: the calculus cannot send a session in a message; a payload "
                            "here is a list of sorts, such as `Int, Bool`");
    return bare;
  }
  std::string payload;
  for (std::uint32_t next = 0; first <= end; first = next + 1) {
    next = endOfSort(tokens_, first, end);
    if (rules::matches<ValueName>(tokens_, first)) first += 2;
    rules::Input sort = rules::inputOf(tokens_, first, next);
    if (!pegtl::parse<WholeSort>(sort)) {
      assembler_.report.error("syntax", tokens_.span(first, std::max(first, next - 1)),
                              "expected a sort such as `Int`, `x: Int`, `java.lang.String` or `List[Int]`");
      return bare;
    }
    (payload += payload.empty() ? "" : ",") += sortName(first, next);
  }
  return payload == kUnit ? bare : tokens_.symbols.intern(tokens_.name(head) + '(' + payload + ')');
}

}  // namespace racetrack::reader
