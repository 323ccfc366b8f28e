#include "frontend/lower/flatten.h"

#include <algorithm>
#include <set>

#include "frontend/lower/instance_tree.h"
#include "frontend/lower/net_resolver.h"
#include "frontend/lower/references.h"
#include "ir/strength.h"

namespace vsim::frontend::lowering {
namespace {

constexpr std::uint64_t kMaxFlatCount = 1U << 30;
constexpr std::size_t kMaxUndrivenReported = 200;

class Flattener {
 public:
  Flattener(const FlattenInputs& inputs, ExtractedBehaviour extracted, ir::AttributePools& pools,
            ir::Design& design)
      : inputs_(inputs),
        extracted_(std::move(extracted)),
        design_(design),
        names_(design.names),
        netlist_(design.netlist),
        behaviour_(extracted_.behaviour),
        cells_(netlist_, pools),
        resolver_(bits_, cells_, inputs.sources),
        bases_(names_.instances.size()) {}

  Flattened run() {
    const std::vector<std::uint32_t> order = innermost_first(names_);
    number_bits();
    for (const std::uint32_t instance : order) place_cells(instance);
    for (const std::uint32_t instance : order) merge_nets(instance);
    for (const std::uint32_t instance : order) add_drivers(instance);
    add_top_ports();
    ask_for_strengths();
    apply_forces();
    resolver_.resolve();

    connect_pins();
    bind_images();
    read_top_ports();
    name_signals();
    design_.behaviour = std::move(behaviour_);
    Flattened result{undriven_signals()};
    for (const Bases& bases : bases_) result.first_cells.push_back(bases.cell);
    return result;
  }

 private:
  /// What to add to the numbers of an instance's circuit.
  struct Bases {
    std::uint32_t bit = 0;
    std::uint32_t cell = 0;

    ir::NetId operator()(ir::NetId pin) const {
      return ir::NetId{index(pin) + (is_bit_pin(pin) ? bit : cell)};
    }
    BitSource operator()(BitSource source) const {
      if (source.kind != BitSource::Kind::Constant)
        source.id += source.kind == BitSource::Kind::Bit ? bit : cell;
      return source;
    }
  };

  const ir::Module& module(std::uint32_t instance) const {
    return inputs_.hierarchy.modules[names_.instances[instance].module];
  }
  const ModuleCircuit& circuit(std::uint32_t instance) const {
    return inputs_.circuits[names_.instances[instance].module];
  }
  std::uint32_t first_bit(ir::SignalPlace place) const {
    return bases_[place.instance].bit + circuit(place.instance).first_bit[place.signal];
  }

  void number_bits() {
    std::uint64_t bits = 0;
    std::uint64_t cells = 0;
    std::uint64_t pins = 0;
    for (std::uint32_t instance = 1; instance < bases_.size(); ++instance) {
      bases_[instance].bit = static_cast<std::uint32_t>(bits);
      bits += circuit(instance).bit_count;
      cells += circuit(instance).netlist.size();
      pins += circuit(instance).netlist.pins.size();
      if (std::max({bits, cells, pins}) > kMaxFlatCount) {
        inputs_.sources.error(module(instance).location, "the design has more than 2^30 bits, cells or pins");
      }
    }
    bits_.add(static_cast<std::uint32_t>(bits));
    // Room that stays untouched costs nothing, and saves moving the lists when wiring cells come.
    netlist_.cells.reserve(cells + cells / 2);
    netlist_.pins.reserve(pins + pins / 2);
    for (const auto& [place, delay] : inputs_.annotations.port_delays) {
      if (delay != ir::Delay{})
        port_delays_.emplace(bases_[place.first].bit + place.second, cells_.pools().delay(delay));
    }
  }

