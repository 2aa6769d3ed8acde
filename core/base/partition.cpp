#include "base/partition.hpp"

#include <algorithm>
#include <span>

namespace racetrack {
namespace {

// A partition of 0..n-1 whose blocks can be split by marking members.
class Blocks {
 public:
  explicit Blocks(const std::vector<std::uint32_t>& initial)
      : members_(initial.size()), position_(initial.size()), blockOf_(initial) {
    if (initial.empty()) return;
    blocks_.resize(*std::max_element(initial.begin(), initial.end()) + 1);
    for (const std::uint32_t block : initial) ++blocks_[block].end;
    std::uint32_t begin = 0;
    for (Block& block : blocks_) {
      const std::uint32_t size = block.end;
      block = {begin, begin, 0};
      begin += size;
    }
    for (std::uint32_t member = 0; member < initial.size(); ++member) {
      position_[member] = blocks_[initial[member]].end++;
      members_[position_[member]] = member;
    }
  }

  [[nodiscard]] std::uint32_t count() const { return size32(blocks_); }
  [[nodiscard]] const std::vector<std::uint32_t>& blockOf() const { return blockOf_; }
  [[nodiscard]] std::span<const std::uint32_t> members(std::uint32_t block) const {
    return {members_.data() + blocks_[block].begin, blocks_[block].end - blocks_[block].begin};
  }

  // At most once for a member between two splits.
  void mark(std::uint32_t member) {
    Block& block = blocks_[blockOf_[member]];
    if (block.marked == 0) touched_.push_back(blockOf_[member]);
    const std::uint32_t front = block.begin + block.marked++;
    const std::uint32_t displaced = members_[front];
    std::swap(members_[front], members_[position_[member]]);
    std::swap(position_[displaced], position_[member]);
  }

  // The smaller half becomes the new block, which is what bounds the work.
  void split() {
    for (const std::uint32_t old : touched_) {
      Block& block = blocks_[old];
      const std::uint32_t middle = block.begin + block.marked;
      block.marked = 0;
      if (middle == block.end) continue;
      Block half = block;
      if (middle - block.begin <= block.end - middle) {
        half.end = block.begin = middle;
      } else {
        half.begin = block.end = middle;
      }
      blocks_.push_back(half);
      for (const std::uint32_t member : members(count() - 1)) blockOf_[member] = count() - 1;
    }
    touched_.clear();
  }

 private:
  struct Block {
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
    std::uint32_t marked = 0;
  };
  std::vector<std::uint32_t> members_;
  std::vector<std::uint32_t> position_;
  std::vector<std::uint32_t> blockOf_;
  std::vector<Block> blocks_;
  std::vector<std::uint32_t> touched_;
};

}  // namespace

// Valmari and Lehtinen's refinement: blocks of edges split blocks of nodes, and the reverse.
std::vector<std::uint32_t> equivalenceClasses(const Digraph& graph, const std::vector<std::uint32_t>& colours,
                                              const std::vector<std::uint32_t>& letters) {
  std::vector<std::uint32_t> source(graph.edgeCount());
  std::vector<std::uint32_t> targets(graph.edgeCount());
  for (std::uint32_t node = 0; node < graph.size(); ++node) {
    for (const std::uint32_t edge : graph.edges(node)) {
      source[edge] = node;
      targets[edge] = graph.target(edge);
    }
  }
  const Blocks incoming(targets);
  Blocks nodes(colours);
  Blocks edges(letters);
  std::uint32_t nodeBlock = 0;
  for (std::uint32_t edgeBlock = 0; edgeBlock < edges.count(); ++edgeBlock) {
    for (const std::uint32_t edge : edges.members(edgeBlock)) nodes.mark(source[edge]);
    nodes.split();
    for (; nodeBlock < nodes.count(); ++nodeBlock) {
      for (const std::uint32_t node : nodes.members(nodeBlock)) {
        graph.budget().keepTime();
        if (node >= incoming.count()) continue;
        for (const std::uint32_t edge : incoming.members(node)) edges.mark(edge);
      }
      edges.split();
    }
  }
  return nodes.blockOf();
}

}  // namespace racetrack
