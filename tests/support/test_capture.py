import contextlib
import io
import sys
import threading

from incentive_bandits.support.capture import captured


def capturing_thread(word):
    """Start a thread that is capturing. Return a function that ends it and gives its text."""
    started, may_end, texts = threading.Event(), threading.Event(), []

    def work():
        with captured() as printed:
            started.set()
            may_end.wait()
            print(word)
        texts.append(printed.getvalue())

    thread = threading.Thread(target=work, daemon=True)
    thread.start()
    started.wait()

    def end():
        may_end.set()
        thread.join()
        return texts[0]

    return end


def test_other_threads_print_as_usual(capsys):
    end = capturing_thread("theirs")
    print("ours")
    assert (end(), capsys.readouterr().out) == ("theirs\n", "ours\n")


def test_captures_may_end_in_the_order_that_they_began():
    before = sys.stdout
    first, second = capturing_thread("first"), capturing_thread("second")
    assert (first(), second()) == ("first\n", "second\n")
    assert sys.stdout is before


def test_a_capture_may_outlast_the_callers_own_redirection():
    before = sys.stdout
    with contextlib.redirect_stdout(io.StringIO()):
        end = capturing_thread("late")
    end()
    assert sys.stdout is before


def test_without_a_standard_output():
    with contextlib.redirect_stdout(None):
        end = capturing_thread("theirs")
        print("ours")
        assert (end(), sys.stdout) == ("theirs\n", None)