  void place_cells(std::uint32_t instance) {
    const ModuleCircuit& local = circuit(instance);
    Bases& bases = bases_[instance];
    bases.cell = netlist_.size();
    const auto first_pin = static_cast<std::uint32_t>(netlist_.pins.size());
    const auto first_memory = static_cast<std::uint32_t>(netlist_.memories.size());
    for (const ir::NetId pin : local.netlist.pins) netlist_.pins.push_back(bases(pin));
    for (ir::Cell cell : local.netlist.cells) {
      cell.first_input += first_pin;
      cell.scope = instance;
      if (reads_bits(cell)) cell.attribute += bases.bit;
      if (cell.kind == ir::CellKind::MemoryRead) cell.attribute += first_memory;
      if (cell.kind == ir::CellKind::MemoryWrite) {
        ir::Clocking clocking = netlist_.clockings[cell.attribute];
        clocking.memory = ir::MemoryId{index(clocking.memory) + first_memory};
        cell.attribute = cells_.pools().clocking(clocking);
      }
      netlist_.cells.push_back(cell);
    }
    place_memories(instance);
    for (const SignalTap& tap : local.exports) {
      const ir::SignalId variable = extracted_.variables.at(names_.slot({instance, index(tap.signal)}));
      behaviour_.outputs.push_back(
          {variable, static_cast<std::uint32_t>(tap.word), tap.offset, bases(tap.net)});
    }
    if (const auto annotated = inputs_.annotations.timing.find(instance);
        annotated != inputs_.annotations.timing.end()) {
      apply_timing(local.timing, annotated->second, std::span(netlist_.cells).subspan(bases.cell),
                   cells_.pools());
    }
  }

  void place_memories(std::uint32_t instance) {
    const ModuleCircuit& local = circuit(instance);
    for (std::size_t next = 0; next < local.memories.size(); ++next) {
      const ir::MemoryId memory{static_cast<std::uint32_t>(netlist_.memories.size())};
      netlist_.memories.push_back(local.netlist.memories[next]);
      const auto [signal, offset] = local.memories[next];
      if (signal == ir::kNoSignal) continue;
      const auto variable = extracted_.variables.find(names_.slot({instance, index(signal)}));
      if (variable != extracted_.variables.end())
        behaviour_.memories.push_back({variable->second, offset, memory});
    }
  }

  /// Calls `visit(link, inner bit, outer source, delay)` for each port bit of the instance's children.
  template <class Visit>
  void for_each_port_bit(std::uint32_t instance, Visit visit) {
    for (const PortLink& link : circuit(instance).links) {
      const std::uint32_t inner =
          bases_[names_.instances[instance].first_child + link.child].bit + link.inner_bit;
      const BitSource outer = bases_[instance](link.outer);
      for (std::uint32_t bit = 0; bit < link.width; ++bit) {
        const auto delay = port_delays_.find(inner + bit);
        visit(link, inner + bit, outer.advanced(bit), delay == port_delays_.end() ? 0 : delay->second);
      }
    }
  }

  void merge_nets(std::uint32_t instance) {
    for_each_port_bit(instance,
                      [&](const PortLink& link, std::uint32_t inner, BitSource outer, std::uint32_t delay) {
                        if (link.merges && delay == 0) bits_.merge(inner, outer.id);
                      });
    for (const ir::SignalId id : circuit(instance).stand_ins) {
      const ir::Signal& signal = module(instance)[id];
      const InstanceItem target = follow(inputs_.hierarchy, names_, {instance, 0}, signal.reference);
      for (std::uint32_t bit = 0; bit < signal.type.width * signal.word_count(); ++bit) {
        bits_.merge(first_bit({instance, index(id)}) + bit, first_bit({target.instance, target.id}) + bit);
      }
    }
  }

