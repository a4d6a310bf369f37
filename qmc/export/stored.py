"""The pieces that the player loads when it wants them. Each is named by a hash of its contents.

A page on a disk may load scripts but not fetch files, so a piece is gzip in base64: a script of
its own on a site, and an element in a handout. `player/stored.js` reads both.
"""

import base64
import gzip
import hashlib
import json
from collections.abc import Callable, Mapping
from typing import Any

FOLDER = "data"
Pieces = Mapping[str, str]


class Store:
    def __init__(self) -> None:
        self._names: set[str] = set()
        self._new: dict[str, str] = {}

    def put(self, data: bytes) -> str:
        """The piece's name. Equal pieces are stored once."""
        name = hashlib.sha256(data).hexdigest()[:16]
        self.put_named(name, lambda: data)
        return name

    def put_text(self, text: str) -> str:
        return self.put(text.encode(errors="replace"))

    def put_json(self, value: Any) -> str:
        return self.put_text(json.dumps(value, ensure_ascii=False, separators=(",", ":")))

    def put_named(self, name: str, make: Callable[[], bytes]) -> None:
        if name not in self._names:
            self._new[name] = base64.b64encode(gzip.compress(make(), 6, mtime=0)).decode()
            self._names.add(name)

    def take_new(self) -> Pieces:
        """Those that were put since the last call."""
        new, self._new = self._new, {}
        return new


def as_files(pieces: Pieces) -> dict[str, bytes]:
    return {
        f"{FOLDER}/{name}.js": f'qmcStored("{name}","{text}")'.encode()
        for name, text in pieces.items()
    }


def as_elements(pieces: Pieces) -> str:
    return "\n".join(
        f'<script type="text/plain" id="stored-{name}">{text}</script>'
        for name, text in pieces.items()
    )
