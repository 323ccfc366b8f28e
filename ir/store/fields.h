// Visits the members of any aggregate, so that code which stores one cannot forget a new member.
#pragma once

#include <cstddef>
#include <type_traits>

namespace vsim::ir::store {

struct AnyField {
  template <class T>
  operator T() const;
};

/// The most initialisers that `T` takes.
template <class T, class... Fields>
consteval std::size_t field_count() {
  if constexpr (requires { T{Fields{}..., AnyField{}}; }) {
    return field_count<T, Fields..., AnyField>();
  } else {
    return sizeof...(Fields);
  }
}

#define VSIM_FIELDS(count, ...)      \
  if constexpr (kCount == (count)) { \
    auto& [__VA_ARGS__] = object;    \
    visit(__VA_ARGS__);              \
  }

/// Calls `visit` once, with all members of `object`.
template <class T, class Visit>
void with_fields(T& object, Visit visit) {
  constexpr std::size_t kCount = field_count<std::remove_const_t<T>>();
  static_assert(kCount >= 1 && kCount <= 20, "add a line below");
  VSIM_FIELDS(1, a)
  VSIM_FIELDS(2, a, b)
  VSIM_FIELDS(3, a, b, c)
  VSIM_FIELDS(4, a, b, c, d)
  VSIM_FIELDS(5, a, b, c, d, e)
  VSIM_FIELDS(6, a, b, c, d, e, f)
  VSIM_FIELDS(7, a, b, c, d, e, f, g)
  VSIM_FIELDS(8, a, b, c, d, e, f, g, h)
  VSIM_FIELDS(9, a, b, c, d, e, f, g, h, i)
  VSIM_FIELDS(10, a, b, c, d, e, f, g, h, i, j)
  VSIM_FIELDS(11, a, b, c, d, e, f, g, h, i, j, k)
  VSIM_FIELDS(12, a, b, c, d, e, f, g, h, i, j, k, l)
  VSIM_FIELDS(13, a, b, c, d, e, f, g, h, i, j, k, l, m)
  VSIM_FIELDS(14, a, b, c, d, e, f, g, h, i, j, k, l, m, n)
  VSIM_FIELDS(15, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)
  VSIM_FIELDS(16, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p)
  VSIM_FIELDS(17, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q)
  VSIM_FIELDS(18, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r)
  VSIM_FIELDS(19, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s)
  VSIM_FIELDS(20, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t)
}

#undef VSIM_FIELDS

}  // namespace vsim::ir::store
