import pytest

from qmc.ui.turns import Account, Turns


class Stopped(Exception):
    pass


def stop():
    raise Stopped


def test_a_long_run_waits_for_newer_ones_and_is_not_charged_for_it():
    now = [0]
    turns = Turns(places=2, clock=lambda: now[0])
    long, short, shorter = Account(), Account(), Account()

    def wait_a_while():
        now[0] += 100
        stop()

    with turns.computing(long):
        now[0] = 5
        with turns.computing(short):
            turns.wait_for_turn(long, stop)  # There is room for two.
            with turns.computing(shorter):
                turns.wait_for_turn(short, stop)
                with pytest.raises(Stopped):
                    turns.wait_for_turn(long, wait_a_while)
        turns.wait_for_turn(long, stop)
    assert long.seconds == 5


def test_a_run_that_is_stopped_gives_up_its_place():
    turns = Turns(places=1)
    with pytest.raises(Stopped), turns.computing(Account()):
        stop()
    with turns.computing(long := Account(seconds=60)):
        turns.wait_for_turn(long, stop)
    assert long.seconds >= 60


def test_a_run_is_charged_while_it_reports_nothing():
    now = [0]
    turns = Turns(places=1, clock=lambda: now[0])
    with turns.computing(Account()):
        now[0] = 5
        with turns.computing(short := Account()):
            now[0] = 6
            turns.wait_for_turn(short, stop)
    assert short.seconds == 1
