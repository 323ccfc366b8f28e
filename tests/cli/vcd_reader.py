"""Reads a value change dump into the changes of each signal."""
import re
from dataclasses import dataclass, field
from pathlib import Path

Changes = list[tuple[int, str]]


@dataclass
class Dump:
    timescale: str = ""
    end: int = 0
    signals: dict[str, Changes] = field(default_factory=dict)  # By path, such as "tb.dut.q[3:0]".


def full_width(bits: str, width: int) -> str:
    return bits.rjust(width, "0" if bits[0] == "1" else bits[0])


def read_vcd(path: Path) -> Dump:
    """Keeps only the last value of each time step, and leaves out events."""
    header, body = path.read_text().split("$enddefinitions")
    dump, scopes = Dump(), []
    by_code: dict[str, tuple[int, Changes]] = {}
    for keyword, text in re.findall(r"\$(timescale|scope|upscope|var)\s(.*?)(?<!\S)\$end", header, re.DOTALL):
        words = text.split()
        if keyword == "timescale":
            dump.timescale = "".join(words)
        elif keyword == "scope":
            scopes.append(words[1])
        elif keyword == "upscope":
            scopes.pop()
        elif words[0] != "event":
            changes = by_code.setdefault(words[2], (int(words[1]), []))[1]
            dump.signals[".".join([*scopes, "".join(words[3:])])] = changes
    for line in body.splitlines()[1:]:
        if line.startswith("#"):
            dump.end = int(line[1:])
        elif line and line[0] in "01xzbr":
            value, code = line[1:].split() if line[0] in "br" else (line[0], line[1:])
            if code not in by_code:
                continue
            width, changes = by_code[code]
            value = str(float(value)) if line[0] == "r" else full_width(value, width)
            if changes and changes[-1][0] == dump.end:
                changes.pop()
            if not changes or changes[-1][1] != value:
                changes.append((dump.end, value))
    return dump
