// Declared types, with the structure that selects, members and patterns need and `ir::Type` leaves out.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <tuple>
#include <vector>

#include "frontend/syntax/name.h"
#include "ir/module.h"

namespace vsim::frontend::elaboration {

struct DataType {
  enum class Kind : std::uint8_t {
    Scalar,
    Real,
    Event,
    Packed,
    Unpacked,
    Struct,
    Enum,
    String,
    Queue,
    Dynamic
  };

  struct Field {
    Name name;
    const DataType* type;
    std::uint32_t offset;
  };

  struct Enumerator {
    std::string name;
    ir::Logic value;
  };

  Kind kind = Kind::Scalar;
  bool is_signed = false;
  bool is_two_state = false;
  std::uint64_t width = 1;            ///< Of all its elements together.
  ir::Bounds bounds;                  ///< `[width-1:0]` for all but arrays.
  const DataType* element = nullptr;  ///< What an index selects; null for reals, events, strings and scalars.
  std::vector<Field> fields;          ///< Most significant first.
  std::vector<Enumerator> enumerators;
  std::uint32_t most_elements = 0;  ///< Of a queue with a bound.

  bool is_unpacked() const { return kind == Kind::Unpacked; }
  bool is_real() const { return kind == Kind::Real; }
  bool is_string() const { return kind == Kind::String; }
  /// A queue or dynamic array. Its `width` is that of its state; see dynamic_storage.h.
  bool is_dynamic() const { return kind == Kind::Queue || kind == Kind::Dynamic; }
  bool has_methods() const { return kind == Kind::Enum || is_string(); }
  /// What is left without the unpacked dimensions.
  const DataType& word() const { return is_unpacked() ? element->word() : *this; }
  /// The type of a value. That of an unpacked array is its words side by side, the leftmost highest.
  ir::Type value_type() const { return {static_cast<std::uint32_t>(width), is_signed, is_real()}; }
};

/// Owns the types. Equal arrays are one object.
class TypeTable {
 public:
  TypeTable();

  const DataType* scalar(bool is_two_state = false, bool is_signed = false) const {
    return &types_[(is_two_state ? 2 : 0) + (is_signed ? 1 : 0)];
  }
  const DataType* real() const { return &types_[4]; }
  const DataType* event() const { return &types_[5]; }
  const DataType* string() const { return &types_[6]; }
  /// A `byte` that is part of a string.
  const DataType* character() const { return &types_[7]; }
  /// An `int` that counts bits or characters. Icarus prints it without a column for the sign.
  const DataType* count() const { return &types_[8]; }
  /// An `integer` that is the value of a genvar. Icarus prints it with as few bits as it needs.
  const DataType* genvar() const { return &types_[9]; }
  const DataType* packed(const DataType* element, ir::Bounds bounds, bool is_signed);
  const DataType* unpacked(const DataType* element, ir::Bounds bounds);
  const DataType* dynamic(DataType::Kind kind, const DataType* element, std::uint32_t most_elements);
  /// `[width-1:0]`, or the real type.
  const DataType* vector(ir::Type type, bool is_two_state = false);
  const DataType* add(DataType type) { return &types_.emplace_back(std::move(type)); }

 private:
  const DataType* array(DataType::Kind kind, const DataType* element, ir::Bounds bounds, bool is_signed);

  std::deque<DataType> types_;
  std::map<std::tuple<DataType::Kind, const DataType*, std::int32_t, std::int32_t, bool>, const DataType*>
      arrays_;
};

/// A value known during elaboration.
struct Constant {
  ir::Logic value;
  const DataType* type = nullptr;
  bool is_text = false;
  bool is_unsized = false;  ///< An untyped parameter that stems from a number without a size.

  friend bool operator==(const Constant&, const Constant&) = default;
};

/// An expression with its declared type.
struct Operand {
  ir::ExpressionId id = ir::kNoExpression;
  const DataType* type = nullptr;
};

/// What a variable of this type holds before it is written.
ir::Logic default_value(ir::Type type, bool is_two_state);

}  // namespace vsim::frontend::elaboration
