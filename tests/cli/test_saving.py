"""Saving a result from the shell, and checking it there."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import lptools as lp
from lptools.cli import main


@pytest.fixture(autouse=True)
def _plan(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("plan.txt").write_text("max 3x + 2y; wood: 2x + 3y <= 7; x <= 3")


@pytest.mark.parametrize(
    ("command", "answer"), [("solve", "optimal: z = 29/3"), ("parametric --rhs wood=1", "3 pieces for θ")]
)
def test_a_saved_result_verifies(command, answer, capsys):
    assert main([*command.split(), "plan.txt", "--save", "result.json.gz"]) == 0
    capsys.readouterr()
    assert main(["verify", "result.json.gz", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["answer"].startswith(answer)


def test_an_altered_or_damaged_result_fails(capsys):
    main(["solve", "plan.txt", "--save", "result.json"])
    text = Path("result.json").read_text()
    Path("altered.json").write_text(text.replace('"1/3"', '"1/2"'))
    Path("cut.json").write_text(text[:-20])
    assert [main(["verify", name]) for name in ("altered.json", "cut.json", "plan.txt")] == [1, 2, 2]
    assert "row 'wood' is above its upper limit" in capsys.readouterr().err


def test_a_result_about_another_model_fails(capsys):
    main(["solve", "plan.txt", "--save", "max.json"])
    main(["solve", "plan.txt", "--minimize", "--save", "min.json"])
    assert [main(["verify", name, "--model", "plan.txt"]) for name in ("max.json", "min.json")] == [0, 1]
    assert "another model" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("name", "cause"), [("mine.json", "add --force"), ("out.mps", "must end in .json"), ("no/a.json", "no such folder")]
)
def test_a_bad_name_is_refused_before_solving(name, cause, capsys, monkeypatch):
    Path("mine.json").write_text("mine")
    monkeypatch.setattr(lp, "solve", None)
    assert main(["solve", "plan.txt", "--save", name]) == 2
    assert cause in capsys.readouterr().err and Path("mine.json").read_text() == "mine"


def test_named_parameters(capsys):
    Path("two.txt").write_text("parameters a, b; max x; cap: x <= a + 2b")
    assert main(["solve", "two.txt", "--at", "a=1", "--at", "b=3"]) == 0
    assert "z = 7" in capsys.readouterr().out
    assert main(["parametric", "two.txt", "--at", "a=1"]) == 0
    assert "2 pieces for b" in capsys.readouterr().out
    assert main(["parametric", "plan.txt", "--rhs", "wood=1", "--parameter", "extra"]) == 0
    assert "pieces for extra" in capsys.readouterr().out
    assert main(["solve", "two.txt"]) == 2
    assert "--at a=VALUE --at b=VALUE" in capsys.readouterr().err


def test_a_number_that_no_float_holds_stays_exact(capsys):
    Path("tiny.txt").write_text("max x; x <= 1e-400")
    main(["solve", "tiny.txt", "--floats"])
    assert json.loads(capsys.readouterr().out)["objective"] == f"1/1{'0' * 400}"


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no /dev/full")
def test_a_full_disk_is_reported():
    with open("/dev/full", "w") as full:
        command = [sys.executable, "-m", "lptools", "solve", "plan.txt"]
        run = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True, check=False)
    assert (run.returncode, run.stderr) == (2, "lptools: error: cannot write the output: No space left on device\n")


def test_an_integer_model_has_prices_once_its_integers_are_fixed(capsys):
    Path("whole.txt").write_text("max 3x + y; cap: 2x + y <= 3; integer x")
    assert main(["sensitivity", "whole.txt"]) == 2
    assert "--fix-integers" in capsys.readouterr().err
    assert main(["sensitivity", "whole.txt", "--fix-integers", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["rhs"]["cap"]["price"] == "1"
