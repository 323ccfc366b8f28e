"""A row of the benchmark: what it runs, and the Markdown table that it makes of the measurements."""
import math
import statistics
from dataclasses import dataclass
from typing import Callable, Mapping, Sequence

from .contenders import Contender
from .measure import Measurement, Plan
from .workloads import Workload

# The measurements of one workload, by contender.
Group = Mapping[str, Measurement]
# Raises `Missing` for what was not measured.
Value = Callable[[Group], float]


class Missing(Exception):
    """The message stands in the cell."""


@dataclass(frozen=True)
class Column:
    header: str
    value: Value
    unit: str = ""
    # A headline ratio, which the plot shows, and the least geometric mean that is wanted of it.
    target: float | None = None


@dataclass(frozen=True)
class Row:
    name: str
    title: str
    workloads: Sequence[Workload]
    contenders: Sequence[Contender]
    columns: Sequence[Column]
    plan: Plan = Plan()


def measured(group: Group, contender: str) -> Measurement:
    if contender not in group:
        raise Missing("-")
    if failure := group[contender].failure:
        raise Missing(failure if group[contender].ran_out_of_time() else "failed")
    return group[contender]


def known(value: float | None) -> float:
    if value is None:
        raise Missing("-")
    return value


def cycle_microseconds(contender: str) -> Value:
    def value(group: Group) -> float:
        result = measured(group, contender)
        return 1e6 * known(result.steady_seconds) / max(known(result.cycles) - 1, 1)

    return value


def figure(contender: str, pick: Callable[[Measurement], float | None]) -> Value:
    return lambda group: known(pick(measured(group, contender)))


def stat(contender: str, key: str) -> Value:
    return figure(contender, lambda result: result.stats.get(key))


def quotient(above: Value, below: Value) -> Value:
    return lambda group: above(group) / known(below(group) or None)


def speedup(contender: str, baseline: str) -> Value:
    return quotient(cycle_microseconds(baseline), cycle_microseconds(contender))


def saving(contender: str, baseline: str) -> Value:
    """In percent of the baseline's time."""
    return lambda group: 100 * (1 - 1 / speedup(contender, baseline)(group))


def format_number(value: float) -> str:
    """Three significant digits, or all of the whole part."""
    if isinstance(value, int) or value == 0:
        return f"{value:,.0f}"
    return f"{value:,.{min(max(2 - math.floor(math.log10(abs(value))), 0), 3)}f}"


def _cell(column: Column, group: Group) -> str:
    try:
        value = column.value(group)
    except Missing as missing:
        return str(missing)
    return (f"{round(value):d}" if column.unit == "%" else format_number(value)) + column.unit


def values_of(column: Column, groups: Mapping[str, Group]) -> dict[str, float]:
    values = {}
    for name, group in groups.items():
        try:
            values[name] = column.value(group)
        except Missing:
            continue
    return values


def _mean_cell(column: Column, groups: Mapping[str, Group]) -> str:
    values = values_of(column, groups)
    # A mean that left out a failure would flatter.
    if column.unit != "x" or len(values) != len(groups):
        return ""
    return f"**{format_number(statistics.geometric_mean(values.values()))}x**"


def markdown(row: Row, groups: Mapping[str, Group]) -> str:
    lines = [["design", *(column.header for column in row.columns)], ["---", *["---:"] * len(row.columns)]]
    lines += [[name, *(_cell(column, group) for column in row.columns)] for name, group in groups.items()]
    if len(groups) > 1 and any(column.target for column in row.columns):
        lines.append(["geometric mean", *(_mean_cell(column, groups) for column in row.columns)])
    return "".join("| " + " | ".join(cell.replace("|", "\\|") for cell in line) + " |\n" for line in lines)
