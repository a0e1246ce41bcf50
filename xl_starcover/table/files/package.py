"""The zip round a workbook. Parts are found through relationships, and their names have no case (ECMA-376, part 2)."""

import io
import posixpath
import zipfile
from pathlib import Path
from urllib.parse import unquote
from xml.etree import ElementTree

from ...solver import StarCoverError
from .book import MOST_BYTES, encrypted

_ALWAYS_FINE_BYTES = 30_000_000
_MOST_PACKING = 400  # an .xlsx packs about 10 to 1, an .ods of a few different values 200, and mere filler 1,000


class Package:
    def __init__(self, path: Path) -> None:
        self.packed = path.read_bytes()
        self._zip = zipfile.ZipFile(io.BytesIO(self.packed))
        self.parts = {_key(part.filename): part for part in self._zip.infolist()}
        unpacked = sum(part.file_size for part in self.parts.values())
        if unpacked > min(MOST_BYTES, max(_ALWAYS_FINE_BYTES, _MOST_PACKING * len(self.packed))):
            raise StarCoverError(f"{path.name} would unpack to {unpacked / 1e6:,.0f} MB, far more than a table needs.")
        if b"encryption-data" in self.contents("META-INF/manifest.xml"):
            raise encrypted(path)

    def __contains__(self, part: str) -> bool:
        return _key(part) in self.parts

    def contents(self, part: str) -> bytes:
        """What the part holds, or nothing if there is no such part."""
        return self._zip.read(self.parts[_key(part)]) if part in self else b""

    def xml(self, part: str) -> ElementTree.Element:
        return ElementTree.fromstring(self.contents(part).lstrip(b" \r\n") or b"<nothing/>")

    def links(self, part: str, kind: str) -> dict[str, str]:
        """The parts of one kind that `part` links to, by the links' ids. The package itself is ""."""
        folder, name = posixpath.split(part)
        found = {}
        for link in self.xml(posixpath.join(folder, "_rels", f"{name}.rels")):
            if link.get("Type", "").lower().endswith(f"/{kind}"):
                target = posixpath.join(folder, link.get("Target", "").replace("\\", "/"))
                found[link.get("Id", "")] = _key(posixpath.normpath(target))
        return found

    def linked(self, part: str, kind: str, *usual_names: str) -> list[str]:
        """The parts of one kind that belong to `part`. Some programs write one and forget the link."""
        usual = [posixpath.join(posixpath.dirname(part), name) for name in usual_names]
        return [name for name in self.links(part, kind).values() or usual if name in self]


def _key(part: str) -> str:
    return unquote(part).replace("\\", "/").lstrip("/").lower()
