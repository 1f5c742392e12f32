"""Starts the command, so that Ctrl-C is quiet even while it is being imported."""

import sys


def start() -> None:
    try:
        from hetloc.cli.main import main

        main(prog_name="hetloc")
    except KeyboardInterrupt:
        sys.exit(130)


if __name__ == "__main__":
    start()
