"""Text files that people save."""
import codecs
from pathlib import Path


def read_saved_text(path: Path, errors: str = "strict") -> str:
    """UTF-8, or what a byte-order mark says, with any line ends."""
    with path.open("rb") as file:
        is_wide = file.read(2) in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
    return path.read_text(encoding="utf-16" if is_wide else "utf-8-sig", errors=errors)
