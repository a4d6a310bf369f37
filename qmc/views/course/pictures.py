"""The small pictures of views, which scripts/make_pictures.py renders."""

from pathlib import Path
from urllib.parse import urlencode

from qmc.views.course.lessons.format import GALLERY, shipped
from qmc.views.course.lessons.places import Place

FOLDER = Path(__file__).with_name("pictures")
ADDRESS = "qmc-assets/pictures"


def name_of(place: Place) -> str:
    """A gallery has a picture of each scene, and a lesson one of its first."""
    return f"{place.key}-{place.number}" if place.key == GALLERY else place.key


def pictured() -> dict[str, str]:
    """The link that each picture shows, by its name."""
    links = {}
    for key, lesson in shipped().items():
        for number, scene in enumerate(lesson.scenes if key == GALLERY else lesson.scenes[:1], 1):
            links[name_of(Place(key, lesson, number))] = f"{scene.page}?{urlencode(scene.settings)}"
    return links


def picture(name: str) -> str:
    """The picture as Markdown. It has no alt text, as the link around it has the words."""
    return f"![]({ADDRESS}/{name}.webp)"
