#include "frontend/lower/net_resolver.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "ir/strength.h"

namespace vsim::frontend::lowering {
namespace {

using ir::CellKind;
using ir::StrengthStep;

constexpr unsigned kCodeWidth = ir::StrengthRange::kWidth;
constexpr std::size_t kMaxResolvedAtOnce = 256;
constexpr std::uint64_t kMaxIslandCells = 1U << 22;
constexpr auto kMediumCharge = static_cast<ir::Strength>(2);

bool is_strong(const DriverStrength& strength) {
  return strength.kind == DriverStrength::Kind::Fixed && strength.drive == ir::Drive{};
}

CellKind resolving_kind(ir::SignalKind kind) {
  if (kind == ir::SignalKind::WiredAnd) return CellKind::ResolveAnd;
  return kind == ir::SignalKind::WiredOr ? CellKind::ResolveOr : CellKind::ResolveTri;
}

/// The constant of a supply net, unless another driver is as strong.
template <class Drivers>
std::optional<BitSource> supplied_level(const Drivers& drivers) {
  std::optional<BitSource> level;
  for (const auto& driver : drivers) {
    const ir::Drive drive = driver.strength.drive;
    if (drive.zero != ir::Strength::Supply && drive.one != ir::Strength::Supply) continue;
    const bool is_supply = driver.strength.kind == DriverStrength::Kind::Fixed && drive.zero == drive.one &&
                           (driver.source == BitSource::constant(ir::Bit::Zero) ||
                            driver.source == BitSource::constant(ir::Bit::One));
    if (!is_supply || (level && level != driver.source)) return std::nullopt;
    level = driver.source;
  }
  return level;
}

}  // namespace

void NetResolver::drive(std::uint32_t bit, BitSource source, std::uint32_t instance) {
  const std::uint32_t root = bits_.root(bit);
  const bool is_contested = root < is_contested_.size() && is_contested_[root];
  if (!is_contested && bits_.source(root).kind == BitSource::Kind::None) {
    bits_.source(root) = source;
  } else {
    drive(root, source, instance, {});
  }
}

void NetResolver::drive(std::uint32_t bit, BitSource source, std::uint32_t instance,
                        const DriverStrength& strength) {
  const std::uint32_t root = bits_.root(bit);
  contest(root, instance);
  contenders_.push_back({root, instance, source, strength});
}

void NetResolver::contest(std::uint32_t root, std::uint32_t instance) {
  if (root >= is_contested_.size()) is_contested_.resize(std::size_t{root} + 1);
  is_contested_[root] = true;
  BitSource& source = bits_.source(root);
  if (source.kind != BitSource::Kind::None)
    contenders_.push_back({root, instance, std::exchange(source, {})});
}

void NetResolver::set_kind(std::uint32_t bit, ir::SignalKind kind) {
  kinds_.emplace(bits_.root(bit), kind);
  contest(bits_.root(bit), 0);
}

void NetResolver::add_switch(TwoWaySwitch link) {
  for (std::uint32_t* end : {&link.first_bit, &link.second_bit}) contest(*end = bits_.root(*end), 0);
  switches_.push_back(link);
}

NetResolver::Contenders NetResolver::contenders(std::uint32_t root) const {
  return std::ranges::equal_range(contenders_, root, {}, &Contender::root);
}

ir::SignalKind NetResolver::kind(std::uint32_t root) const {
  const auto found = kinds_.find(root);
  return found == kinds_.end() ? ir::SignalKind::Wire : found->second;
}

void NetResolver::resolve() {
  std::ranges::stable_sort(contenders_, {}, &Contender::root);
  for (std::size_t next = 0; next < contenders_.size();)
    next += resolve_class(contenders(contenders_[next].root));
  resolve_islands();
  for (const auto& [root, kind] : kinds_) {
    if (kind == ir::SignalKind::Trireg) show_code(root);
  }
  // Working out one code may ask for others.
  for (std::size_t next = 0; next < wanted_codes_.size(); ++next) {
    const std::uint32_t root = wanted_codes_[next];
    if (bits_.source(code_bits_.at(root)).kind == BitSource::Kind::None) set_code(root, own_code(root));
  }
  for (const auto& [root, force] : forces_) {
    const ir::NetId chosen =
        cells_.add(CellKind::Select, 1, {force.enable, bit_pin(force.unforced), force.value});
    bits_.source(force.unforced) = std::exchange(bits_.source(root), BitSource::net(chosen));
  }
}

/// Returns how many contenders it dealt with, as it may take in the classes that follow.
std::size_t NetResolver::resolve_class(Contenders drivers) {
  const Contender& first = drivers[0];
  const ir::Drive drive = first.strength.drive;
  cells_.set_scope(first.instance);
  if (drivers.size() == 1 && drive.zero != ir::Strength::HighZ && drive.one != ir::Strength::HighZ) {
    bits_.source(first.root) = first.source;
  } else if (const auto level = supplied_level(drivers)) {
    bits_.source(first.root) = *level;
  } else if (std::ranges::all_of(drivers, is_strong, &Contender::strength)) {
    return drivers.size() * resolve_word(drivers);
  } else {
    show_code(first.root);
  }
  return drivers.size();
}

/// One cell serves as many neighbouring classes as have neighbouring sources. Returns how many.
unsigned NetResolver::resolve_word(Contenders drivers) {
  const std::uint32_t root = drivers[0].root;
  const auto goes_on = [&](unsigned bit) {
    return kind(root + bit) == kind(root) &&
           std::ranges::equal(drivers, contenders(root + bit),
                              [&](const Contender& low, const Contender& high) {
                                return is_strong(high.strength) && low.source.advanced(bit) == high.source;
                              });
  };
  unsigned width = 1;
  while (width < ir::kWordBits && goes_on(width)) ++width;
  std::vector<ir::NetId> pins;
  for (const Contender& driver : drivers) pins.push_back(cells_.pin(driver.source, width));
  const BitSource result = BitSource::net(fold(resolving_kind(kind(root)), width, std::move(pins)));
  for (unsigned bit = 0; bit < width; ++bit) bits_.source(root + bit) = result.advanced(bit);
  return width;
}

ir::NetId NetResolver::fold(CellKind kind, unsigned width, std::vector<ir::NetId> pins,
                            std::uint32_t attribute) {
  while (pins.size() > kMaxResolvedAtOnce) {
    const ir::NetId part = cells_.add(kind, width, std::span(pins).last(kMaxResolvedAtOnce), attribute);
    pins.resize(pins.size() - kMaxResolvedAtOnce);
    pins.push_back(part);
  }
  return cells_.add(kind, width, pins, attribute);
}

/// An island is the classes that two-way switches join. A supply net drives into it, and is no part of it.
void NetResolver::resolve_islands() {
  std::unordered_map<std::uint32_t, std::uint32_t> nodes;
  BitGraph islands;
  for (const TwoWaySwitch& link : switches_) {
    for (const std::uint32_t end : {link.first_bit, link.second_bit}) {
      if (!nodes.contains(end)) nodes[end] = supplied_level(contenders(end)) ? ir::kNone : islands.add(1);
    }
    const std::uint32_t larger = std::max(nodes[link.first_bit], nodes[link.second_bit]);
    if (larger != ir::kNone) islands.merge(nodes[link.first_bit], nodes[link.second_bit]);
  }
  std::map<std::uint32_t, std::vector<TwoWaySwitch>> links;
  for (const TwoWaySwitch& link : switches_) {
    const std::uint32_t node = std::min(nodes[link.first_bit], nodes[link.second_bit]);
    if (node != ir::kNone) links[islands.root(node)].push_back(link);
  }
  for (const auto& [island, members] : links) resolve_island(members);
}

/// Each round lets the drivers reach one switch further. A loop of cells would hold a value with no driver.
void NetResolver::resolve_island(std::span<const TwoWaySwitch> links) {
  std::map<std::uint32_t, ir::NetId> own;
  std::vector<std::uint32_t> nodes;
  for (const TwoWaySwitch& link : links) {
    for (const std::uint32_t end : {link.first_bit, link.second_bit}) {
      if (own.contains(end)) continue;
      own[end] = own_code(end);
      if (!supplied_level(contenders(end))) nodes.push_back(end);
    }
  }
  if (nodes.size() * links.size() > kMaxIslandCells)
    sources_.error(links[0].location, "too many two-way switches are joined in one network");
  std::map<std::uint32_t, ir::NetId> codes = own;
  for (std::size_t round = 0; round < std::min(nodes.size(), own.size() - 1); ++round) {
    for (auto& [node, code] : codes) code = forced_code(node, code);
    std::map<std::uint32_t, std::vector<ir::NetId>> arriving;
    for (const TwoWaySwitch& link : links) {
      arriving[link.first_bit].push_back(switch_code(link.enable, codes[link.second_bit], link.is_resistive));
      arriving[link.second_bit].push_back(switch_code(link.enable, codes[link.first_bit], link.is_resistive));
    }
    for (const std::uint32_t node : nodes) {
      arriving[node].push_back(own[node]);
      codes[node] = resolved_code(std::move(arriving[node]));
    }
  }
  for (const std::uint32_t node : nodes) {
    if (kind(node) == ir::SignalKind::Trireg)
      sources_.error(links[0].location, "a trireg on a two-way switch is not supported");
    set_code(node, codes[node]);
    show_code(node);
  }
}

std::uint32_t NetResolver::code_bits(std::uint32_t bit) {
  const auto [entry, is_new] = code_bits_.try_emplace(bits_.root(bit));
  if (is_new) {
    entry->second = bits_.add(kCodeWidth);
    wanted_codes_.push_back(entry->first);
  }
  return entry->second;
}

void NetResolver::set_code(std::uint32_t root, ir::NetId code) {
  const std::uint32_t first = code_bits(root);
  code = forced_code(root, code);
  for (unsigned bit = 0; bit < kCodeWidth; ++bit)
    bits_.source(first + bit) = BitSource::net(code).advanced(bit);
}

ir::NetId NetResolver::read_code(std::uint32_t bit) {
  return cells_.pin(BitSource::bit(code_bits(bit)), kCodeWidth);
}

/// Lets the class's value be that of its code.
void NetResolver::show_code(std::uint32_t root) {
  const ir::NetId value = value_of(read_code(root));
  bits_.source(root) = BitSource::net(value);
}

/// What the class's own drivers give, two-way switches aside.
ir::NetId NetResolver::own_code(std::uint32_t root) {
  const ir::NetId always = cells_.constant(ir::Bit::One);
  if (root >= is_contested_.size() || !is_contested_[root]) return fixed_code(always, bit_pin(root), {});
  if (const auto level = supplied_level(contenders(root))) {
    return fixed_code(always, cells_.pin(*level, 1), {ir::Strength::Supply, ir::Strength::Supply});
  }
  const CellKind wired = resolving_kind(kind(root));
  std::vector<ir::NetId> codes;
  std::vector<ir::NetId> strong_values;
  for (const Contender& driver : contenders(root)) {
    cells_.set_scope(driver.instance);
    if (wired != CellKind::ResolveTri && driver.strength.drive == ir::Drive{}) {
      strong_values.push_back(cells_.pin(driver.source, 1));
    } else {
      codes.push_back(driver_code(driver));
    }
  }
  if (!strong_values.empty())
    codes.push_back(fixed_code(always, fold(wired, 1, std::move(strong_values)), {}));
  const ir::NetId code = resolved_code(std::move(codes));
  return kind(root) == ir::SignalKind::Trireg ? with_charge(root, code) : code;
}

ir::NetId NetResolver::driver_code(const Contender& driver) {
  using enum DriverStrength::Kind;
  const DriverStrength& strength = driver.strength;
  const ir::NetId value = cells_.pin(driver.source, 1);
  if (strength.kind == Fixed) return fixed_code(cells_.constant(ir::Bit::One), value, strength.drive);
  const ir::NetId code =
      strength.kind == Tristate
          ? fixed_code(strength.enable, strength.data, strength.drive)
          : switch_code(strength.enable, read_code(bit_of(strength.data)), strength.kind == ResistiveSwitch);
  if (!strength.is_delayed) return code;
  // The old strength holds until the delayed value has caught up.
  const ir::NetId caught_up = cells_.add(CellKind::CaseEqual, 1, {value_of(code), value});
  return cells_.add(CellKind::Latch, kCodeWidth, {caught_up, code},
                    cells_.pools().constant(ir::Word::all_x(kCodeWidth)));
}

ir::NetId NetResolver::with_charge(std::uint32_t root, ir::NetId code) {
  cells_.set_scope(contenders(root).empty() ? 0 : contenders(root)[0].instance);
  const ir::NetId value = value_of(code);
  const ir::NetId floats = cells_.add(CellKind::CaseEqual, 1, {value, cells_.constant(ir::Bit::Z)});
  const ir::NetId charge = cells_.add(CellKind::Latch, 1, {cells_.add(CellKind::Nand, 1, {floats}), value},
                                      cells_.pools().constant(ir::Word::all_x(1)));
  return resolved_code({code, fixed_code(floats, charge, {kMediumCharge, kMediumCharge})});
}

ir::NetId NetResolver::fixed_code(ir::NetId enable, ir::NetId value, ir::Drive drive) {
  return cells_.add(CellKind::Strength, kCodeWidth, {enable, value},
                    strength_attribute(StrengthStep::Drive, static_cast<unsigned>(drive.zero),
                                       static_cast<unsigned>(drive.one)));
}

ir::NetId NetResolver::switch_code(ir::NetId enable, ir::NetId code, bool is_resistive) {
  return cells_.add(CellKind::Strength, kCodeWidth, {enable, code},
                    strength_attribute(is_resistive ? StrengthStep::PassResistive : StrengthStep::Pass));
}

ir::NetId NetResolver::resolved_code(std::vector<ir::NetId> codes) {
  if (codes.empty()) return cells_.constant(ir::StrengthRange{}.code(), kCodeWidth);
  if (codes.size() == 1) return codes[0];
  return fold(CellKind::Strength, kCodeWidth, std::move(codes), strength_attribute(StrengthStep::Resolve));
}

ir::NetId NetResolver::value_of(ir::NetId code) {
  return cells_.add(CellKind::Strength, 1, {code}, strength_attribute(StrengthStep::Value));
}

std::uint32_t NetResolver::force(std::uint32_t bit, ir::NetId enable, ir::NetId value) {
  return forces_.emplace(bits_.root(bit), Force{enable, value, bits_.add(1)})->second.unforced;
}

ir::NetId NetResolver::forced_code(std::uint32_t root, ir::NetId code) {
  for (auto [next, last] = forces_.equal_range(root); next != last; ++next) {
    const Force& force = next->second;
    code = cells_.add(CellKind::Select, kCodeWidth,
                      {force.enable, code, fixed_code(force.enable, force.value, {})});
  }
  return code;
}

}  // namespace vsim::frontend::lowering
