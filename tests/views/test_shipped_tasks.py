from urllib.parse import parse_qsl, urlencode

import pytest

from qmc.views.course.lessons.format import GALLERY, shipped
from qmc.views.course.lessons.places import places
from qmc.views.marking import missing
from tests.views.showing import show

TASKS = [
    place for key, each in shipped().items() for place in places(key, each)[len(each.scenes) :]
]
# For each task, the controls to move: answers that pass, and after "!" ones that must not.
ANSWERS = {
    "Pay for a digit": "n=32768 !n=16384 !n=65536 !sampler=sobol",
    "Four digits, cheaply": "sampler=sobol sampler=lattice-sequence&baker=on !sampler=halton "
    "!integrand=formula&formula=1",
    "Lighten the work on a wing": "sampler=sobol !sampler=halton",
    "A crowded box": "box-x=0.69&box-y=0.82 box-x=0.69&box-y=0.69 !n=2",
    "A starved box": "sampler=grid&n=36&box-x=0.74&box-y=0.74 !n=1",
    "As even as you can": "sampler=fibonacci&n=144 sampler=hammersley !n=1000",
    "Catch a net out": "columns=32&rows=2 !columns=64&rows=64",
    "A poor pair": "x=3&y=5 x=2&y=8 !x=4&y=5",
    "Perfect in seven dimensions": "sampler=faure&n=49 !d=2 !n=2",
    "Spoil a lattice": "generator=72 generator=49 !generator=1",
    "Even to the eye": "generator=12 !generator=89",
    "The smallest good lattice": "n=89&generator=34 n=89&generator=55 !n=144&generator=89",
    "Six digits from a lattice": "baker=on !sampler=sobol",
    "Find a bad pair": "d=30 d=30&x=29&y=30 !d=20",
    "Fill the square": "n=1763 !n=1000 !x=1&y=2",
    "No bad pair at all": "sampler=korobov&n=1021 !d=2 !randomize=nested",
    "Spend a budget well": "n=512&replicates=4 !level=50",
    "Break the promise": "interval=percentile&replicates=2 !shown=10",
    "Mend the bootstrap": "n=16&replicates=32 !interval=t",
    "Ten inputs, one at a time": f"beta={','.join(['0.1'] * 10)} !beta=1",
    "Four inputs, all at once": "beta=3,3,3,3 !beta=1,1,1,1,1,1,1,1",
    "A price to three cents": "path=pca !d=1",
    "Fifty dimensions": "integrand=f2 !d=2",
    "One point too many": "round=1025 !round=2048",
    "Survive a leap": "leap=101 !leap=1 !leap=127",
    "Use the points as they come?": "randomize=nested !sampler=lattice-sequence&baker=on",
}
each_task = pytest.mark.parametrize("place", TASKS, ids=lambda place: place.scene.title)


def tried(place, moves):
    link = urlencode(place.link | dict(parse_qsl(moves)))
    return missing(place.scene, show(f"{place.scene.page}?{link}"))


def test_each_lesson_ends_with_three_or_four_tasks():
    course = shipped().keys() - {"start", "lecture", GALLERY}
    assert {len(shipped()[key].tasks) for key in course} == {3, 4}


@each_task
def test_a_task_opens_unsolved_and_tells_right_answers_from_wrong(place):
    shown = show(f"{place.scene.page}?{urlencode(place.marks)}")
    assert shown.notices == []
    lacks = missing(place.scene, shown)
    assert lacks
    assert all("must be" in each for each in lacks)
    for answer in ANSWERS[place.scene.title].split():
        assert bool(tried(place, answer.lstrip("!"))) == answer.startswith("!"), answer


@pytest.mark.in_full
@each_task
def test_the_first_answer_passes_at_ten_seeds(place):
    answer = ANSWERS[place.scene.title].split()[0]
    for seed in range(101, 111):
        assert tried(place, f"{answer}&seed={seed}") == [], seed
