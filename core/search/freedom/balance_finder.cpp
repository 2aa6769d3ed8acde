#include "search/freedom/balance_finder.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace racetrack {
namespace {

using Row = std::vector<std::int64_t>;

constexpr std::size_t kMostKinds = 64;
constexpr int kMostCancelled = 10;
constexpr std::int64_t kHeaviest = 1000;

std::int64_t dot(const Row& a, const Row& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), std::int64_t{0});
}

// A basis of those combinations of the rows that give `test` no weight.
std::vector<Row> cancelling(std::vector<Row> rows, const Row& test) {
  const auto weighs =
      std::find_if(rows.begin(), rows.end(), [&](const Row& row) { return dot(row, test) != 0; });
  if (weighs == rows.end()) return rows;
  const Row pivot = std::move(*weighs);
  rows.erase(weighs);
  const std::int64_t ofPivot = dot(pivot, test);
  for (Row& row : rows) {
    const std::int64_t own = dot(row, test);
    std::int64_t divisor = 0;
    for (std::size_t i = 0; i < row.size(); ++i)
      divisor = std::gcd(divisor, row[i] = row[i] * ofPivot - pivot[i] * own);
    for (std::int64_t& weight : row) weight /= divisor;
  }
  std::erase_if(rows, [](const Row& row) {
    return std::any_of(row.begin(), row.end(),
                       [](std::int64_t weight) { return std::abs(weight) > kHeaviest; });
  });
  return rows;
}

Row unitRow(std::size_t size, std::size_t position) {
  Row row(size);
  row[position] = 1;
  return row;
}

// Calls `visit(node, step, next)` for each branch of the participant's process, after one that leads to its
// node.
template <class Visit>
void forEachBranchFrom(const Lts& lts, const State& start, Participant participant, Visit&& visit) {
  const ProcessGraph& graph = lts.setup().processes();
  InternTable<1> nodes(lts.budget());
  nodes.intern({index(lts.process(start, participant))});
  for (std::uint32_t at = 0; at < nodes.size(); ++at) {
    const ProcessId node{nodes[at][0]};
    for (const auto& branch : graph.branches(node)) {
      lts.budget().keepTime();
      visit(at, branch.by(participant), nodes.intern({index(branch.next)}).id);
    }
  }
}

}  // namespace

BalanceFinder::BalanceFinder(Semantics& semantics, const State& start)
    : semantics_(&semantics), start_(start) {
  const Lts& lts = semantics.lts();
  std::set<Message> kinds;
  for (const Participant participant : lts.unfinished(start)) {
    forEachBranchFrom(lts, start, participant, [&](std::uint32_t, const Communication& step, std::uint32_t) {
      kinds.insert(step.message());
    });
    if (kinds.size() > kMostKinds) return;
  }
  kinds_.assign(kinds.begin(), kinds.end());
  for (std::size_t kind = 0; kind < kinds_.size(); ++kind) basis_.push_back(unitRow(kinds_.size(), kind));
  for (const Participant participant : lts.unfinished(start)) keepBalancedFor(participant);
}

void BalanceFinder::keepBalancedFor(Participant participant) {
  const Lts& lts = semantics_->lts();
  // What the first path to each node adds to the queue.
  std::vector<Row> added{Row(kinds_.size())};
  forEachBranchFrom(lts, start_, participant,
                    [&](std::uint32_t node, const Communication& step, std::uint32_t next) {
                      Row path = added[node];
                      path[std::lower_bound(kinds_.begin(), kinds_.end(), step.message()) - kinds_.begin()] +=
                          step.sends() ? 1 : -1;
                      if (next == added.size()) return added.push_back(std::move(path));
                      for (std::size_t kind = 0; kind < path.size(); ++kind) path[kind] -= added[next][kind];
                      basis_ = cancelling(std::move(basis_), path);
                    });
}

BalanceFinder::Kinds BalanceFinder::unboundedIn(const State& state) {
  const Lts& lts = semantics_->setLts();
  Kinds all = 0;
  for (const Channel channel : lts.occupied(state.queue)) {
    const Content language = lts.content(state.queue, channel);
    const auto [known, fresh] = unbounded_.try_emplace({channel, language});
    for (std::size_t kind = 0; fresh && kind < kinds_.size(); ++kind) {
      if (lts.setup().channel(kinds_[kind]) == channel &&
          !leastWeight(*semantics_, language, channel, {{kinds_[kind], -1}}))
        known->second |= Kinds{1} << kind;
    }
    all |= known->second;
  }
  return all;
}

// If any balance excludes a box of counts, then one does that weighs a least set of the unbounded kinds. So
// each subset of those is cancelled in turn.
void BalanceFinder::gather(const std::vector<Row>& rows, Kinds toCancel, std::set<Row>& found) const {
  semantics_->budget().tick();
  found.insert(rows.begin(), rows.end());
  for (; toCancel != 0; toCancel &= toCancel - 1) {
    const auto kind = static_cast<std::size_t>(std::countr_zero(toCancel));
    if (std::any_of(rows.begin(), rows.end(), [kind](const Row& row) { return row[kind] != 0; }))
      gather(cancelling(rows, unitRow(kinds_.size(), kind)), toCancel & (toCancel - 1), found);
  }
}

const std::vector<std::uint32_t>& BalanceFinder::candidatesFor(Kinds unbounded) {
  const auto [known, fresh] = candidates_.try_emplace(unbounded);
  if (!fresh) return known->second;
  std::set<Row> rows;
  gather(basis_, std::popcount(unbounded) <= kMostCancelled ? unbounded : 0, rows);
  for (Row row : rows) {
    for (int side = 0; side < 2; ++side) {
      Weights weights;
      for (std::size_t kind = 0; kind < row.size(); ++kind) {
        row[kind] = -row[kind];
        if (row[kind] != 0) weights[kinds_[kind]] = static_cast<std::int16_t>(row[kind]);
      }
      bool bounded = true;
      for (std::size_t kind = 0; kind < row.size(); ++kind)
        bounded = bounded && ((unbounded >> kind) % 2 == 0 || row[kind] >= 0);
      if (!bounded) continue;
      const auto [number, isNew] = numbers_.try_emplace(row, size32(balances_));
      if (isNew) balances_.push_back(Balance::accept(*semantics_, start_, std::move(weights)).value());
      known->second.push_back(number->second);
    }
  }
  return known->second;
}

Balance* BalanceFinder::excluding(const State& state) {
  if (basis_.empty()) return nullptr;
  const std::vector<std::uint32_t>& candidates = candidatesFor(unboundedIn(state));
  const auto found = std::find_if(candidates.begin(), candidates.end(),
                                  [&](std::uint32_t number) { return balances_[number].excludes(state); });
  if (found == candidates.end()) return nullptr;
  used_.insert(*found);
  return &balances_[*found];
}

std::vector<Weights> BalanceFinder::used() const {
  std::vector<Weights> all;
  for (const std::uint32_t number : used_) all.push_back(balances_[number].weights());
  return all;
}

}  // namespace racetrack
