#include "explain/english.hpp"

namespace racetrack {

std::string backticked(std::string_view notation) { return "`" + std::string(notation) + "`"; }

std::string listed(const std::vector<std::string>& items, const std::string& conjunction, std::size_t few) {
  const bool cut = items.size() > few + 1;
  const std::size_t shown = cut ? few : items.size();
  std::string text;
  for (std::size_t i = 0; i < shown; ++i) {
    if (i > 0) text += i + 1 == shown && !cut ? " " + conjunction + " " : ", ";
    text += items[i];
  }
  return cut ? text + " " + conjunction + " " + std::to_string(items.size() - shown) + " more" : text;
}

std::string counted(std::uint64_t count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

std::string capitalised(std::string sentence) {
  if (!sentence.empty() && sentence[0] >= 'a' && sentence[0] <= 'z')
    sentence[0] = static_cast<char>(sentence[0] - 'a' + 'A');
  return sentence;
}

}  // namespace racetrack
