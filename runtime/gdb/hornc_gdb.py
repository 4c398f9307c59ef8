"""Lets gdb print the terms of a program that hornc has compiled.

It only reads memory, so it disturbs no program and works on a core file too. The layout of terms is
that of hornc/detail/term.hpp, and that of atoms is in runtime/core/atoms.hpp.
"""

import re
import struct
from collections.abc import Iterator
from typing import Any

import gdb  # type: ignore[import]


class HorncAtoms:
    """The atom tables of all machines. An atom is a hash, so any that has it knows its text."""

    TABLE_COUNT = 64
    TEXT_OFFSET = 32

    @staticmethod
    def tables() -> Iterator[int]:
        start = int(gdb.parse_and_eval("(unsigned long) &hornc_atom_tables"))
        return filter(None, HorncTerm.words(start, HorncAtoms.TABLE_COUNT))

    @staticmethod
    def text_of(atom: int) -> str | None:
        for table in HorncAtoms.tables():
            begin, end = HorncTerm.words(table, 2)
            count = (end - begin) // 8
            for probe in range(count):
                (entry,) = HorncTerm.words(begin + 8 * (((atom >> 17) + probe) % count), 1)
                if entry == 0:
                    break
                found, size = HorncTerm.words(entry, 2)
                if found == atom:
                    return HorncTerm.text(entry + HorncAtoms.TEXT_OFFSET, size)
        return None


