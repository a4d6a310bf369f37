"""The visitor's open sets of points: their entries in menus, and adding and removing one."""

from qmc.core.errors import quote
from qmc.files.source import MOST_BYTES
from qmc.views.kit.ask import Ask
from qmc.views.kit.refusals import Button
from qmc.views.kit.set_names import YOUR_FILE, set_names
from qmc.views.kit.settings import Memory, Settings
from qmc.views.kit.upload import MOST_SETS, SET_KEYS, Upload, sets_named

_SLOTS = ("", "2", "3")
_REMOVE, _PASTED = "remove-file", "pasted.txt"
_KINDS = "CSV, TSV or other text, .xlsx or .npy; or a generator file."
_FIRST_SETS_KEYS = (
    *("header", "index-column", "decimal", "turn"),
    *("rescale", "low", "high", "normal-mean", "normal-sd"),
)
"""Those that say how it is read, less `inputs`, which it shares with the visitor's formula."""


def prefix_of(key: str) -> str:
    """What the keys that say how this set is read begin with, as in "file2-rescale"."""
    return "" if key == SET_KEYS[0] else f"{key}-"


def menu(settings: Settings, slot: str = "") -> dict[str, str]:
    """Labels by key: each open set, and then one entry that asks for a file."""
    sets = settings.memory.sets
    options = {key: f"Yours · {name}" for key, name in set_names(sets).items()}
    awaited = [key for key in _chosen(settings, slot) if key not in sets]
    if vacancy := awaited[0] if awaited else free_key(settings):
        options[vacancy] = "Another file…" if sets else YOUR_FILE
    return options


def free_key(settings: Settings) -> str | None:
    """The key for one more set. One that has stood for another set is the last to be used."""
    memory = settings.memory
    if not memory.sets:
        return SET_KEYS[0]
    spoken_for = memory.closed_sets.union(*(_chosen(settings, slot) for slot in _SLOTS))
    free = [key for key in SET_KEYS if key not in memory.sets]
    return min(free, key=spoken_for.__contains__, default=None)


def _chosen(settings: Settings, slot: str) -> list[str]:
    """The key of the set that is chosen as this sampler, if one is."""
    return sets_named({"sampler": settings.peek(f"sampler{slot}") or ""})


def uploader(ask: Ask, key: str = SET_KEYS[0], slot: str = "", suffix: str = "") -> None:
    """Where a file is chosen for this key, or beside the set that has it.

    `suffix` keeps the widgets apart from those of other sets on the page.
    """
    settings, shown = ask.settings, ask.settings.memory.sets.get(key)
    is_pasted = shown is not None and shown.name == _PASTED and not shown.is_given

    def take_file(name: str, data: bytes) -> None:
        # Whoever asks for a further file means one, even if its name is taken.
        namesakes = [
            each
            for each, upload in settings.memory.sets.items()
            if shown and upload.name == name and not upload.is_given
        ]
        place = key if not shown or key in namesakes else next(iter(namesakes), None)
        if _keep(settings, place, Upload(name, data), slot) and namesakes:
            settings.notify(
                f"{quote(name)} replaces the file of that name, and is read afresh. To have both "
                "open, choose Another file in a Sampler menu."
            )

    def take_text(text: str) -> None:
        place = key if is_pasted or not shown else None
        _keep(settings, place, Upload(_PASTED, text.encode(errors="replace")), slot)

    text = shown.data.decode(errors="replace") if shown and is_pasted else ""
    label = "Another file, or this one corrected" if shown else YOUR_FILE
    ask.file(f"upload{suffix}", label, _KINDS, take_file)
    ask.pasted(f"pasted{suffix}", "Or paste points", "One point a line.", take_text, text)


def _keep(settings: Settings, key: str | None, upload: Upload, slot: str) -> bool:
    """Open a set under this key or else a free one, and choose it. False if there is no room."""
    memory, key = settings.memory, key or free_key(settings)
    others = [held for each, held in memory.sets.items() if each != key and not held.is_given]
    if key is None:
        limit = f"At most {MOST_SETS} sets can be open at once"
    elif sum(len(each.data) for each in [*others, upload]) > MOST_BYTES:
        limit = f"Your open files are limited to {MOST_BYTES >> 20} MB in all"
    else:
        if key in memory.sets:  # A new set keeps what a link said of it.
            _forget_reading(memory, key)
        memory.put_set(key, upload)
        memory.choose({f"sampler{slot}": key})
        return True
    settings.notify(f"{limit}, so {quote(upload.name)} was not opened. Remove one first.")
    return False


def remove_button(ask: Ask, key: str, suffix: str) -> None:
    ask.button(f"{_REMOVE}{suffix}", Button("Remove", {_REMOVE: key}))


def was_removed(memory: Memory) -> bool:
    """Whether Remove was pressed, in which case the set is closed. A link cannot press it."""
    if (key := memory.choices.pop(("", _REMOVE), None)) is None:
        return False
    memory.put_set(key, None)
    memory.closed_sets.add(key)
    _forget_reading(memory, key)
    for slot in _SLOTS:
        if memory.choices.get(("", f"sampler{slot}")) == key:
            # The first sampler moves on to another set, or asks for one. A rival is as it began.
            memory.choose({f"sampler{slot}": None if slot else next(iter(memory.sets), key)})
    return True


def _forget_reading(memory: Memory, key: str) -> None:
    keys = [*_FIRST_SETS_KEYS, "inputs"] if prefix_of(key) else _FIRST_SETS_KEYS
    memory.choose(dict.fromkeys(prefix_of(key) + each for each in keys))
