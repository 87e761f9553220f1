"""The import graph is kept between requests, and must always say what a fresh one would."""

import random

import pytest

from korak.analysis.project.graph import ImportFacts, ImportGraph, reached
from korak.analysis.project.workspace import Workspace
from korak.languages import DEFAULT_LANGUAGE as LANGUAGE


def report(workspace, path):
    module = workspace.get(path)
    return (
        [(each.start, each.code, each.message.render()) for each in workspace.diagnostics(module)],
        workspace.facts(module).file.surroundings[1:],
        {each.path for each in workspace.importers(module)},
    )


def program(chance, number):
    lines = [f'paket "{each}.boss";' for each in chance.sample(range(6), chance.randrange(3))]
    lines.append(f"var v{number} = {chance.choice(['1', 'tačno'])};")
    lines += [f'v{each} = "a";' for each in chance.sample(range(6), chance.randrange(2))]
    lines += chance.choice([[], [], ["model tekst { konstruktor() {} }"]])
    lines.append(f"funkcija f{number}() {{ za svako (i od 1 do v{chance.randrange(6)}) {{}} }}")
    return "\n".join(lines)


@pytest.mark.parametrize("seed", range(8))
def test_any_history_ends_as_a_fresh_workspace(seed, tmp_path):
    chance, workspace, opened = random.Random(seed), Workspace(), {}
    for _ in range(30):
        number = chance.randrange(6)
        file, text = tmp_path / f"{number}.boss", program(chance, number)
        path = str(file)
        match chance.choice(["edit", "edit", "write", "close", "delete"]):
            case "edit" if path in opened:
                opened[path] = text
                workspace.get(path).replace(text)
            case "edit":
                opened[path] = text
                workspace.open(path, text, LANGUAGE)
            case "write":
                file.write_text(text, "utf-8")
                workspace.forget(path)
                workspace.load(path, LANGUAGE)
            case "close":
                opened.pop(path, None)
                workspace.close(path)
            case "delete":
                file.unlink(missing_ok=True)
                workspace.forget(path)
        fresh = Workspace()
        for path, text in opened.items():
            fresh.open(path, text, LANGUAGE)
        for file in tmp_path.iterdir():
            fresh.load(str(file), LANGUAGE)
        for path in list(fresh.modules):
            assert report(workspace, path) == report(fresh, path)


@pytest.mark.parametrize("seed", range(5))
def test_influence_is_that_of_all_importers_but_the_file_itself(seed):
    chance, graph, files = random.Random(seed), ImportGraph(), list("abcdefgh")
    for _ in range(100):
        imports = tuple(chance.sample(files, chance.randrange(3)))
        assigned, classes = (frozenset(chance.sample("xyz", chance.randrange(2))) for _ in "12")
        file, links = (
            chance.choice(files),
            ImportFacts(imports, assigned, chance.random() < 0.2, classes),
        )
        graph.set(file, chance.choice([links, graph.links(file)._replace(assigned=assigned)]))
        for file in chance.sample(files, len(files)):
            above = list(reached([file], graph.importers))[1:]
            around = [graph.links(each) for each in reached(above, graph.imports)]
            influence = graph.influence
            assert influence.assigned(file, "xyz") == {
                name for each in above for name in graph.links(each).assigned
            }
            assert influence.overloads(file) == any(each.overloads for each in around)
            assert influence.namesakes(file) == {name for each in around for name in each.namesakes}
            for target in graph.imports(file):
                assert influence.in_one_cycle(file, target) == (target in [file, *above])


@pytest.mark.parametrize(("last", "code"), [('konst kraj = "1";', "for-bounds-type"), (None, None)])
def test_a_thousand_files_in_a_chain_or_a_ring(last, code, tmp_path):
    for number in range(1000):
        (tmp_path / f"{number}.boss").write_text(f'paket "{number + 1}.boss";')
    (tmp_path / "1000.boss").write_text(last or 'paket "0.boss";')
    workspace = Workspace()
    text = 'paket "1.boss";\nza svako (i od 1 do kraj) { ispis(i); }'
    [found] = workspace.diagnostics(workspace.open(str(tmp_path / "0.boss"), text, LANGUAGE))
    assert found.code == code if last else "999.boss → 1000.boss → 0.boss" in found.message.render()
    assert len(workspace.importers(workspace.get(str(tmp_path / "1000.boss")))) == 1000
