// Plain data to bytes and back: numbers, enumerations, strings, vectors, arrays, optionals and aggregates.
// A number is stored little-endian at its own size, and a sequence as its 64-bit length and its elements.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>

#include "ir/store/fields.h"

namespace vsim::ir::store {

static_assert(std::endian::native == std::endian::little);

/// The bytes are not what `encode` makes of the type that was asked for.
struct Malformed : std::runtime_error {
  Malformed() : std::runtime_error("its contents are malformed") {}
};

template <class T>
concept Scalar = std::is_arithmetic_v<T> || std::is_enum_v<T>;
template <class T>
concept Sequence = requires(T sequence) {
  sequence.data() + sequence.size();
  sequence.begin();
};
template <class T>
concept Resizable = Sequence<T> && requires(T sequence) { sequence.resize(0); };
template <class T>
concept Optional = requires(T optional) { optional.has_value(); };
/// A sequence whose memory is its stored form.
template <class T>
concept Dense = Sequence<T> && std::has_unique_object_representations_v<typename T::value_type>;

template <class T>
void encode_into(std::string& bytes, const T& value) {
  if constexpr (Resizable<T>) encode_into<std::uint64_t>(bytes, value.size());
  if constexpr (Scalar<T>) {
    bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
  } else if constexpr (Dense<T>) {
    if (!value.empty())
      bytes.append(reinterpret_cast<const char*>(value.data()), value.size() * sizeof value[0]);
  } else if constexpr (Sequence<T>) {
    for (const auto& element : value) encode_into(bytes, element);
  } else if constexpr (Optional<T>) {
    encode_into(bytes, value.has_value());
    if (value) encode_into(bytes, *value);
  } else {
    with_fields(value, [&](const auto&... fields) { (encode_into(bytes, fields), ...); });
  }
}

template <class T>
std::string encode(const T& value) {
  std::string bytes;
  encode_into(bytes, value);
  return bytes;
}

inline void take_bytes(std::string_view& bytes, void* to, std::size_t count) {
  if (count > bytes.size()) throw Malformed();
  if (count != 0) std::memcpy(to, bytes.data(), count);
  bytes.remove_prefix(count);
}

/// Takes one value off the front of `bytes`.
template <class T>
void decode_from(std::string_view& bytes, T& value) {
  if constexpr (Resizable<T>) {
    std::uint64_t length = 0;
    decode_from(bytes, length);
    if (length > bytes.size()) throw Malformed();
    value.resize(length);
  }
  if constexpr (std::is_same_v<T, bool>) {
    std::uint8_t byte = 0;
    decode_from(bytes, byte);
    value = byte != 0;
  } else if constexpr (Scalar<T>) {
    take_bytes(bytes, &value, sizeof value);
  } else if constexpr (Dense<T>) {
    take_bytes(bytes, value.data(), value.size() * sizeof value[0]);
  } else if constexpr (Sequence<T>) {
    for (auto& element : value) decode_from(bytes, element);
  } else if constexpr (Optional<T>) {
    bool present = false;
    decode_from(bytes, present);
    value.reset();
    if (present) decode_from(bytes, value.emplace());
  } else {
    with_fields(value, [&](auto&... fields) { (decode_from(bytes, fields), ...); });
  }
}

template <class T>
T decode(std::string_view bytes) {
  T value{};
  decode_from(bytes, value);
  if (!bytes.empty()) throw Malformed();
  return value;
}

/// The shape of `T` as text. It changes whenever a member anywhere inside is added, removed or resized.
template <class T>
std::string layout_of() {
  if constexpr (Scalar<T>) {
    return std::to_string(sizeof(T));
  } else if constexpr (Sequence<T>) {
    return '[' + layout_of<typename T::value_type>() + '*' + std::to_string(T{}.size()) + ']';
  } else if constexpr (Optional<T>) {
    return layout_of<typename T::value_type>() + '?';
  } else {
    std::string text = "{";
    const T sample{};
    with_fields(sample,
                [&]<class... Fields>(const Fields&...) { ((text += layout_of<Fields>() + ','), ...); });
    return text + '}';
  }
}

}  // namespace vsim::ir::store
