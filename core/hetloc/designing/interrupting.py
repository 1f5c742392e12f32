"""Lets Ctrl-C stop HiGHS in this process, where Python would see it only after the solve."""

import signal
import threading

import highspy


def run_interruptibly(highs: highspy.Highs) -> None:
    handler = signal.getsignal(signal.SIGINT)
    if threading.current_thread() is not threading.main_thread() or not callable(handler):
        highs.run()
        return
    pressed: list[int] = []

    def poll(event: highspy.highs.HighsCallbackEvent) -> None:
        if pressed:
            event.interrupt()

    # No exception may pass through HiGHS, so the signal is noted, and sent again afterwards.
    hooks = highs.cbSimplexInterrupt, highs.cbIpmInterrupt
    signal.signal(signal.SIGINT, lambda number, _: pressed.append(number))
    try:
        for hook in hooks:
            hook.subscribe(poll)
        highs.run()
    finally:
        signal.signal(signal.SIGINT, handler)
        for hook in hooks:
            hook.unsubscribe(poll)
    if pressed:
        signal.raise_signal(signal.SIGINT)