  void add_drivers(std::uint32_t instance) {
    const ModuleCircuit& local = circuit(instance);
    const Bases& bases = bases_[instance];
    cells_.set_scope(instance);
    for (const BitDriver& driver : local.drivers) add_driver(instance, driver);
    for_each_port_bit(instance,
                      [&](const PortLink& link, std::uint32_t inner, BitSource outer, std::uint32_t delay) {
                        if (link.merges && delay == 0) return;
                        const bool is_outward = link.direction == ir::Direction::Output;
                        BitSource value = is_outward ? BitSource::bit(inner) : outer;
                        if (delay != 0)
                          value = BitSource::net(cells_.delayed(cells_.pin(value, 1), 1, delay));
                        resolver_.drive(is_outward ? outer.id : inner, value, instance);
                      });
    for (const SpecialNet& net : local.special_nets) {
      for (std::uint32_t bit = 0; bit < net.width; ++bit)
        resolver_.set_kind(bases.bit + net.bit + bit, net.kind);
    }
    for (const TwoWaySwitch& link : local.switches) {
      resolver_.add_switch({link.first_bit + bases.bit, link.second_bit + bases.bit, bases(link.enable),
                            link.is_resistive, link.location});
    }
  }

  void add_driver(std::uint32_t instance, const BitDriver& driver) {
    const Bases& bases = bases_[instance];
    const std::uint32_t first = bases.bit + driver.bit;
    const BitSource source = bases(driver.source);
    if (driver.strength == ir::kNone) {
      for (std::uint32_t bit = 0; bit < driver.width; ++bit)
        resolver_.drive(first + bit, source.advanced(bit), instance);
      return;
    }
    DriverStrength strength = circuit(instance).strengths[driver.strength];
    strength.enable = bases(strength.enable);
    strength.data = bases(strength.data);
    for (std::uint32_t bit = 0; bit < driver.width; ++bit)
      resolver_.drive(first + bit, source.advanced(bit), instance, strength);
  }

  void add_top_ports() {
    for (std::uint32_t instance = 1; instance <= inputs_.hierarchy.roots.size(); ++instance) {
      cells_.set_scope(instance);
      for (std::size_t next = 0; next < module(instance).ports.size(); ++next) {
        const ir::Port& declared = module(instance).ports[next];
        std::vector<std::uint32_t> bits;
        for (const BitRun& run : circuit(instance).ports[next]) {
          for (std::uint32_t bit = 0; bit < run.width; ++bit)
            bits.push_back(bases_[instance].bit + run.source.id + bit);
        }
        if (bits.empty()) continue;
        design_.ports.push_back(
            {declared.name, declared.direction, instance, static_cast<std::uint32_t>(bits.size())});
        if (declared.direction != ir::Direction::Output) drive_top_port(design_.ports.back(), bits);
        top_port_bits_.push_back(std::move(bits));
      }
    }
  }

  void drive_top_port(ir::TopPort& port, const std::vector<std::uint32_t>& bits) {
    for (std::uint32_t bit = 0; bit < port.width; ++bit) {
      if (bit % ir::kWordBits == 0) {
        port.drivers.push_back(
            cells_.external(ir::Driver::Stimulus, std::min(ir::kWordBits, port.width - bit)));
      }
      resolver_.drive(bits[bit], BitSource::net(port.drivers.back()).advanced(bit % ir::kWordBits),
                      port.instance);
    }
  }

  void read_top_ports() {
    for (std::size_t next = 0; next < design_.ports.size(); ++next) {
      if (design_.ports[next].direction != ir::Direction::Input)
        read_bits(top_port_bits_[next], design_.ports[next].value);
    }
  }

  static std::uint32_t bit_count(const ir::Variable& variable) {
    return static_cast<std::uint32_t>(variable.type.width * variable.word_count());
  }

  void ask_for_strengths() {
    for (const ir::Variable& image : behaviour_.variables) {
      if (image.strength == ir::kNoSignal) continue;
      for (std::uint32_t bit = 0; bit < bit_count(image); ++bit) {
        const std::uint32_t code = resolver_.code_bits(first_bit(image.place) + bit);
        for (unsigned part = 0; part < ir::StrengthRange::kWidth; ++part)
          feeds_[image.strength].push_back(code + part);
      }
    }
  }

