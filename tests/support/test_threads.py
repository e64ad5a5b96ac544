"""Tasks in background threads: their order, their errors, and stopping them."""

import threading
from concurrent.futures import CancelledError
from functools import partial
from itertools import count

import pytest

from incentive_bandits.support.threads import in_order

PATIENCE = 60  # Seconds. Tells waiting for ever from not waiting.


def test_results_keep_their_order_when_a_later_task_ends_first():
    second_done, reported = threading.Event(), []

    def first(progress):
        progress(1)
        return second_done.wait(PATIENCE)

    def second(progress):
        progress(2)
        second_done.set()
        return "second"

    assert list(in_order([first, second], 2, reported.append)) == [True, "second"]
    assert sorted(reported) == [1, 2]


@pytest.mark.parametrize("threads", [0, 2])
def test_even_an_exit_in_a_task_reaches_the_caller(threads):
    def leave(progress):
        raise SystemExit(3)

    with pytest.raises(SystemExit):
        list(in_order([leave], threads, print))


def test_only_a_few_tasks_are_taken_ahead():
    taken = count()
    tasks = (partial(lambda number, progress: number, next(taken)) for _ in range(1000))
    results = in_order(tasks, 2, print)
    assert next(results) == 0
    results.close()
    assert next(taken) <= 10


def test_closing_stops_the_running_task_skips_the_rest_and_ends_the_thread():
    running, closed, events = threading.Event(), threading.Event(), []

    def slow(progress):
        running.set()
        closed.wait(PATIENCE)
        try:
            progress(1)
        except CancelledError:
            events.append("stopped")

    tasks = [lambda _: threading.current_thread(), slow, lambda _: events.append("started")]
    results = in_order(tasks, 1, events.append)
    worker = next(results)
    running.wait(PATIENCE)
    results.close()
    closed.set()
    worker.join(PATIENCE)
    assert events == ["stopped"]
    assert worker.daemon and not worker.is_alive()


def test_idle_threads_end_with_the_last_result():
    for worker in list(in_order([lambda _: threading.current_thread()] * 5, 2, print)):
        worker.join(PATIENCE)
        assert not worker.is_alive()
