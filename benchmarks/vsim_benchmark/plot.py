"""An SVG plot of the headline ratios on a logarithmic scale."""
import math
from dataclasses import dataclass
from typing import Sequence
from xml.sax.saxutils import escape

from .tables import format_number

_LABELS_WIDTH, _BARS_WIDTH, _MARGIN, _LINE = 270, 460, 60, 18
_GAIN, _LOSS, _INK, _GRID = "#2b7bba", "#d1603d", "#222", "#ccc"


@dataclass(frozen=True)
class Series:
    title: str
    target: float
    ratios: dict[str, float]


def _text(x: float, y: float, text: str, style: str = "") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" {style}>{escape(text)}</text>'


def _line(x: float, top: float, bottom: float, style: str) -> str:
    return f'<line x1="{x:.1f}" x2="{x:.1f}" y1="{top:.0f}" y2="{bottom:.0f}" {style}/>'


def svg(all_series: Sequence[Series]) -> str:
    """Bars start at a ratio of 1; a dashed line marks the target of each series."""
    ratios = [
        1.0,
        10.0,
        *(ratio for series in all_series for ratio in (series.target, *series.ratios.values())),
    ]
    low, high = math.floor(math.log10(min(ratios))), math.ceil(math.log10(max(ratios)))

    def x_of(ratio: float) -> float:
        return _LABELS_WIDTH + _BARS_WIDTH * (math.log10(ratio) - low) / (high - low)

    shapes, y = [], _LINE
    for series in all_series:
        y += _LINE * 3 // 2
        shapes.append(_text(8, y, f"{series.title} (target {series.target:g}x)", 'font-weight="bold"'))
        top = y + 4
        for name, ratio in series.ratios.items():
            y += _LINE
            left, right = sorted((x_of(1), x_of(ratio)))
            shapes += [
                _text(_LABELS_WIDTH - 8, y, name, 'text-anchor="end"'),
                f'<rect x="{left:.1f}" y="{y - 11}" width="{right - left:.1f}" height="13" '
                f'fill="{_GAIN if ratio >= 1 else _LOSS}"/>',
                _text(_LABELS_WIDTH + _BARS_WIDTH + 8, y, f"{format_number(ratio)}x"),
            ]
        shapes.append(_line(x_of(series.target), top, y + 6, f'stroke="{_INK}" stroke-dasharray="3 2"'))
    grid = []
    for power in range(low, high + 1):
        grid += [
            _line(x_of(10.0**power), _LINE + 4, y + 8, f'stroke="{_GRID}"'),
            _text(x_of(10.0**power), _LINE, f"{10.0**power:g}x", 'text-anchor="middle"'),
        ]
    width, height = _LABELS_WIDTH + _BARS_WIDTH + _MARGIN, y + _LINE
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
            f'font-family="sans-serif" font-size="12" fill="{_INK}">',
            '<rect width="100%" height="100%" fill="white"/>',
            *grid,
            *shapes,
            "</svg>\n",
        ]
    )
