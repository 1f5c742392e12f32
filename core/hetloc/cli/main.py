"""The ``hetloc`` command, and the one place where errors become exit statuses."""

import io
import os
import sys
import warnings
from contextlib import redirect_stdout
from typing import Any

import click

from hetloc.cli import output
from hetloc.cli.audit import audit
from hetloc.cli.compare import compare
from hetloc.cli.design import design, verify
from hetloc.cli.plugins import new_plugin, plugins, reproduce
from hetloc.cli.run import run
from hetloc.errors import HetlocError, PluginError
from hetloc.text import on_command_line, printable


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        ctx.obj = sys.stdout
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(errors="backslashreplace")
        spelling = on_command_line.set(True)
        try:
            with warnings.catch_warnings():
                warnings.showwarning = lambda message, *_, **__: output.warn(message)
                return super().invoke(ctx)
        except (HetlocError, MemoryError) as error:
            if os.environ.get("HETLOC_TRACEBACK"):
                raise
            print(f"error: {printable(error) or 'out of memory'}", file=sys.stderr)
            if isinstance(error, PluginError) and error.__cause__:
                print("HETLOC_TRACEBACK=1 shows where.", file=sys.stderr)
            ctx.exit(2)
        except KeyboardInterrupt:
            print("interrupted; if it had --checkpoint, run it again to resume", file=sys.stderr)
            ctx.exit(130)
        finally:
            on_command_line.reset(spelling)

    def add_command(self, cmd: click.Command, name: str | None = None) -> None:
        # A plugin's prints go to standard error, and --help, which comes earlier, does not.
        callback = cmd.callback
        assert callback is not None

        def quietly(**arguments: Any) -> Any:
            with redirect_stdout(sys.stderr):
                return callback(**arguments)

        cmd.callback = quietly
        super().add_command(cmd, name)


@click.group("hetloc", cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="hetloc")
def main() -> None:
    """Run, audit and design mechanisms for facility location without money.

    \b
    hetloc run 12B21                  where each mechanism puts the facilities
    hetloc audit rand-avg --nodes 5   can anyone gain by lying?
    hetloc design xxx --objective max-cost --explain
    """


for _command in (run, audit, design, verify, compare, reproduce, plugins, new_plugin):
    main.add_command(_command)
