"""Markdown tables and an SVG bar chart."""

import html
import math
from collections.abc import Mapping, Sequence

WIDTH, LEFT, RIGHT, ROW = 720, 130, 60, 20


def table(title: str, header: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    """The first column is text, and the others are numbers."""
    widths = [max(3, *map(len, column)) for column in zip(header, *rows)]

    def line(cells: Sequence[str]) -> str:
        numbers = [cell.rjust(width) for cell, width in zip(cells[1:], widths[1:])]
        return "| " + " | ".join([cells[0].ljust(widths[0]), *numbers]) + " |\n"

    rule = ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])]
    return f"### {title}\n\n" + "".join(map(line, [header, rule, *rows]))


def text(x: float, y: float, content: str, style: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y}" {style}>{html.escape(content)}</text>'


def chart(panels: Mapping[str, Mapping[str, float]]) -> str:
    """Speed-ups on a logarithmic scale: a bar grows from 1, to the right if hornc is faster."""
    values = [1.0, 2.0, *(value for panel in panels.values() for value in panel.values())]
    low, high = math.floor(math.log2(min(values))), math.ceil(math.log2(max(values)))

    def place(value: float) -> float:
        return LEFT + (math.log2(value) - low) / (high - low) * (WIDTH - LEFT - RIGHT)

    shapes = []
    y = 0
    for title, panel in panels.items():
        shapes.append(text(10, y + 28, title, 'font-weight="bold" font-size="14"'))
        y += 40
        bottom = y + ROW * len(panel)
        for tick in (2.0**power for power in range(low, high + 1)):
            colour = "#555" if tick == 1 else "#ddd"
            shapes.append(f'<path d="M{place(tick):.1f} {y}V{bottom}" stroke="{colour}"/>')
            shapes.append(text(place(tick), bottom + 14, f"{tick:g}×", 'text-anchor="middle"'))
        for name, value in sorted(panel.items(), key=lambda item: -item[1]):
            left, right = sorted((place(1), place(value)))
            colour = "#2a6fb0" if value >= 1 else "#c0503c"
            shapes += [
                text(LEFT - 8, y + 14, name, 'text-anchor="end"'),
                f'<path d="M{left:.1f} {y + 3}H{right:.1f}v{ROW - 6}H{left:.1f}z" fill="{colour}"/>',
                text(right + 5, y + 14, f"{value:.1f}"),
            ]
            y += ROW
        y += 24
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{y}"'
        ' font-family="sans-serif" font-size="12" fill="#222">\n'
        '<rect width="100%" height="100%" fill="white"/>\n' + "\n".join(shapes) + "\n</svg>\n"
    )
