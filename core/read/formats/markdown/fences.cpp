#include "read/formats/markdown/fences.hpp"

#include <algorithm>

#include "base/ids.hpp"

namespace racetrack::reader::markdown {
namespace {

std::string_view after(std::string_view text, std::string_view skipped) {
  return text.substr(std::min(text.find_first_not_of(skipped), text.size()));
}

}  // namespace

std::string_view takeLine(std::string_view source, std::uint32_t& offset) {
  constexpr std::string_view kByteOrderMark = "\uFEFF";
  std::string_view line = source.substr(offset, source.find_first_of("\r\n", offset) - offset);
  offset += size32(line);
  if (line.starts_with(kByteOrderMark)) line.remove_prefix(kByteOrderMark.size());
  return after(line, " \t");
}

std::vector<Fence> fencesOf(std::string_view source) {
  const std::uint32_t size = size32(source);
  std::vector<Fence> fences;
  std::string_view opening;
  for (std::uint32_t begin = 0, end = 0; begin < size; begin = ++end) {
    const std::string_view line = takeLine(source, end);
    if (!line.starts_with("```") && !line.starts_with("~~~")) continue;
    const std::string_view signs = line.substr(0, line.find_first_not_of(line.front()));
    const std::string_view info = after(line.substr(signs.size()), " \t");
    if (opening.empty() && info.find('`') == std::string_view::npos) {
      opening = signs;
      fences.push_back({{begin, size}, {end, size}, info.substr(0, info.find_first_of(" \t"))});
    } else if (!opening.empty() && signs.starts_with(opening) && info.empty()) {
      opening = {};
      fences.back().content.end = begin;
      fences.back().whole.end = end;
    }
  }
  return fences;
}

}  // namespace racetrack::reader::markdown
