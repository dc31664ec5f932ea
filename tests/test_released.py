"""What a release made public keeps working."""

import pickle
from importlib import import_module

import pytest

import thermo
from tests.servers import ROOT
from thermo.base.moved import MOVED


@pytest.mark.parametrize("line", (ROOT / "tests/samples/released-names.txt").read_text(encoding="utf-8").splitlines())
def test_each_public_name_imports_by_the_path_that_it_had(line):
    path, names = line.split(": ")
    assert [name for name in names.split() if not hasattr(import_module(path), name)] == []


@pytest.mark.parametrize("old", MOVED)
def test_an_old_path_gives_the_very_module(old):
    package, _, name = old.rpartition(".")
    assert getattr(import_module(package), name) is import_module(old) is import_module(MOVED[old])


def test_a_pickle_that_names_an_old_path_loads():
    assert pickle.loads(b"cthermo.errors\nInputError\n.") is thermo.InputError