  /// An image that alone forces a net is fed from beneath the force, so that a release shows at once.
  void apply_forces() {
    std::unordered_map<std::uint32_t, unsigned> forcers;
    for (const ForcedImage& forced : extracted_.forced) {
      const ir::Variable& image = behaviour_[forced.image];
      for (std::uint32_t bit = 0; bit < bit_count(image); ++bit)
        ++forcers[bits_.root(first_bit(image.place) + bit)];
    }
    for (const ForcedImage& forced : extracted_.forced) {
      const ir::Variable& image = behaviour_[forced.image];
      cells_.set_scope(image.place.instance);
      for (std::uint32_t position = 0; position < bit_count(image); ++position) {
        const std::uint32_t bit = first_bit(image.place) + position;
        const ir::NetId enable = export_bit(forced.mask, position);
        const std::uint32_t unforced = resolver_.force(bit, enable, export_bit(forced.image, position));
        feeds_[forced.image].push_back(forcers[bits_.root(bit)] == 1 ? unforced : bit);
      }
    }
  }

  ir::NetId export_bit(ir::SignalId variable, std::uint32_t position) {
    const std::uint32_t width = behaviour_[variable].type.width;
    const ir::NetId net = cells_.external(ir::Driver::Behaviour, 1);
    behaviour_.outputs.push_back({variable, position / width, position % width, net});
    return net;
  }

  void connect_pins() {
    std::vector<ir::NetId> parts;
    for (std::uint32_t net = 0, count = netlist_.size(); net < count; ++net) {
      const ir::Cell cell = netlist_.cells[net];
      cells_.set_scope(cell.scope);
      for (std::uint32_t pin = cell.first_input; pin < cell.first_input + cell.input_count; ++pin) {
        if (!is_bit_pin(netlist_.pins[pin])) continue;
        const ir::NetId input = net_of_bit(bit_of(netlist_.pins[pin]), cell.kind);
        netlist_.pins[pin] = input;
      }
      if (!reads_bits(cell)) continue;
      for (std::uint32_t bit = 0; bit < cell.width; ++bit)
        note_if_undriven(bits_.origin(cell.attribute + bit));
      parts.clear();
      for (const ir::NetPiece& piece : pieces(cell.attribute, cell.width)) parts.push_back(cells_.pin(piece));
      cells_.add(ir::CellKind::Concat, cell.width, parts);
      netlist_.cells[net] = netlist_.cells.back();
      netlist_.cells.pop_back();
    }
  }

  ir::NetId net_of_bit(std::uint32_t bit, ir::CellKind reader) {
    const BitSource origin = bits_.origin(bit);
    if (reader < ir::CellKind::ResolveTri || reader > ir::CellKind::Strength) note_if_undriven(origin);
    return origin.kind == BitSource::Kind::None ? cells_.constant(ir::Bit::Z) : cells_.pin(origin, 1);
  }

  void note_if_undriven(BitSource origin) {
    if (origin.kind == BitSource::Kind::None && undriven_.size() < kMaxUndrivenReported)
      undriven_.insert(origin.id);
  }

  /// Valid until the next call.
  const std::vector<ir::NetPiece>& pieces(std::uint32_t first, std::uint32_t count) {
    bits_.origins(first, count, runs_);
    pieces_.clear();
    cells_.add_pieces(runs_, pieces_);
    return pieces_;
  }

  void read_bits(std::span<const std::uint32_t> bits, std::vector<ir::NetPiece>& result) {
    BitRuns all;
    for (const std::uint32_t bit : bits) {
      bits_.origins(bit, 1, runs_);
      append_run(all, runs_[0]);
    }
    cells_.add_pieces(all, result);
  }

