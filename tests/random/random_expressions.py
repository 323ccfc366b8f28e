"""Random Verilog expressions and assignment targets."""
import random
from dataclasses import dataclass, field

WIDTHS = (1, 1, 1, 2, 3, 4, 4, 5, 7, 8, 8, 12, 16, 31, 32, 33, 63, 64, 65, 70, 128, 130)
UNARY = ("~", "~", "-", "!", "&", "|", "^", "~&", "~|", "~^")
BINARY = ("&", "|", "^", "&", "|", "~^", "+", "+", "-", "-", "*", "==", "!=", "===", "!==", "<", "<=", ">",
          ">=", "&&", "||")
SHIFTS = ("<<", ">>", ">>>", "<<<")


@dataclass(frozen=True)
class Signal:
    """A vector, or with `words` an array. Its lowest index is `base`."""
    name: str
    width: int
    signed: bool = False
    base: int = 0
    words: int = 0

    def declared(self) -> str:
        dimension = f" [0:{self.words - 1}]" if self.words else ""
        return f"{'signed ' * self.signed}[{self.base + self.width - 1}:{self.base}] {self.name}{dimension}"


@dataclass
class Expressions:
    """Makes expressions over `signals`, and over the `functions` of two arguments and the loop `counters`."""
    rng: random.Random
    signals: list[Signal]
    functions: list[str] = field(default_factory=list)
    counters: list[str] = field(default_factory=list)

    def digits(self, width: int, unknown: str = "") -> str:
        alphabet = self.rng.choice(("01", "01", "01", "0001", "0111", "0", "1")) * 3 + unknown
        return "".join(self.rng.choices(alphabet, k=width))

    def constant(self) -> str:
        if self.rng.random() < 0.2:
            return f"32'sd{self.rng.randrange(9)}"
        width = self.rng.choice(WIDTHS)
        unknown = self.rng.choice(("", "", "", "", "", "", "x", "z"))
        return f"{width}'{self.rng.choice(('', '', 's'))}b{self.digits(width, unknown)}"

    def narrow(self, most: int) -> str:
        """Some bits of a vector."""
        signal = self.rng.choice([signal for signal in self.signals if not signal.words])
        width = min(most, signal.width)
        low = signal.base + self.rng.randrange(signal.width - width + 1)
        bits = f"{signal.name}[{low + width - 1}:{low}]"
        # As an index, Icarus 11 takes a select of a whole signed vector to be signed.
        return f"{{{bits}}}" if signal.signed and width == signal.width else bits

    def index(self, size: int) -> str:
        """Mostly less than `size`, and sometimes negative."""
        if self.counters and self.rng.random() < 0.6:
            return self.rng.choice(self.counters)
        bits = self.narrow(max(1, (size - 1).bit_length()))
        return self.rng.choice((bits, bits, bits, f"$signed({bits})", f"({bits} + 1)"))

    def reference(self, signal: Signal) -> str:
        """All or part of a signal, to read or to write."""
        name = signal.name
        if signal.words:
            name += f"[{self.rng.choice((self.index(signal.words), str(self.rng.randrange(signal.words))))}]"
        width = self.rng.randint(1, signal.width)
        low = signal.base + self.rng.randrange(signal.width - width + 1)
        draw = self.rng.random()
        if draw < 0.6:
            return name
        # Icarus 11 crashes on a write that runs over the end of an array's word.
        if draw < 0.8 or signal.words:
            return f"{name}[{low + width - 1}:{low}]"
        if draw < 0.9:
            return f"{name}[{self.index(signal.width)}]"
        width = self.rng.choice((width, min(width, 4)))
        return f"{name}[{self.index(signal.width)} {self.rng.choice('+-')}: {width}]"

    def leaf(self) -> str:
        draw = self.rng.random()
        if draw < 0.1 and self.counters:
            return self.rng.choice(self.counters)
        return self.constant() if draw < 0.2 else self.reference(self.rng.choice(self.signals))

    def condition(self) -> str:
        bit = self.narrow(1)
        return self.rng.choice((bit, bit, f"!{bit}", f"{bit} && {self.narrow(1)}", f"{self.narrow(2)} == 1",
                                self.value(1)))

    def value(self, depth: int) -> str:
        draw = self.rng.random()
        if depth == 0 or draw < 0.15:
            return self.leaf()
        a, b = self.value(depth - 1), self.value(depth - 1)
        if draw < 0.55:
            return f"({a} {self.rng.choice(BINARY)} {b})"
        if draw < 0.65:
            return f"({self.rng.choice(UNARY)}{a})"
        if draw < 0.73:
            return f"({a} {self.rng.choice(SHIFTS)} {self.narrow(self.rng.randint(1, 8))})"
        if draw < 0.83:
            return f"({self.condition()} ? {a} : {b})"
        if draw < 0.90:
            return self.rng.choice((f"{{{a}, {b}}}", f"{{{self.rng.randint(1, 3)}{{{a}}}}}"))
        if draw < 0.95 or not self.functions:
            return self.rng.choice((f"$signed({a})", f"$unsigned({a})", self.division(), self.power()))
        return f"{self.rng.choice(self.functions)}({a}, {b})"

    def power(self) -> str:
        return self.rng.choice((f"{{{self.narrow(8)} ** {self.rng.randint(1, 5)}}}",
                                f"{{8'd2 ** {self.narrow(4)}}}"))

    def division(self) -> str:
        """In braces, since the width of its context would make a circuit too large to test quickly."""
        cast = self.rng.choice(("$signed", "$unsigned"))
        return f"{{{cast}({self.narrow(9)}) {self.rng.choice('/%')} {cast}({self.narrow(4)})}}"
