#pragma once

#include "api/fields.hpp"
#include "api/racetrack.hpp"

namespace racetrack {

// Writes an answer on one line.
class JsonWriter {
 public:
  void open(std::string_view bracket);
  void close(std::string_view bracket);
  std::string take() { return std::move(out_); }

  template <class T>
  void field(std::string_view name, const T& content) {
    fixed(name);
    colon();
    value(content);
  }
  template <class T>
  void field(std::string_view name, const std::optional<T>& content) {
    if (content) field(name, *content);
  }

  // The fields of a struct, in the object that is open.
  template <class T>
  void fieldsOf(const T& object) {
    object.eachField(*this);
  }
  template <class... T>
  void fieldsOf(const std::variant<T...>& one) {
    std::visit([this](const auto& object) { this->fieldsOf(object); }, one);
  }

 private:
  void fixed(std::string_view name);  // One of our own names, which need no escapes.
  void colon();
  void text(std::string_view content);
  void word(std::string_view content);

  template <class T>
  void value(const T& content) {
    if constexpr (std::is_convertible_v<T, std::string_view>) {
      text(content);
    } else if constexpr (std::is_enum_v<T>) {
      fixed(nameOf(content));
    } else if constexpr (std::is_integral_v<T> && !std::is_same_v<T, bool>) {
      word(std::to_string(content));
    } else if constexpr (std::is_convertible_v<T, bool>) {
      word(content ? "true" : "false");
    } else if constexpr (requires { T::kValue; }) {
      fixed(T::kValue);
    } else {
      open("{");
      fieldsOf(content);
      close("}");
    }
  }
  void value(Status status) { word(std::to_string(static_cast<int>(status))); }
  template <class T>
  void value(const std::vector<T>& items) {
    open("[");
    for (const T& item : items) value(item);
    close("]");
  }
  template <class T>
  void value(const answers::Map<T>& entries) {
    open("{");
    for (const auto& [name, content] : entries) {
      text(name);
      colon();
      value(content);
    }
    close("}");
  }
  template <class T>
  void value(const answers::Nullable<T>& content) {
    content ? value(*content) : word("null");
  }
  template <class... T>
  void value(const std::variant<T...>& one) {
    std::visit([this](const auto& content) { this->value(content); }, one);
  }

  std::string out_;
  bool afterValue_ = false;
};

}  // namespace racetrack
