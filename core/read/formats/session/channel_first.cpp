#include "read/formats/session/channel_first.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <utility>

namespace racetrack::reader {
namespace {

class ChannelFinder {
 public:
  ChannelFinder(const Tree& tree, const Tokens& tokens, Budget& budget)
      : tree_(tree),
        tokens_(tokens),
        budget_(budget),
        seen_(tree.terms.size()),
        isRole_(tree.symbols.size()) {}

  // Gathers the processes that stand where a type is due, or else that nobody runs. False unless each of
  // their peers is two roles.
  bool find() {
    std::vector<std::uint32_t> roots;
    for (const Statement& statement : tree_.statements) {
      if (statement.type != kNone) roots.push_back(statement.type);
    }
    judged_ = !roots.empty();
    std::vector<std::uint32_t> located;
    for (std::uint32_t at = 0; at < tree_.terms.size(); ++at) {
      if (tree_.terms[at].shape != Shape::Located) continue;
      located.push_back(at);
      isRole_[tree_.terms[at].name] = hasRoles_ = true;
    }
    if (!judged_) {
      processesFrom(std::move(located));
      for (const Statement& statement : tree_.statements) roots.push_back(statement.body);
    }
    found_ = processesFrom(std::move(roots));
    return std::all_of(found_.begin(), found_.end(),
                       [&](std::uint32_t at) {
                         return tree_.terms[at].shape == Shape::Choice || split(tree_.terms[at].peer);
                       }) &&
           !roles_.empty();
  }

  [[nodiscard]] bool judged() const { return judged_; }

  // Whether there are reads, and each has its send, if the roles of a read are those of the send or else
  // their reverse.
  [[nodiscard]] bool readsMatch(bool channelFirst) const {
    std::set<std::pair<Roles, Symbol>> sent;
    std::set<std::pair<Roles, Symbol>> read;
    for (const std::uint32_t at : found_) {
      const Term& term = tree_.terms[at];
      if (term.shape != Shape::Prefix) continue;
      const bool sends = term.action == Action::Send;
      (sends ? sent : read).emplace(rolesOf(term, !channelFirst), term.label);
    }
    return !read.empty() && std::includes(sent.begin(), sent.end(), read.begin(), read.end());
  }

  [[nodiscard]] Fix rewriting(bool channelFirst) const {
    Fix fix{channelFirst ? "Rewrite, with q reading in `pq?l`" : "Rewrite, with p reading in `pq?l`", {}};
    for (const std::uint32_t at : found_) {
      const Term& term = tree_.terms[at];
      const std::uint32_t first = tokens_.from(term.span.begin);
      if (term.shape == Shape::Choice) {
        // In `pq!{a, b}` the roles stand before the braces, and each branch starts with its label.
        const Term& branch = tree_.terms[term.inner];
        if (branch.shape == Shape::Prefix && branch.name == kNone && !hasHead(branch))
          fix.edits.push_back({tokens_.span(first), rolesOf(branch, channelFirst).first});
        continue;
      }
      const auto [player, peer] = rolesOf(term, channelFirst);
      if (hasHead(term)) fix.edits.push_back({tokens_.span(first), player});
      const std::uint32_t label = tokens_.span(hasHead(term) ? first + 2 : first).begin;
      fix.edits.push_back({{label, label}, peer + '.'});
    }
    std::sort(fix.edits.begin(), fix.edits.end(),
              [](const Edit& a, const Edit& b) { return a.span.begin < b.span.begin; });
    return fix;
  }

 private:
  using Roles = std::pair<std::string, std::string>;

  [[nodiscard]] bool hasHead(const Term& prefix) const {
    return isDirection(tokens_.kind(tokens_.from(prefix.span.begin) + 1));
  }

  std::vector<std::uint32_t> processesFrom(std::vector<std::uint32_t> work) {
    std::vector<std::uint32_t> found;
    while (!work.empty()) {
      budget_.tick();
      const std::uint32_t at = work.back();
      work.pop_back();
      if (seen_[at]) continue;
      seen_[at] = true;
      const Term& term = tree_.terms[at];
      if (term.sort() == Sort::Process) found.push_back(at);
      if (term.shape == Shape::Name) work.push_back(tree_.definitions[term.definition].body);
      tree_.forEachPart(at, [&](std::uint32_t part) { work.push_back(part); });
    }
    return found;
  }

  // Into two participants, in just one way. Where there is no network, each is a letter.
  bool split(Symbol peer) {
    if (peer == kNone || isRole_[peer]) return false;
    if (roles_.contains(peer)) return true;
    const std::string_view name = tree_.symbols[peer];
    const auto isRole = [&](std::string_view part) {
      const Symbol symbol = tree_.symbols.find(part);
      return hasRoles_ ? symbol != kNone && isRole_[symbol]
                       : part.size() == 1 && part[0] >= 'A' && part[0] <= 'z';
    };
    std::size_t ways = 0;
    for (std::size_t cut = 1; cut < name.size(); ++cut) {
      budget_.passOverText(name.size());
      if (name.substr(0, cut) == name.substr(cut) || !isRole(name.substr(0, cut)) ||
          !isRole(name.substr(cut)))
        continue;
      roles_[peer] = {std::string(name.substr(0, cut)), std::string(name.substr(cut))};
      ++ways;
    }
    return ways == 1;
  }

  [[nodiscard]] Roles rolesOf(const Term& prefix, bool reversedIfRead) const {
    const Roles& roles = roles_.at(prefix.peer);
    return reversedIfRead && prefix.action == Action::Receive ? Roles{roles.second, roles.first} : roles;
  }

  const Tree& tree_;
  const Tokens& tokens_;
  Budget& budget_;
  std::vector<bool> seen_;
  std::vector<bool> isRole_;
  std::vector<std::uint32_t> found_;
  std::map<Symbol, Roles> roles_;
  bool hasRoles_ = false;
  bool judged_ = false;
};

}  // namespace

void reportChannelFirst(const Tree& tree, const Tokens& tokens, Report& report, Budget& budget) {
  ChannelFinder finder(tree, tokens, budget);
  if (!finder.find()) return;
  const bool channelFirst = finder.readsMatch(true) || !finder.readsMatch(false);
  if (!finder.judged() && !finder.readsMatch(channelFirst)) return;
  Fix fix = finder.rewriting(channelFirst);
  const Span first = fix.edits.front().span;
  const std::string message =
      "this looks like a global type with both roles first, as in `pq!l; pq?l`; here that is `p!q.l; q?p.l`";
  if (!finder.judged()) return report.warning("channel-first", first, message, std::move(fix));
  report.error("channel-first", first, message, std::move(fix));
  report.offerOtherFix(finder.rewriting(!channelFirst));
  throw Abandoned{};
}

}  // namespace racetrack::reader
