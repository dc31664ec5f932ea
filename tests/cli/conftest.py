import pytest

from thermo.cli import main


@pytest.fixture
def run(capsys):
    def call(line, *more):
        status = main([*line.split(), *map(str, more)])
        return (status, *capsys.readouterr())

    return call
