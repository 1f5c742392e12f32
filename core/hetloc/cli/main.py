"""The ``hetloc`` command, and the one place where errors become exit statuses."""

import os
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout, suppress
from typing import Any

import click

from hetloc.cli import output
from hetloc.cli.audit import audit
from hetloc.cli.compare import compare
from hetloc.cli.design import design, verify
from hetloc.cli.plugins import new_plugin, plugins, reproduce
from hetloc.cli.process import INTERRUPTED, CtrlC, discard_output, reserved_stdout
from hetloc.cli.prove import prove
from hetloc.cli.run import run
from hetloc.errors import HetlocError, PluginError
from hetloc.text import on_command_line, printable

_FAILED = 2
_PIPE_CLOSED = 141


def _complain(text: str) -> None:
    with suppress(OSError):
        print(text, file=sys.stderr)


def _status_for(error: BaseException) -> int:
    """Say what went wrong. The status is never 1, which stands for a violation alone."""
    if isinstance(error, KeyboardInterrupt):
        _complain("interrupted; if it had --checkpoint, run it again to resume")
        return INTERRUPTED
    if isinstance(error, BrokenPipeError) or isinstance(error.__context__, BrokenPipeError):
        return _PIPE_CLOSED
    if os.environ.get("HETLOC_TRACEBACK"):
        import traceback

        _complain("".join(traceback.format_exception(error)).rstrip())
    is_explained = isinstance(error, HetlocError | MemoryError | OSError)
    if isinstance(error, OSError):
        cause = f"cannot use {error.filename or 'the output'}: {error.strerror or error}"
    elif isinstance(error, SystemExit):
        cause = "a plugin called sys.exit"
    elif is_explained:
        cause = str(error) or "out of memory"
    else:
        cause = f"unexpected {type(error).__name__}: {error}"
    _complain(f"error: {printable(cause)}")
    has_a_place = not is_explained or (isinstance(error, PluginError) and error.__cause__)
    if has_a_place and not os.environ.get("HETLOC_TRACEBACK"):
        _complain("HETLOC_TRACEBACK=1 shows where.")
    return _FAILED


@contextmanager
def _as_exit_status() -> Iterator[None]:
    ctrl_c = CtrlC()
    try:
        with ctrl_c:
            yield
    except (click.exceptions.Exit, click.UsageError):
        raise
    except BaseException as error:
        # A library may have turned Ctrl-C into an error of its own.
        status = _status_for(KeyboardInterrupt() if ctrl_c.was_pressed else error)
        discard_output()
        raise click.exceptions.Exit(status) from None
    if ctrl_c.was_pressed:
        raise click.exceptions.Exit(INTERRUPTED)


class _Commands(click.Group):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with _as_exit_status():  # --help and --version print here
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        spelling = on_command_line.set(True)
        try:
            with _as_exit_status(), warnings.catch_warnings():
                warnings.showwarning = lambda message, *_, **__: output.warn(message)
                return super().invoke(ctx)
        finally:
            on_command_line.reset(spelling)

    def add_command(self, cmd: click.Command, name: str | None = None) -> None:
        # A plugin's prints go to standard error, and --help, which comes earlier, does not.
        callback = cmd.callback
        assert callback is not None

        def quietly(**arguments: Any) -> Any:
            with reserved_stdout() as stream, redirect_stdout(sys.stderr):
                click.get_current_context().find_root().obj = stream
                return callback(**arguments)

        cmd.callback = quietly
        super().add_command(cmd, name)


@click.group("hetloc", cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="hetloc")
def main() -> None:
    """Run, audit, prove and design mechanisms for facility location without money.

    \b
    hetloc run 12B21                  where each mechanism puts the facilities
    hetloc audit rand-avg --nodes 5   can anyone gain by lying?
    hetloc prove rules.py             on every line, whatever its length?
    hetloc design xxx --objective max-cost --explain
    """


for _command in (run, audit, prove, design, verify, compare, reproduce, plugins, new_plugin):
    main.add_command(_command)
