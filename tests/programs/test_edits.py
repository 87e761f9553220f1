import random

import pytest

from korak.analysis.project.workspace import Workspace
from korak.languages import DEFAULT_LANGUAGE
from tests.programs.generator import LIBRARY_NAME, generate


def findings(workspace, files):
    modules = [workspace.open(path, "\n".join(lines), DEFAULT_LANGUAGE) for path, lines in files]
    return [
        (module.path, each.start, each.code, each.full_text(module.source, "en"))
        for module in modules
        for each in workspace.diagnostics(module)
    ]


@pytest.mark.parametrize("seed", range(4))
def test_checking_after_edits_equals_a_fresh_check(seed, tmp_path):
    texts = zip(("glavni.boss", LIBRARY_NAME), generate(seed), strict=True)
    files = [(str(tmp_path / name), text.splitlines()) for name, text in texts if text]
    workspace, choose = Workspace(), random.Random(seed)
    for _ in range(6):
        assert findings(workspace, files) == findings(Workspace(), files)
        lines = choose.choice(files)[1]
        simple = [index for index, line in enumerate(lines) if line.endswith(";")]
        lines[choose.choice(simple)] = lines[choose.choice(simple)]
