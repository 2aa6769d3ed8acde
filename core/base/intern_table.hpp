#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <type_traits>

#include "base/budget.hpp"
#include "base/ids.hpp"

namespace racetrack {

struct Interned {
  std::uint32_t id;
  bool fresh;
};

// Finds the keys in a list that its owner keeps. A key is made of 32-bit words.
template <class Key>
class KeyIndex {
 public:
  explicit KeyIndex(Budget& budget) : slots_(kFirstSize, kNone, budget) {}

  // Appends the key unless it is there.
  Interned intern(const Key& key, MeteredVector<Key>& keys) {
    const std::uint32_t hashed = hash(key);
    std::uint32_t& slot = slots_[slotOf(key, hashed, keys)];
    if (slot != kNone) return {slot & mask_, false};
    const std::uint32_t id = size32(keys);
    keys.push_back(key);
    slot = id | (hashed & ~mask_);
    if (keys.size() * 2 > slots_.size()) grow(keys);
    return {id, true};
  }

  // `kNone` if the key was never interned.
  [[nodiscard]] std::uint32_t find(const Key& key, const MeteredVector<Key>& keys) const {
    const std::uint32_t slot = slots_[slotOf(key, hash(key), keys)];
    return slot == kNone ? kNone : slot & mask_;
  }

  // Lets the cache misses of several look-ups overlap.
  void prefetch(const Key& key) const { __builtin_prefetch(&slots_[hash(key) & mask_]); }

 private:
  static constexpr std::uint32_t kFirstSize = 16;
  static constexpr std::size_t kWords = sizeof(Key) / sizeof(std::uint32_t);
  static_assert(std::has_unique_object_representations_v<Key>);

  static std::uint32_t word(const Key& key, std::size_t position) {
    std::uint32_t value = 0;
    std::memcpy(&value, reinterpret_cast<const char*>(&key) + position * sizeof value, sizeof value);
    return value;
  }

  static std::uint32_t hash(const Key& key) {
    std::uint64_t mixed = 0;
    for (std::size_t i = 0; i < kWords; ++i)
      mixed = ((mixed >> 29U) ^ (mixed + word(key, i))) * 0x9E3779B97F4A7C15ULL;
    return static_cast<std::uint32_t>(mixed >> 32U);
  }

  // std::array's own comparison calls memcmp, which costs more than the rest of a look-up.
  static bool same(const Key& a, const Key& b) {
    std::uint32_t difference = 0;
    for (std::size_t i = 0; i < kWords; ++i) difference |= word(a, i) ^ word(b, i);
    return difference == 0;
  }

  [[nodiscard]] std::uint32_t slotOf(const Key& key, std::uint32_t hashed,
                                     const MeteredVector<Key>& keys) const {
    for (std::uint32_t at = hashed & mask_;; at = (at + 1) & mask_) {
      const std::uint32_t slot = slots_[at];
      if (slot == kNone || ((slot ^ hashed) <= mask_ && same(keys[slot & mask_], key))) return at;
    }
  }

  void grow(const MeteredVector<Key>& keys) {
    if (mask_ > kNone / 4) throw LimitReached(Resource::Memory);
    Budget& budget = slots_.get_allocator().budget();
    const std::uint32_t mask = 2 * mask_ + 1;
    MeteredVector<std::uint32_t> larger(mask + 1, kNone, budget);
    for (std::uint32_t id = 0; id < keys.size(); ++id) {
      budget.keepTime();
      const std::uint32_t hashed = hash(keys[id]);
      std::uint32_t at = hashed & mask;
      while (larger[at] != kNone) at = (at + 1) & mask;
      larger[at] = id | (hashed & ~mask);
    }
    slots_ = std::move(larger);
    mask_ = mask;
  }

  // An id under the mask and the rest of its key's hash above it, so that most misses never load a key.
  MeteredVector<std::uint32_t> slots_;
  std::uint32_t mask_ = kFirstSize - 1;
};

// Numbers keys of N words from 0, in the order they are first seen.
template <std::size_t N>
class InternTable {
 public:
  using Key = std::array<std::uint32_t, N>;

  explicit InternTable(Budget& budget) : keys_(budget), index_(budget) {}

  Interned intern(const Key& key) { return index_.intern(key, keys_); }
  // `kNone` if the key was never interned.
  [[nodiscard]] std::uint32_t find(const Key& key) const { return index_.find(key, keys_); }

  [[nodiscard]] const Key& operator[](std::uint32_t id) const { return keys_[id]; }
  [[nodiscard]] std::uint32_t size() const { return size32(keys_); }

 private:
  MeteredVector<Key> keys_;
  KeyIndex<Key> index_;
};

// A map from keys of N words to one word.
template <std::size_t N>
class Memo {
 public:
  using Key = typename InternTable<N>::Key;

  explicit Memo(Budget& budget) : keys_(budget), values_(budget) {}

  // `kNone` if nothing is stored.
  [[nodiscard]] std::uint32_t get(const Key& key) const {
    const std::uint32_t id = keys_.find(key);
    return id == kNone ? kNone : values_[id];
  }
  std::uint32_t put(const Key& key, std::uint32_t value) {
    const auto [id, fresh] = keys_.intern(key);
    if (fresh) values_.push_back(value);
    return values_[id] = value;
  }

 private:
  InternTable<N> keys_;
  MeteredVector<std::uint32_t> values_;
};

}  // namespace racetrack
