#include "explain/judgements.hpp"

#include <algorithm>

#include "explain/patterns.hpp"

namespace racetrack {
namespace {

constexpr std::uint32_t kPartsInText = 16;
constexpr std::size_t kTypeWidth = 70;
constexpr std::size_t kProcessWidth = 50;

// The word, if the content is one word.
std::optional<std::vector<Label>> onlyWord(Semantics& semantics, const Lts& lts, Content content,
                                           std::uint32_t most) {
  if (!semantics.overSets(lts)) return semantics.words().spell(content, most);
  Languages& languages = semantics.languages();
  std::vector<Label> word;
  for (; content != Content{}; content = languages.pop(content, word.back())) {
    lts.budget().keepTime();
    if (languages.mayBeEmpty(content) || languages.headCount(content) > 1) return std::nullopt;
    word.push_back(languages.head(content, 0));
  }
  return word;
}

}  // namespace

std::vector<Channel> occupiedInOrder(const Lts& lts, Queue queue) {
  std::vector<Channel> channels = lts.occupied(queue);
  std::stable_sort(channels.begin(), channels.end(), [&](Channel a, Channel b) {
    return lts.setup().ends(a).sender < lts.setup().ends(b).sender;
  });
  return channels;
}

JudgementTerms termsOf(const View& view, Semantics& semantics, const Lts& lts, const Node& judgement,
                       std::uint32_t most) {
  JudgementTerms terms;
  ProofLine& line = terms.line;
  line.type = TypeId{judgement.tag};
  const State& state = judgement.state;
  const Participant player = view.session().types.graph.player(line.type);
  for (const Located& located : view.session().network) {
    lts.budget().keepTime();
    const ProcessId process = lts.process(state, located.participant);
    if (process == ProcessId{}) continue;
    if (line.network.size() < most || located.participant == player) {
      line.network.push_back({located.participant, process});
    } else {
      terms.networkCut = true;
    }
  }
  for (const Channel channel : occupiedInOrder(lts, state.queue)) {
    const auto [receiver, sender] = lts.setup().ends(channel);
    const Content content = lts.content(state.queue, channel);
    const std::uint32_t room = most - size32(line.queue) - size32(line.sets);
    terms.queueCut = room == 0;
    if (room == 0) break;
    if (const auto word = onlyWord(semantics, lts, content, room)) {
      for (std::size_t i = 0; i < word->size() && i < room; ++i)
        line.queue.push_back({sender, (*word)[i], receiver});
      terms.queueCut = lts.contents().shortest(content) > room;
    } else {
      line.sets.push_back({sender, receiver, patternOf(semantics.languages(), content)});
    }
  }
  return terms;
}

JudgementText textOf(const View& view, Semantics& semantics, const Lts& lts, const Node& judgement) {
  const auto [line, networkCut, queueCut] = termsOf(view, semantics, lts, judgement, kPartsInText);
  const Names& names = view.session().names;
  const auto extend = [](std::string& text, const char* separator, const std::string& part) {
    text += (text.empty() ? "" : separator) + part;
  };
  JudgementText text{view.notation().type(line.type, kTypeWidth), {}, {}};
  for (const auto& [participant, process] : line.network) {
    extend(text.network, " ∥ ",
           names[participant] + "[" + view.notation().process(process, kProcessWidth) + "]");
  }
  if (networkCut) text.network += " ∥ …";
  if (text.network.empty()) text.network = names[view.session().network.back().participant] + "[0]";
  for (const Message& message : line.queue) extend(text.queue, "·", print(names, message));
  for (const ChannelPattern& set : line.sets) extend(text.queue, ", ", print(names, set));
  if (queueCut) text.queue += "·…";
  if (text.queue.empty()) text.queue = "∅";
  return text;
}

}  // namespace racetrack
