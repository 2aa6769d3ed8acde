#include <algorithm>
#include <set>

#include "search/explore/certificates.hpp"
#include "search/explore/widening.hpp"
#include "search/typing/check.hpp"
#include "support/ask.hpp"
#include "support/catch.hpp"
#include "support/generate.hpp"
#include "support/reference.hpp"

namespace racetrack::testing {
namespace {

using Word = std::vector<Label>;

// The words of a language, up to a length.
std::set<Word> wordsOf(Languages& languages, Content language, std::size_t longest) {
  std::set<Word> words;
  for (std::vector<std::pair<Word, Content>> todo{{{}, language}}; !todo.empty();) {
    const auto [word, rest] = todo.back();
    todo.pop_back();
    if (languages.mayBeEmpty(rest)) words.insert(word);
    for (std::uint32_t i = 0; word.size() < longest && i < languages.headCount(rest); ++i) {
      todo.emplace_back(word, languages.pop(rest, languages.head(rest, i)));
      todo.back().first.push_back(languages.head(rest, i));
    }
  }
  return words;
}

// The language less one of its words. It must have another.
Content without(Languages& languages, Content language, const Word& word, Budget& budget) {
  Memo<3> memo(budget);
  return languages.define({index(language), 0, 0}, memo, [&](const Languages::Key& key) {
    const Content at{key[0]};
    const std::uint32_t matched = key[1];
    if (matched == kNone) return Languages::Derivatives{at, false, {}};
    Languages::Derivatives result{Content{kNone}, languages.mayBeEmpty(at) && matched < word.size(), {}};
    for (std::uint32_t i = 0; i < languages.headCount(at); ++i) {
      const Label label = languages.head(at, i);
      const bool onWord = matched < word.size() && word[matched] == label;
      const Content rest = languages.pop(at, label);
      if (onWord && rest == languages.of(std::span(word).subspan(matched + 1))) continue;
      result.edges.emplace_back(label, Languages::Key{index(rest), onWord ? matched + 1 : kNone, 0});
    }
    return result;
  });
}

TEST_CASE("Languages behave as the sets of words that they stand for", "[property]") {
  constexpr std::size_t kLongest = 6;
  Budget budget;
  Languages languages(budget);
  Random random(1);
  std::vector<Content> pool{Content{}};
  for (std::uint64_t sample = 0; sample < samples(400); ++sample) {
    if (pool.size() > 40) pool.resize(1);
    const Content a = pool[random.below(pool.size())];
    const Content b = pool[random.below(pool.size())];
    const auto label = idAt<Label>(random.below(2));
    const std::set<Word> ofA = wordsOf(languages, a, kLongest);
    const std::set<Word> ofB = wordsOf(languages, b, kLongest);

    std::set<Word> expected = ofA;
    expected.insert(ofB.begin(), ofB.end());
    const Content both = languages.unite(a, b);
    REQUIRE(wordsOf(languages, both, kLongest) == expected);
    REQUIRE(languages.includes(both, a));
    if (languages.includes(a, b)) REQUIRE(ofA == expected);
    if (!expected.empty()) {
      const auto shorter = [](const Word& x, const Word& y) { return x.size() < y.size(); };
      REQUIRE(languages.shortest(both) ==
              std::min_element(expected.begin(), expected.end(), shorter)->size());
    }

    expected.clear();
    for (Word word : ofA) expected.insert((word.push_back(label), word));
    REQUIRE(wordsOf(languages, languages.push(a, label), kLongest + 1) == expected);

    if (languages.store().longest(both) >= 2) {
      expected = wordsOf(languages, both, kLongest);
      std::erase_if(expected, [](const Word& word) { return word.size() < 2; });
      REQUIRE(wordsOf(languages, languages.atLeast(both, 2), kLongest) == expected);
    }

    const Content wide =
        random.below(4) == 0 ? blur(languages, both, 2, budget) : extrapolate(languages, a, both, budget);
    REQUIRE(languages.includes(wide, both));
    pool.insert(pool.end(), {both, languages.push(a, label), languages.push(wide, label)});
  }
}

TEST_CASE("The check over sets never contradicts concrete unrolling", "[property]") {
  std::uint64_t overSets = 0;
  std::uint64_t refused = 0;
  std::uint64_t unknown = 0;
  for (std::uint64_t seed = 0; seed < samples(150); ++seed) {
    const std::string text = randomJudgement(seed);
    CAPTURE(seed, text);
    const Reply options{{"maxStates", 100000}, {"alternative", false}};
    const Reply checked = ask("check", text, options);
    Opened opened(text);
    const Unrolled unrolled = referenceUnroll(opened.session(), 300);
    if (checked.at("verdict") == "typed") {
      REQUIRE(!unrolled.failureAt);
      REQUIRE(verdictOf("check", text, {{"races", "stable"}}) == "typed");
      REQUIRE(verdictOf("infer", text, options) != "untyped");
      overSets += checked.at("sets") == true ? 1 : 0;
    } else if (checked.at("verdict") == "untyped") {
      if (unrolled.complete) REQUIRE(unrolled.failureAt == checked.at("failures").at(0).at("trace").size());
      ++refused;
    } else {
      REQUIRE(!unrolled.complete);
      ++unknown;
      if (samples(0) != 0) WARN("unknown");
    }
  }
  if (samples(0) != 0) WARN("over sets " << overSets << ", refused " << refused << ", unknown " << unknown);
  CHECK(overSets >= 10);
  CHECK(refused >= 10);
  CHECK(unknown <= samples(150) / 50);
}

TEST_CASE("The kernel refuses a certificate with one queue taken out or one bad queue put in", "[property]") {
  std::uint64_t tampered = 0;
  for (std::uint64_t seed = 0; seed < samples(100); ++seed) {
    // The last line gives the document a label that no branch reads.
    const std::string text = randomJudgement(seed) + "Unused = p!zz\n";
    CAPTURE(seed, text);
    Opened opened(text);
    Semantics& semantics = opened.semantics;
    const Lts& sets = semantics.setLts();
    Languages& languages = semantics.languages();
    Rules rules(semantics.setup(), opened.session().types.graph, opened.session().type.value(), {});
    const State start = semantics.lts().initial();
    const auto checked = attemptCheck(semantics, rules, start, effortToCheck(semantics.setup(), rules));
    if (!checked || !checked->typing || !checked->typing->derivation().overSets) continue;
    const Unfolding& derivation = checked->typing->derivation();

    const auto accepts = [&](std::uint32_t judgement, Channel channel, Content content) {
      Unfolding changed = derivation;
      Queue& queue = changed.nodes[judgement].state.queue;
      queue = sets.withContent(queue, channel, content);
      return Typing::accept(semantics, rules, start, {closedGraphOf(semantics, changed), {}}).has_value();
    };

    // A random path of single queues meets queues that the certificate has to hold.
    Random random(seed);
    std::uint32_t judgement = 0;
    State state = start;
    for (int step = 0; step < 30; ++step) {
      const auto successors = derivation.graph.successors(judgement);
      std::uint32_t edge = 0;
      do {
        edge = derivation.graph.firstEdge(judgement) +
               static_cast<std::uint32_t>(random.below(successors.size()));
      } while (!semantics.lts().take(state, derivation.step(edge)));
      const Communication& taken = derivation.step(edge);
      const Channel channel = sets.setup().channel(taken.message());
      const Content held = sets.content(derivation.at(judgement).queue, channel);
      const Word word = semantics.words().spell(semantics.lts().content(state.queue, channel));
      if (step % 10 == 9) REQUIRE(accepts(judgement, channel, held));
      if (step % 5 == 4 && held != languages.of(word)) {
        REQUIRE(!accepts(judgement, channel, without(languages, held, word, opened.budget)));
        ++tampered;
      }
      if (step % 5 == 4 && !taken.sends()) {
        const Word bad{idAt<Label>(opened.session().names.labels.size() - 1)};
        REQUIRE(!accepts(judgement, channel, languages.unite(held, languages.of(bad))));
        REQUIRE(!accepts(judgement, channel, languages.unite(held, Content{})));
      }
      state = semantics.lts().take(state, taken).value();
      judgement = derivation.graph.target(edge);
    }
  }
  CHECK(tampered >= 20);
}

}  // namespace
}  // namespace racetrack::testing