  void bind_images() {
    for (std::uint32_t id = 0; id < behaviour_.variables.size(); ++id) {
      const ir::Variable& image = behaviour_.variables[id];
      const auto feed = feeds_.find(ir::SignalId{id});
      if (!image.is_image || (image.place.signal == ir::kNone && feed == feeds_.end())) continue;
      const std::uint32_t width = image.type.width;
      for (std::uint32_t word = 0; word < image.word_count(); ++word) {
        std::vector<ir::NetPiece> value;
        if (feed == feeds_.end()) {
          value = pieces(first_bit(image.place) + word * width, width);
        } else {
          read_bits(std::span(feed->second).subspan(std::size_t{word} * width, width), value);
        }
        std::uint32_t offset = 0;
        for (const ir::NetPiece& piece : value) {
          behaviour_.inputs.push_back({ir::SignalId{id}, word, offset, piece});
          offset += piece.width;
        }
      }
    }
  }

  void name_signals() {
    for (const auto& [slot, variable] : extracted_.variables) {
      if (!behaviour_[variable].is_image) names_.held.push_back({slot, index(variable)});
    }
    std::ranges::sort(names_.held, {}, &ir::HeldSignal::slot);
    const std::size_t slots =
        names_.instances.back().first_slot + names_.module_of(bases_.size() - 1).signals.size();
    names_.first_piece.reserve(slots + 1);
    names_.pieces.reserve(slots + slots / 2);
    auto held = names_.held.begin();
    for (std::uint32_t instance = 1; instance < bases_.size(); ++instance) {
      const std::vector<ir::SignalName>& signals = names_.module_of(instance).signals;
      for (std::uint32_t signal = 0; signal < signals.size(); ++signal) {
        const bool is_held = held != names_.held.end() && held->slot == names_.first_piece.size();
        held += is_held ? 1 : 0;
        names_.first_piece.push_back(static_cast<std::uint32_t>(names_.pieces.size()));
        if (is_held || signals[signal].kind == ir::SignalName::Kind::Hidden) continue;
        bits_.origins(first_bit({instance, signal}), signals[signal].width, runs_);
        cells_.add_pieces(runs_, names_.pieces);
      }
    }
    names_.first_piece.push_back(static_cast<std::uint32_t>(names_.pieces.size()));
  }

  std::vector<SignalBit> undriven_signals() const {
    std::vector<SignalBit> found;
    for (const std::uint32_t bit : undriven_) {
      const auto instance = static_cast<std::uint32_t>(
          std::ranges::upper_bound(bases_, bit, {}, &Bases::bit) - bases_.begin() - 1);
      const std::vector<ir::SignalName>& signals = names_.module_of(instance).signals;
      for (std::uint32_t signal = 0; signal < signals.size(); ++signal) {
        if (signals[signal].kind != ir::SignalName::Kind::Wire) continue;
        const std::uint32_t offset = bit - first_bit({instance, signal});
        if (offset < signals[signal].width) found.push_back({{instance, signal}, offset});
      }
    }
    return found;
  }

  const FlattenInputs& inputs_;
  ExtractedBehaviour extracted_;
  ir::Design& design_;
  ir::NameTable& names_;
  ir::Netlist& netlist_;
  ir::Behaviour& behaviour_;
  BitGraph bits_;
  CellBuilder cells_;
  NetResolver resolver_;
  std::vector<Bases> bases_;
  std::unordered_map<std::uint32_t, std::uint32_t> port_delays_;
  std::vector<std::vector<std::uint32_t>> top_port_bits_;
  /// The bits of the images that do not simply follow a signal's.
  std::unordered_map<ir::SignalId, std::vector<std::uint32_t>> feeds_;
  std::set<std::uint32_t> undriven_;
  BitRuns runs_;
  std::vector<ir::NetPiece> pieces_;
};

}  // namespace

Flattened flatten(const FlattenInputs& inputs, ExtractedBehaviour behaviour, ir::AttributePools& pools,
                  ir::Design& design) {
  return Flattener(inputs, std::move(behaviour), pools, design).run();
}

}  // namespace vsim::frontend::lowering