class HorncTerm:
    """Writes a term as writeq/1 would with no operators, up to gdb's `print elements`."""

    REFERENCE, INTEGER, BOX, STRUCTURE, ATTRIBUTED, FLOAT, ATOM, LIST = range(8)
    WORD = (1 << 64) - 1
    LARGE_ARITY = 1023
    FLOAT_OFFSET = 11 << 58
    # A variable that has not been set yet may hold anything.
    DEEPEST = 100
    LONGEST_CHAIN = 100_000
    LONGEST_TEXT = 10_000
    MOST_LIMBS = 200

    def __init__(self, word: int) -> None:
        self.word = word
        self.budget = 0
        self.open: set[int] = set()

    @staticmethod
    def words(address: int, count: int) -> tuple[int, ...]:
        return struct.unpack(f"{count}Q", gdb.selected_inferior().read_memory(address, 8 * count))

    @staticmethod
    def text(address: int, size: int) -> str:
        shown = min(size, HorncTerm.LONGEST_TEXT)
        data = bytes(gdb.selected_inferior().read_memory(address, shown)) if shown else b""
        return data.decode(errors="replace") + ("..." if shown < size else "")

    @staticmethod
    def signed(word: int) -> int:
        return word - (word >> 63 << 64)

    @staticmethod
    def quoted(text: str, quote: str) -> str:
        escapes = {quote: "\\" + quote, "\\": "\\\\", "\n": "\\n", "\t": "\\t"}
        shown = (escapes.get(c, c if c.isprintable() else f"\\x{ord(c):X}\\") for c in text)
        return quote + "".join(shown) + quote

    @staticmethod
    def atom(word: int) -> str:
        text = HorncAtoms.text_of(word)
        if text is None:
            return f"<atom {word:#x}>"
        is_name = re.fullmatch(r"[^\W\d_]\w*", text) and not text[0].isupper()
        is_symbol = re.fullmatch(r"[-+*/\\^<>=~:.?@#$&]+|\[\]|\{\}|!|;", text) and text != "."
        return text if is_name or is_symbol else HorncTerm.quoted(text, "'")

    @staticmethod
    def floating(bits: int) -> str:
        text = repr(struct.unpack("d", struct.pack("Q", bits & HorncTerm.WORD))[0])
        return re.sub(r"^(-?\d+)e", r"\1.0e", text)

    def to_string(self) -> str:
        self.budget = gdb.parameter("print elements") or 1_000_000
        try:
            return "<none>" if self.word == 0 else self.write(self.word, 0)
        except (gdb.error, OverflowError, ValueError):
            return f"<no term: {self.word:#x}>"

    def dereferenced(self, word: int) -> int:
        for _ in range(self.LONGEST_CHAIN):
            if word & 3 != 0 or (content := self.words(word & ~7, 1)[0]) == word:
                return word
            word = content
        raise ValueError

    def write(self, word: int, depth: int) -> str:
        self.budget -= 1
        word = self.dereferenced(word)
        tag, address = word & 7, word & ~7
        if tag in (self.REFERENCE, self.ATTRIBUTED):
            return f"_{address:x}"
        if tag == self.INTEGER:
            return str(self.signed(word) >> 3)
        if tag == self.FLOAT:
            return self.floating((word >> 5 | word << 59) - self.FLOAT_OFFSET)
        if tag == self.ATOM:
            return self.atom(word)
        if tag == self.BOX:
            return self.box(address)
        if word in self.open:
            return "<cycle>"
        if depth > self.DEEPEST:
            return "..."
        return self.cells(word, depth) if tag == self.LIST else self.structure(word, depth)

    def structure(self, word: int, depth: int) -> str:
        address = word & ~7
        (functor,) = self.words(address, 1)
        arity = functor >> 3 & self.LARGE_ARITY
        if arity == self.LARGE_ARITY:
            arity = self.words(address - 8, 1)[0] >> 3
        if functor & 7 != self.ATOM:
            raise ValueError
        self.open.add(word)
        parts = []
        for index in range(1, arity + 1):
            if self.budget <= 0:
                parts.append("...")
                break
            parts.append(self.write(self.words(address + 8 * index, 1)[0], depth + 1))
        self.open.remove(word)
        return f"{self.atom(functor & ~(self.LARGE_ARITY << 3))}({','.join(parts)})"

    def cells(self, word: int, depth: int) -> str:
        parts: list[str] = []
        spine = set()
        while word & 7 == self.LIST and word not in self.open and (self.budget > 0 or not parts):
            spine.add(word)
            self.open.add(word)
            head, tail = self.words(word & ~7, 2)
            parts.append(self.write(head, depth + 1))
            word = self.dereferenced(tail)
        is_cut = word & 7 == self.LIST and word not in self.open
        rest = "..." if is_cut else self.write(word, depth + 1)
        self.open -= spine
        return "[" + ",".join(parts) + ("]" if rest == "[]" else f"|{rest}]")

    def magnitude(self, address: int, count: int) -> str:
        if count > self.MOST_LIMBS:
            return f"<an integer of {count} words>"
        limbs = self.words(address, count)
        return str(sum(limb << 64 * index for index, limb in enumerate(limbs)))

    def box(self, address: int) -> str:
        header, first = self.words(address, 2)
        kind, size = header >> 3 & 31, header >> 8
        if header & 7 != self.ATOM or kind > 4 or size == 0:
            raise ValueError
        if kind == 0:
            return self.floating(first)
        if kind <= 2:
            return "-" * (kind - 1) + self.magnitude(address + 8, size)
        if kind == 4:
            return self.quoted(self.text(address + 16, first), '"')
        count = abs(self.signed(first))
        if count + 1 >= size:
            raise ValueError
        numerator = self.magnitude(address + 16, count)
        denominator = self.magnitude(address + 16 + 8 * count, size - 1 - count)
        return f"{'-' * (first >> 63)}{numerator}r{denominator}"


class HorncFunctor(HorncTerm):
    def to_string(self) -> str:
        try:
            name = self.atom(self.word & ~(self.LARGE_ARITY << 3))
        except gdb.error:
            return f"<no functor: {self.word:#x}>"
        return f"{name}/{self.word >> 3 & self.LARGE_ARITY}"


def hornc_printer(value: Any) -> HorncTerm | None:
    kind = value.type.strip_typedefs()
    if kind.code == gdb.TYPE_CODE_REF:
        kind = kind.target().strip_typedefs()
    printers = {"hornc::detail::Term": HorncTerm, "hornc::detail::Functor": HorncFunctor}
    if kind.tag not in printers or value.is_optimized_out:
        return None
    if value.type.strip_typedefs().code == gdb.TYPE_CODE_REF:
        value = value.referenced_value()
    return printers[kind.tag](int(value) & HorncTerm.WORD)


(gdb.current_objfile() or gdb).pretty_printers.append(hornc_printer)
