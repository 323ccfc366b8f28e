"""Random RTL with a testbench. It is free of races, so every correct simulator prints the same."""
import random
from dataclasses import replace
from typing import Callable

from random_expressions import WIDTHS, Expressions, Signal

Assignment = Callable[[Expressions], str]


def counting(counter: str, count: int) -> str:
    return f"for ({counter} = 0; {counter} < {count}; {counter} = {counter} + 1)"


def printed(signals: list[Signal]) -> list[str]:
    names = [signal.name + (f"[{word}]" if signal.words else "")
             for signal in signals for word in range(signal.words or 1)]
    return [f' $display("%0t {name} %b", $time, dut.{name});' for name in names]


class Design:
    """Combinational items read only what was declared before them, so there is no loop."""

    def __init__(self, seed: int, items: int) -> None:
        self.rng = random.Random(seed)
        self.count = 0
        self.is_system_verilog = seed % 2 == 0
        self.modules: list[str] = []
        self.disturbed: list[Signal] = []  # What the testbench writes and forces.
        self.inputs = [self.new_signal("in") for _ in range(6)] + [Signal("select", 8)]
        self.registers = [[self.new_signal("q") for _ in range(2)] for _ in range(max(1, items // 5))]
        self.memory = replace(self.new_signal("mem"), words=self.rng.choice((3, 4, 8)), base=0)
        self.rom = replace(self.new_signal("rom"), words=4, base=0)
        self.shown: list[Signal] = []  # Printed, but not read by other items.
        self.state = [signal for group in self.registers for signal in group] + [self.memory]
        self.visible = Expressions(self.rng, self.inputs + self.state)
        self.lines = ["integer shared;"] + [self.declaration(signal) for signal in self.state]
        self.lines.append(f"reg {self.rom.declared()};")
        self.disturbed += [signal for signal in self.state if self.rng.random() < 0.15]
        self.add_function()
        kinds = [self.add_latch, self.add_array, self.add_function, self.add_task, self.add_scratchpad]
        kinds += [self.add_bus, self.add_lanes, self.add_sleeper, self.add_own_clock, self.add_own_clock]
        kinds += [self.add_pulse_sleeper] + [self.add_wire] * 5 + [self.add_logic] * 3
        for _ in range(items):
            self.rng.choice(kinds)()
        for group in self.registers:
            self.add_registers(group)
        self.add_memory()

    def new_name(self, prefix: str) -> str:
        self.count += 1
        return f"{prefix}{self.count}"

    def new_signal(self, prefix: str) -> Signal:
        return Signal(self.new_name(prefix), self.rng.choice(WIDTHS), self.rng.random() < 0.3,
                      self.rng.choice((0, 0, 0, 3)))

    def spelling(self, verilog: str, system_verilog: str) -> str:
        return system_verilog if self.is_system_verilog and self.rng.random() < 0.6 else verilog

    def input_declaration(self, signal: Signal) -> str:
        return f"reg {signal.declared()}{' = 1' * (signal.name != 'select' and self.rng.random() < 0.3)};"

    def declaration(self, signal: Signal) -> str:
        """Of a register, which may have a first value."""
        value = self.rng.randrange(9)
        starts = ("", "", f" = {value}", f"; initial {signal.name} = {value}",
                  f"; initial {signal.name} <= {value}")
        start = "" if signal.words else self.rng.choice(starts)
        return f"{self.spelling('reg', 'logic')} {signal.declared()}{start};"

    def seeing(self, more: list[Signal]) -> Expressions:
        return replace(self.visible, signals=self.visible.signals + more * 3)

    def assigning(self, targets: list[Signal], operators: list[str]) -> Assignment:
        choose = self.rng.choice
        return lambda scope: f"{scope.reference(choose(targets))} {choose(operators)} {scope.value(2)};"

    def statement(self, scope: Expressions, assignment: Assignment, depth: int) -> str:
        draw = self.rng.random()
        if depth == 0 or draw < 0.25:
            return assignment(scope)

        def inner() -> str:
            return self.statement(scope, assignment, depth - 1)
        if draw < 0.4:
            return f"begin {inner()}\n {inner()} end"
        if draw < 0.7:
            arms = [f"if ({scope.condition()}) begin {inner()} end"
                    for _ in range(self.rng.choice((1, 1, 2, 4)))]
            return "\n else ".join(arms + [inner()] * self.rng.randrange(2))
        if draw < 0.88:
            return self.case(scope, lambda: self.statement(scope, assignment, depth // 2))
        return self.loop(scope, assignment, depth)

    def case(self, scope: Expressions, body: Callable[[], str]) -> str:
        keyword = self.rng.choice(("case", "case", "casez", "casex"))
        unknown = "" if keyword == "case" and self.rng.random() < 0.8 else "xzz"
        by_conditions = self.rng.random() < 0.15

        def label() -> str:
            digits = "".join(self.rng.choices("000111" + unknown, k=3))
            return scope.narrow(1) if by_conditions else f"3'b{digits}"
        items = [f"{', '.join(label() for _ in range(self.rng.choice((1, 1, 2))))}: {body()}"
                 for _ in range(self.rng.choice((1, 2, 3, 7)))]
        items += [f"default: {body()}"] * self.rng.randrange(2)
        selector = "1'b1" if by_conditions else scope.narrow(3)
        return f"{keyword} ({selector})\n " + "\n ".join(items) + "\n endcase"

    def loop(self, scope: Expressions, assignment: Assignment, depth: int) -> str:
        block, counter = self.new_name("loop"), self.new_name("i")
        inside = replace(scope, counters=scope.counters + [counter])
        leave = f"if ({inside.condition()}) disable {block};" * (self.rng.random() < 0.3)
        return (f"begin : {block} integer {counter}; {counting(counter, self.rng.randint(1, 4))} begin\n"
                f" {self.statement(inside, assignment, depth - 1)} {leave} end end")

    def add_wire(self) -> None:
        wire = self.new_signal("w")
        self.lines.append(f"wire {wire.declared()} = {self.visible.value(self.rng.randint(1, 3))};")
        self.visible.signals.append(wire)

    def add_bus(self) -> None:
        bus = self.new_signal("w")
        self.lines.append(f"{self.rng.choice(('tri', 'tri', 'wand', 'wor', 'tri1'))} {bus.declared()};")
        for _ in range(2):
            self.lines.append(f"assign {bus.name} = {self.visible.condition()} ? {self.visible.value(1)} : "
                              f"{{{bus.width}{{1'bz}}}};")
        self.visible.signals.append(bus)

    def add_lanes(self) -> None:
        """Instances of a module with a parameter, from a generate loop."""
        module, lanes, a = self.new_name("lane"), self.rng.randint(1, 3), self.new_signal("a")
        state, output = Signal("state", self.rng.randint(1, 9)), self.new_name("w")
        scope = Expressions(self.rng, [a, state], counters=["LANE"])
        self.modules.append(
            f"module {module} #(parameter integer LANE = 0) (input clock, reset, input {a.declared()}, "
            f"output reg {state.declared()});\n always @(posedge clock) if (reset) state <= LANE;\n"
            f" else begin {self.statement(scope, self.assigning([state], ['<=']), 2)} end\nendmodule")
        self.lines.append(
            f"wire [{lanes * state.width - 1}:0] {output}; genvar {module}_i;\n"
            f"{counting(f'{module}_i', lanes)} begin : {module}_lanes\n"
            f" wire {a.declared()} = {self.visible.value(1)};\n"
            f" {module} #({module}_i) unit(clock, reset, {a.name}, "
            f"{output}[{module}_i * {state.width} +: {state.width}]);\nend")
        self.visible.signals.append(Signal(output, lanes * state.width))

    def add_sleeper(self) -> None:
        """A block that only a few inputs and the memory wake, so that it may never have run."""
        output = self.new_signal("c")
        scope = Expressions(self.rng, [self.rng.choice(self.inputs[:-1]), self.rom])
        self.lines.append(f"{self.spelling('reg', 'bit')} {output.declared()};\n"
                          f"always @* if ({scope.narrow(1)}) {output.name} = {scope.reference(self.rom)};\n"
                          f" else {output.name} = 1;")
        self.shown.append(output)

    def add_pulse_sleeper(self) -> None:
        """A block that only one variable wakes, which may leave x for no more than a pulse."""
        source, output = self.new_signal("c"), self.new_signal("c")
        scope = Expressions(self.rng, self.rng.sample(self.inputs[:-1], 2))
        event, operator = self.rng.choice((("*", "="), ("*", "="), ("(posedge clock)", "<=")))
        body = self.statement(scope, self.assigning([source], [operator]), 1)
        self.lines.append(f"reg {source.declared()}; reg {output.declared()};\n"
                          f"always @{event} begin {source.name} {operator} {scope.value(0)};\n {body} end\n"
                          f"always @* if ({source.name} == 3) {output.name} = 0; else {output.name} = 1;")
        self.shown.append(output)

    def add_own_clock(self) -> None:
        """A register with asynchronous set and reset on a gated, divided or pulsing clock. It reads only what
        is steady then."""
        clock, register = self.new_name("clock"), self.new_signal("q")
        scope = Expressions(self.rng, self.inputs + [register])
        enable = Expressions(self.rng, self.inputs).narrow(1)
        self.lines.append(self.rng.choice((
            f"wire {clock} = clock & {enable};",
            f"wire {clock} = strobe;",
            f"reg {clock}; always @(negedge clock) {clock} <= !reset && !{clock};",
            f"reg {clock}; always @(posedge clock) begin {clock} <= 0; if ({enable}) {clock} <= 1; end",
            f"reg {clock}; always @(clock) begin {clock} = 1; if (!clock) {clock} = 0; end")))
        body = self.statement(scope, self.assigning([register], ["<="]), 2)
        self.lines.append(
            f"reg {register.declared()};\n{self.spelling('always', 'always_ff')} "
            f"@({self.rng.choice(('posedge', 'negedge'))} {clock} or posedge reset or negedge set_n)\n"
            f" if (reset) {register.name} <= 0; else if (!set_n) {register.name} <= -1;\n"
            f" else begin {body} end")
        self.shown.append(register)

    def add_function(self) -> None:
        a, b, local, result = map(self.new_signal, "abvf")
        scope = Expressions(self.rng, [a, b])
        body = self.statement(Expressions(self.rng, [a, b, local]), self.assigning([local], ["="]), 2)
        self.lines.append(f"function {result.declared()}(input {a.declared()}, input {b.declared()});\n"
                          f" reg {local.declared()};\n begin {local.name} = {scope.value(1)};\n {body}\n"
                          f" {result.name} = {local.name}; end\nendfunction")
        self.visible.functions.append(result.name)

    def add_block(self, outputs: list[Signal], body: str, keyword: str = "always @*") -> None:
        self.lines += [f"reg {signal.declared()};" for signal in outputs]
        self.lines.append(f"{keyword} begin\n {body}\nend")
        self.visible.signals += outputs

    def add_logic(self) -> None:
        outputs = [self.new_signal("c") for _ in range(self.rng.randint(1, 2))]
        operator = self.rng.choice(("=", "=", "=", "=", "<="))
        defaults = " ".join(f"{signal.name} {operator} select[0] ? {self.visible.value(1)} : 1;"
                            for signal in outputs)
        scope = self.seeing(outputs) if operator == "=" else self.visible
        body = self.statement(scope, self.assigning(outputs, [operator]), 3)
        if operator == "=" and self.is_system_verilog:
            # Icarus 11 gets these wrong on a select with an unknown index, and `+=` on a wider value.
            body += f" {outputs[0].name} {self.rng.choice(('|=', '&=', '^='))} {scope.value(1)};"
        keyword = self.spelling("always @*", "always_comb") if operator == "=" else "always @*"
        self.add_block(outputs, f"{defaults}\n {body}", keyword)

    def add_latch(self) -> None:
        """A latch keeps glitches, so it reads only inputs, which change all at once."""
        output, operator = self.new_signal("l"), self.rng.choice(("=", "<="))
        scope = Expressions(self.rng, self.inputs)
        body = self.statement(scope, self.assigning([output], [operator]), 2)
        self.add_block([output], f"if (select[1]) begin {body} end",
                       self.spelling("always @*", "always_latch"))

    def add_array(self) -> None:
        array = replace(self.new_signal("array"), words=self.rng.randint(2, 4), base=0)
        fill = replace(self.visible, counters=["shared"]).value(2)
        body = self.statement(self.visible, self.assigning([array], ["="]), 1)
        self.add_block([array], f"{counting('shared', array.words)} {array.name}[shared] = {fill} ^ select;\n"
                                f" {body}")

    def add_task(self) -> None:
        a, result, output = map(self.new_signal, "arc")
        task = self.new_name("task")
        body = self.statement(Expressions(self.rng, [a, result]), self.assigning([result], ["="]), 2)
        self.lines.append(f"task {task}(input {a.declared()}, output {result.declared()});\n"
                          f" begin {result.name} = {a.name};\n {body} end\nendtask")
        self.add_block([output], f"{task}({self.visible.value(1)} ^ select, {output.name});")

    def add_scratchpad(self) -> None:
        """A memory with blocking writes, which only its own block reads."""
        pad, output = replace(self.new_signal("pad"), words=3, base=0), self.new_signal("q")
        scope = self.seeing([pad])
        body = " ".join(self.statement(scope, self.assigning([pad], ["="]), 1) for _ in range(3))
        self.lines += [f"reg {pad.declared()};", f"reg {output.declared()};",
                       "always @(negedge clock) begin", body,
                       f" {output.name} <= {scope.reference(pad)}; end"]
        self.visible.signals.append(output)

    def add_registers(self, registers: list[Signal]) -> None:
        operators = self.rng.choice((["<="], ["<="], ["<="], ["<= #1"], ["<= #131"], ["<=", "<= #1"]))
        temporary = self.new_signal("t")
        scope = self.seeing([temporary])
        kinds = [self.assigning(registers, operators)] * 3
        kinds.append(self.assigning([temporary], ["="]))
        body = self.statement(scope, lambda inner: self.rng.choice(kinds)(inner), 3)
        resets = " ".join(f"{signal.name} {operators[0]} {self.rng.randrange(99)};" for signal in registers)
        self.lines.append(f"reg {temporary.declared()}{self.rng.choice(('', ' = 5'))};")
        self.lines.append(f"always @(posedge clock{self.rng.choice(('', ' or posedge reset'))})\n"
                          f" if (reset) begin {resets} {temporary.name} = 0; end\n else begin {body} end")

    def add_memory(self) -> None:
        body = self.statement(self.visible, self.assigning([self.memory], ["<="]), 2)
        self.lines.append(f"always @(posedge clock)\n if (reset) {counting('shared', self.memory.words)} "
                          f"{self.memory.name}[shared] <= shared;\n else begin {body} end")

    def disturbance(self) -> str:
        """A write into the design by a hierarchical name."""
        signal = self.rng.choice(self.disturbed + [self.rom])
        value = f"{signal.width}'b{self.visible.digits(signal.width)}"
        if signal.words:
            return f"dut.{signal.name}[{self.rng.randrange(signal.words)}] = {value};"
        return self.rng.choice((f"dut.{signal.name} = {value};", f"force dut.{signal.name} = {value};",
                                f"release dut.{signal.name};", f"release dut.{signal.name};"))

    def stimulus(self, cycle: int) -> str:
        lines = []
        chance = 0.7 if cycle > 3 else 0.2
        for signal in self.inputs:
            # Every block reads `select`, so none is left to be woken by a glitch. Other inputs stay x longer.
            if cycle == 3 or (cycle, signal.name) == (0, "select") or self.rng.random() < chance:
                unknown = self.rng.choice(("x", "z", "xz")) if self.rng.random() < 0.08 else ""
                lines.append(f"{signal.name} = {signal.width}'b{self.visible.digits(signal.width, unknown)};")
        operator = self.rng.choice(("=", "<="))
        strobes = " ".join(f"strobe {operator} {self.rng.randrange(2)};" for _ in range(3))
        disturbance = self.disturbance() * (self.rng.random() < 0.4)
        return (f"#10 {' '.join(lines)}\n #2 {disturbance} #4 {strobes}\n"
                f" #4 reset = {int(cycle % 8 == 3)}; set_n = {int(cycle % 11 != 6)};\n"
                " #10 show; #10 clock = 1; #20 show; #10 clock = 0;")

    def source(self, cycles: int) -> str:
        ports = [signal.name for signal in self.inputs] + ["clock", "reset", "set_n", "strobe"]
        return "\n".join([
            *self.modules,
            f"module rtl({', '.join(f'input {signal.declared()}' for signal in self.inputs)}, "
            "input clock, reset, set_n, strobe);", *self.lines, "endmodule",
            "module testbench;", *map(self.input_declaration, self.inputs),
            "reg clock, reset, set_n, strobe;", f"rtl dut({', '.join(ports)});",
            "task show; begin", *printed(self.visible.signals[len(self.inputs):] + self.shown),
            "end endtask", "initial begin", *printed(self.shown), "#1;", *printed(self.state + self.shown),
            *map(self.stimulus, range(cycles)), "end", "endmodule", ""])
