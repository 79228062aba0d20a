import os
from pathlib import Path

import pytest

from lpcli.batch.folders import HIDDEN, LOOP, NOT_A_MODEL, SUBFOLDER, find_models
from lpcli.batch.jobs import model_name


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def make(paths):
    for path in map(Path, paths.split()):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch()


def test_a_folder_gives_its_model_files_in_order_and_a_reason_for_all_else():
    make("m/b.MPS.gz m/a.lp m/notes.txt m/notes.gz m/._a.lp m/folder.lp/c.lp")
    found = find_models(["m"])
    assert found.files == ["m/a.lp", "m/b.MPS.gz"]
    others = dict.fromkeys(("m/notes.gz", "m/notes.txt"), NOT_A_MODEL)
    assert dict(found.skipped) == {"m/._a.lp": HIDDEN, "m/folder.lp": SUBFOLDER, **others}


def test_zstandard_and_zip_files_are_models():
    make("m/a.mps.zst m/b.lp.ZST m/c.mps.zip m/d.ZIP m/e.tar.zst")
    assert list(map(model_name, find_models(["m"]).files)) == ["a.mps", "b.lp", "c.mps", "d"]


def test_a_file_named_twice_counts_once():
    assert len(find_models(["a.lp", "./a.lp", "b/a.lp"]).files) == 2


def test_what_the_run_takes_or_uses_is_not_skipped():
    make("m/a.txt m/sub/b.lp m/known.csv m/other.csv")
    found = find_models(["m", "./m/", "./m/a.txt", "m/sub/"], own_files=[os.path.abspath("m/known.csv"), None])
    assert [os.path.basename(entry.path) for entry in found.skipped] == ["other.csv"]


def test_a_recursive_search_enters_each_visible_folder_once():
    make("m/z.lp m/real/deep/a.lp m/.git/b.lp outside/c.lp beside/d.lp")
    links = {"m/alias": "real/deep", "m/real/up": "../..", "m/out": "../outside", "outside/back": "../m", "m/x": "x"}
    for link, target in links.items():
        os.symlink(target, link)
    found = find_models(["m"], recursive=True)
    assert found.files == ["m/z.lp", "m/out/c.lp", "m/real/deep/a.lp"]
    assert dict(found.skipped) == {
        "m/.git": HIDDEN,
        "m/alias": "the same folder as m/real/deep",
        "m/out/back": "the same folder as m",
        "m/real/up": LOOP,
        "m/x": "a link that leads nowhere",
    }


def test_a_folder_with_models_only_below_it_is_empty_unless_searched_recursively():
    make("m/sub/a.lp")
    assert (find_models(["m"]).empty_folders, find_models(["m"], recursive=True).empty_folders) == (["m"], [])
