"""Random testbenches as people write them, with the races whose outcome follows from the order of processes.

Inputs change with `=` on the clock edge, blocks pass values on with `=`, clocks and resets have edges at time
0, and several processes print at once.
"""
import random

INPUTS = ("a", "b", "en")
DECLARED_INPUTS = "input clk, input rst, input [3:0] a, input [3:0] b, input en"
STIMULUS_PORTS = "input clk, output reg rst, output reg [3:0] a, output reg [3:0] b, output reg en"


class Testbench:
    def __init__(self, seed: int, items: int) -> None:
        self.random = random.Random(seed)
        self.is_system_verilog = self.chance(0.3)
        self.items = items
        self.reset_level = self.random.randrange(2)
        self.modules: list[str] = []

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def pick(self, *choices: str) -> str:
        return self.random.choice(choices)

    def shuffled(self, items: list[str]) -> str:
        self.random.shuffle(items)
        return "".join(f"  {item}\n" for item in items)

    def add_module(self, ports: str, body: str) -> str:
        name = f"m{len(self.modules)}"
        self.modules.append(f"module {name} ({ports});\n{body}endmodule\n")
        return name

    def maybe_generated(self, item: str, name: str) -> str:
        if self.chance(0.75):
            return item
        return f"generate if (1) begin : {name} {item} end endgenerate"

    def clocked(self, target: str, sources: list[str]) -> str:
        value = f"{self.pick(*sources)} {self.pick('+', '^', '-')} {self.pick(*sources)}"
        assign = self.pick("<=", "<=", "<=", "=")
        update = self.pick("", "if (en) ") + f"{target} {assign} {value};"
        events = self.pick("posedge clk", "posedge clk", "posedge clk", "negedge clk")
        if self.chance(0.3):
            return f"always @({events}) {update}"
        if self.chance(0.5):
            events += f" or {'posedge' if self.reset_level else 'negedge'} rst"
        return f"always @({events}) if (rst == {self.reset_level}) {target} {assign} 4'd1; else {update}"

    def memory(self, name: str, target: str) -> list[str]:
        return [f"always @(posedge clk) if (en) {name}[a[0]] {self.pick('<=', '=')} b;",
                f"always @(posedge clk) {target} <= {name}[b[0]];"]

    def unit(self, depth: int) -> str:
        """A design whose output shows all its registers."""
        count = self.random.randint(1, 3)
        registers = [f"r{number}" for number in range(count)]
        head = f"  reg [3:0] {', '.join(registers)}, comb, read = 0, words[0:1];\n  wire [3:0] gate, inner;\n"
        sources = ["a", "a", "b", "gate", "comb", *registers]
        items = [self.maybe_generated(self.clocked(name, sources), f"g_{name}") for name in registers]
        items += ["assign gate = a & ~b;", "always @* comb = a + b;"]
        if self.chance(0.2):
            items += self.memory("words", "read")
        if depth > 0 and self.chance(0.4):
            items.append(f"{self.unit(depth - 1)} child (clk, rst, {self.pick('a', 'r0')}, b, en, inner);")
        else:
            items.append("assign inner = 0;")
        items.append(f"assign q = {{{', '.join(registers)}}} ^ {registers[0]} ^ read ^ inner;")
        return self.add_module(f"{DECLARED_INPUTS}, output [3:0] q", head + self.shuffled(items))

    def wait(self) -> str:
        return self.pick("@(posedge clk);", "@(posedge clk);", "repeat (2) @(posedge clk);",
                         "@(negedge clk);", "@(posedge clk) #1;", "tick;")

    def drive(self, name: str) -> str:
        return f"{name} {self.pick('=', '=', '<=')} $random;"

    def stimulus(self, cycles: int) -> list[str]:
        active, idle = self.reset_level, 1 - self.reset_level
        opening = self.pick("{}", "{}", "repeat (1) begin {} end", "begin : opening {} end")
        # What an edge sees through logic that changes in the same step depends on the depth of that logic.
        steps = [opening.format(f"rst = {active}; en = 1;"), "#1 a = 0; b = 1;", self.wait(), self.wait(),
                 f"rst = {idle};"]
        for _ in range(cycles // 2):
            steps.append(self.wait())
            steps += [self.drive(name) for name in INPUTS[1:] if self.chance(0.6)]
            if self.chance(0.1):
                steps += [f"rst = {active};", self.wait(), f"rst = {idle};"]
        body = "\n    ".join(steps)
        return [f"initial begin\n    {body}\n  end", "task tick; @(posedge clk); endtask",
                f"always @({self.pick('posedge', 'negedge')} clk) {self.drive('a')}"]

    def clock(self) -> list[str]:
        level = self.random.randrange(2)
        toggle = f"#5 clk {self.pick('=', '=', '<=')} ~clk;"
        if self.chance(0.5):
            return [f"initial begin clk = {level}; forever {toggle} end"]
        return [f"initial clk = {level};", f"always {toggle}"]

    def monitor(self, number: int, outputs: list[str]) -> str:
        events = self.pick("posedge clk", "posedge clk", "negedge clk")
        shown = self.pick(*outputs, "a", "b", "u0.r0")
        return self.maybe_generated(
            f'always @({events}) $display("%0t monitor {number}: %h", $time, {shown});', f"watch{number}")

    def source(self, cycles: int) -> str:
        outputs = [f"q{number}" for number in range(max(1, self.items // 3))]
        head = f"  wire [3:0] {', '.join(outputs)};\n"
        items = [f"{self.unit(1)} u{number} (clk, rst, a, b, en, {name});"
                 for number, name in enumerate(outputs)]
        if self.chance(0.3):
            head += "  wire clk;\n"
            items.append(f"{self.add_module('output reg clk', self.shuffled(self.clock()))} source (clk);")
        else:
            head += "  reg clk;\n"
            items += self.clock()
        if self.chance(0.4):
            head += "  wire rst, en;\n  wire [3:0] a, b;\n"
            name = self.add_module(STIMULUS_PORTS, self.shuffled(self.stimulus(cycles)))
            items.append(f"{name} driver (clk, rst, a, b, en);")
        else:
            head += "  reg rst, en;\n  reg [3:0] a, b;\n"
            items += self.stimulus(cycles)
        head += "  reg [3:0] model;\n"
        items.append(self.clocked("model", ["a", "b", outputs[0]]))
        items += [self.monitor(number, outputs) for number in range(self.random.randrange(3))]
        items.append(f'initial #2 forever #5 $display("%0t: %h", $time, {{model, {", ".join(outputs)}}});')
        items.append(f"initial #{cycles * 10 + 3} $finish;")
        return "".join(self.modules) + f"module tb;\n{head}{self.shuffled(items)}endmodule\n"
