"""The shape of the source: small import circles, short class chains, the same parts everywhere."""

import pkgutil
from importlib import import_module
from itertools import pairwise

import grimp
import pytest

import korak.analysis
from korak.languages import LANGUAGES

LARGEST_CIRCLE = 6
LONGEST_CHAIN = 3
PARTS = {"syntax", "checking", "editing", "compiler", "runtime", "library"}


def large_circles(graph):
    """A circle is all the modules that reach each other through imports."""
    reached = {module: graph.find_upstream_modules(module) for module in graph.modules}
    circles = {
        frozenset({module, *(other for other in others if module in reached[other])})
        for module, others in reached.items()
    }
    return sorted(sorted(circle) for circle in circles if len(circle) > LARGEST_CIRCLE)


def chain(cls):
    """The longest line of our own classes from this one up."""
    ours = [base for base in cls.__bases__ if base.__module__.startswith("korak.")]
    return [cls.__name__, *max(map(chain, ours), key=len, default=[])]


def modules_in(package):
    names = pkgutil.walk_packages(package.__path__, f"{package.__name__}.")
    return [package, *(import_module(each.name) for each in names)]


def test_no_import_circle_is_large():
    graph = grimp.build_graph(
        "korak", "korak_dap", "korak_server", exclude_type_checking_imports=False, cache_dir=None
    )
    assert large_circles(graph) == []


@pytest.mark.parametrize(("size", "is_noticed"), [(6, False), (7, True)])
def test_a_circle_of_seven_is_noticed_though_it_closes_only_for_types(
    size, is_noticed, tmp_path, monkeypatch
):
    names = [f"ring{size}.m{number}" for number in range(size)]
    sources = {name: f"import {following}" for name, following in pairwise(names)}
    sources[names[-1]] = f"from typing import TYPE_CHECKING\nif TYPE_CHECKING: import {names[0]}"
    (tmp_path / f"ring{size}").mkdir()
    for name, source in {f"ring{size}.__init__": "", **sources}.items():
        (tmp_path / f"{name.replace('.', '/')}.py").write_text(source)
    monkeypatch.syspath_prepend(tmp_path)
    found = large_circles(grimp.build_graph(f"ring{size}", cache_dir=None))
    assert found == ([names] if is_noticed else [])


def test_no_chain_of_classes_in_the_analysis_is_long():
    chains = [
        chain(value)
        for module in modules_in(korak.analysis)
        for value in vars(module).values()
        if isinstance(value, type) and value.__module__ == module.__name__
    ]
    assert chains
    assert [each for each in chains if len(each) > LONGEST_CHAIN] == []


@pytest.mark.parametrize("language", LANGUAGES, ids=lambda language: language.id)
def test_a_language_has_exactly_the_six_parts(language):
    package = import_module(language.package)
    assert {each.name for each in pkgutil.iter_modules(package.__path__)} == PARTS
