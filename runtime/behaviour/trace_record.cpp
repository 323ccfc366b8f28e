#include "runtime/behaviour/trace_record.h"

#include "runtime/behaviour/serialize.h"

namespace vsim::runtime::behaviour {
namespace {

enum class Entry : std::uint8_t { Command, Net, Variable };

DumpCommand read_command(ByteReader& reader) {
  DumpCommand command;
  command.kind = reader.get<DumpCommand::Kind>();
  get_sequence(reader, command.file);
  command.number = reader.get<std::uint64_t>();
  get_sequence(reader, command.scopes);
  get_sequence(reader, command.variables);
  return command;
}

}  // namespace

void TraceWriter::command(const DumpCommand& command) {
  record.put(Entry::Command);
  record.put(command.kind);
  put_sequence(record, command.file);
  record.put(command.number);
  put_sequence(record, command.scopes);
  put_sequence(record, command.variables);
}

void TraceWriter::net(ir::NetId net, ir::Word value) {
  record.put(Entry::Net);
  record.put(net);
  record.put(value);
}

void TraceWriter::variable(std::uint32_t variable, std::span<const ir::Word> value) {
  record.put(Entry::Variable);
  record.put(variable);
  put_sequence(record, value);
}

void read_trace(Bytes record, TraceListener& listener) {
  std::vector<ir::Word> value;
  for (ByteReader reader(record); !reader.empty();) {
    const auto entry = reader.get<Entry>();
    if (entry == Entry::Command) {
      listener.command(read_command(reader));
    } else if (entry == Entry::Net) {
      const auto net = reader.get<ir::NetId>();
      listener.net(net, reader.get<ir::Word>());
    } else {
      const auto variable = reader.get<std::uint32_t>();
      get_sequence(reader, value);
      listener.variable(variable, value);
    }
  }
}

}  // namespace vsim::runtime::behaviour
