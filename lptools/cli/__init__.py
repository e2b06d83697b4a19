"""The `lptools` command. See docs/command-line.md."""

import io
import json
import os
import re
import sys
import warnings
from collections.abc import Sequence
from typing import Any

from lptools.cli.arguments import parse_arguments
from lptools.cli.commands import Exit, answer_to
from lptools.cli.documents import jsonable
from lptools.errors import LimitError, ModelError, ModelWarning, VerificationError

# The library's advice, in the terms of the command line.
_OPTIONS = {
    "model.at(value)": "--theta VALUE",
    "model.relax()": "--relax",
    "lp.parametric(model.vary(...))": "lptools parametric",
    "lp.parametric(model)": "lptools parametric",
    "lp.solve(model).fixed()": "--fix-integers",
    "lp.regions(model, over)": "lptools regions",
    "lp.regions ": "regions ",
    "model.vary(…, parameter=name)": "--rhs ROW=NAME or --cost VARIABLE=NAME",
    "lp.solve ": "solve ",
    "lp.sensitivity ": "sensitivity ",
    "over=(low, high)": "--over LOW HIGH",
    "allow overwriting": "add --force",
}
_FIXING = re.compile(r"model\.at\((?:\w+=value(?:, )?)+\)")
_KEYWORD = re.compile(r"\b(digits|over|max_pieces|max_nodes|max_regions)=([0-9]*)")


def _say(kind: str, message: object) -> None:
    print(f"lptools: {kind}: {message}", file=sys.stderr)


def _reworded(message: str) -> str:
    for call, option in _OPTIONS.items():
        message = message.replace(call, option)
    message = _FIXING.sub(
        lambda call: " ".join(f"--at {name}=VALUE" for name in re.findall(r"(\w+)=", call[0])), message
    )
    message = re.sub(r"lp\.parametric\((--at [^)]*)\)", r"lptools parametric \1", message)
    message = re.sub(r"[;.] error\.partial .*", "", message)  # only Python can hand that over
    return _KEYWORD.sub(lambda word: f"--{word[1].replace('_', '-')} {word[2]}".rstrip(), message)


def _failure(error: Exception) -> tuple[Exit, dict[str, Any]]:
    if isinstance(error, ModelError):
        error.message = _reworded(error.message)
        _say("error", error)
        return Exit.BAD_INPUT, {"error": error.message, "file": error.file, "line": error.line_number}
    message = _reworded(str(error))
    _say("error", message)
    return Exit.LIMIT if isinstance(error, LimitError) else Exit.CHECK_FAILED, {"error": message}


def _run(arguments: Sequence[str]) -> Exit:
    options = parse_arguments(arguments)
    try:
        answer = answer_to(options)
        code = answer.code
        shown = answer.document() if options.json else answer.text()
    except (ModelError, LimitError, VerificationError) as error:
        code, shown = _failure(error)
        if not options.json:
            return code
    print(json.dumps(jsonable(shown, options.floats), indent=2) if options.json else shown, flush=True)
    return code


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command, and return its exit code."""
    for stream in (sys.stdout, sys.stderr):
        # The results hold θ and ≤, which a pipe's default encoding may lack.
        if isinstance(stream, io.TextIOWrapper) and not stream.encoding.lower().startswith("utf"):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", ModelWarning)
            warnings.showwarning = lambda message, *_, **__: _say("warning", message)
            return _run(sys.argv[1:] if arguments is None else arguments)
    except KeyboardInterrupt:
        _say("error", "interrupted")
        return Exit.INTERRUPTED
    except OSError as error:
        # Files report their own faults, so this is standard output, which Python would flush again at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return Exit.PIPE_CLOSED
        _say("error", f"cannot write the output: {error.strerror}")
        return Exit.BAD_INPUT
