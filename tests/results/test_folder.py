"""No run costs the user an earlier result, or the new one."""

import codecs
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pandas as pd
import pytest
import typer

import srcframe
from srcframe.cli.common import run
from srcframe.results.folder import read_folder, write_folder
from tests.builders import column


@pytest.fixture(scope="module")
def checked():
    return srcframe.check(column(name="柱 A"))


@pytest.fixture(scope="module")
def other():
    return srcframe.check(column(name="B", axial_load=123))


@pytest.mark.parametrize(
    "again",
    [
        lambda data: data.replace(b"\r\n", b"\n"),
        lambda data: data.replace(b"\r\n", b"\n").replace(b"\n", b"\r\n"),
        lambda data: data.replace(b"\r\n", b"\n").replace(b"\n", b"\r"),
        lambda data: codecs.BOM_UTF8 + data.removeprefix(codecs.BOM_UTF8).rstrip(),
        lambda data: data.decode("utf-8-sig").encode("utf-16") + "\n".encode("utf-16-le"),
    ],
)
def test_files_saved_again_unchanged_still_open_and_are_replaced(checked, tmp_path, again):
    folder = checked.save(tmp_path / "out", report=False)
    for name in ("hinges.csv", "summary.json"):
        (folder / name).write_bytes(again((folder / name).read_bytes()))
    loaded = srcframe.load(folder)
    assert loaded.summary == checked.summary
    pd.testing.assert_frame_equal(loaded.hinges, checked.hinges, check_dtype=False, check_exact=True)
    checked.save(folder, report=False)
    assert list(tmp_path.iterdir()) == [folder]


def test_a_line_break_within_a_cell_survives_other_line_ends(tmp_path):
    table = b'name\r\n"two\nlines"\r\n'
    write_folder(tmp_path, {"a.csv": table}, {})
    (tmp_path / "a.csv").write_bytes(b'name\n"two\nlines"\n')
    assert read_folder(tmp_path)[1] == {"a.csv": table}


def test_an_edited_table_is_refused_before_the_analysis(checked, tmp_path, capsys):
    checked.save(tmp_path, report=False)
    (tmp_path / "hinges.csv").write_text("mine")
    with pytest.raises(typer.Exit):
        run("check", Path("a.yaml"), tmp_path, True, lambda: pytest.fail("the analysis was started"))
    assert "hinges.csv: srcframe did not write this file" in capsys.readouterr().err


def test_an_analysis_that_cannot_be_saved_in_its_folder_is_saved_elsewhere(checked, tmp_path, capsys):
    (tmp_path / "hinges.csv").write_text("mine")
    with pytest.raises(typer.Exit):
        run("check", Path("a.yaml"), tmp_path, True, lambda: checked)
    place = capsys.readouterr().err.split("safe in ")[1].strip()
    assert srcframe.load(place).summary == checked.summary
    assert (tmp_path / "hinges.csv").read_text() == "mine"


def test_a_fault_in_the_report_does_not_cost_the_analysis(checked, tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(type(checked), "_report_files", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        run("check", Path("a.yaml"), tmp_path, False, lambda: checked)
    assert srcframe.load(capsys.readouterr().err.split("safe in ")[1].strip()).summary == checked.summary


def test_another_inputs_result_is_set_aside_and_named(checked, other, tmp_path, caplog):
    folder = tmp_path / "out"
    for result in (checked, other, other, checked):
        result.save(folder, report=False)
    kept = sorted((tmp_path / "out.earlier").iterdir())
    assert [srcframe.load(place).summary["name"] for place in (*kept, folder)] == ["柱 A", "B", "柱 A"]
    assert [message.split(" now in ")[1] for message in caplog.messages] == list(map(str, kept))


def test_the_same_input_with_other_numbers_is_set_aside_too(tmp_path):
    """As when two records have the same name."""
    for table in (b"1", b"2"):
        write_folder(tmp_path / "out", {"response.csv": table}, {"input": {"file": "../a: b.yaml"}})
    assert (tmp_path / "out.earlier/001-result-a_b/response.csv").read_bytes() == b"1"


def test_nothing_is_put_above_the_working_folder(checked, other, tmp_path, monkeypatch):
    (tmp_path / "work").mkdir()
    monkeypatch.chdir(tmp_path / "work")
    checked.save(".", report=False)
    other.save(".", report=False)
    assert srcframe.load("earlier/001-check").summary == checked.summary
    assert [path.name for path in tmp_path.iterdir()] == ["work"]


def test_runs_that_finish_together_all_survive_and_leave_no_lock(tmp_path, monkeypatch):
    (tmp_path / "temp").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "temp"))
    contents = [{"a.csv": b"%d" % number, "b.csv": b"%d" % number} for number in range(8)]
    with ThreadPoolExecutor(8) as pool:
        list(pool.map(lambda files: write_folder(tmp_path / "out", files, {}), contents))
    found = [read_folder(place)[1] for place in (tmp_path / "out", *(tmp_path / "out.earlier").iterdir())]
    assert sorted(found, key=lambda files: files["a.csv"]) == contents
    assert list((tmp_path / "temp").iterdir()) == []


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
@pytest.mark.parametrize("flags", [[], ["-u"]])
def test_a_full_standard_output_is_one_message(flags):
    program = [sys.executable, *flags, "-c", "from srcframe.cli.main import main; main()", "--version"]
    with Path("/dev/full").open("w") as full:
        done = subprocess.run(program, stdout=full, stderr=subprocess.PIPE, text=True)
    assert done.returncode == 2
    assert done.stderr.startswith("error: the output could not be written") and done.stderr.count("\n") == 1
