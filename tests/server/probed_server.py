"""The real server, with requests that look inside it or misbehave, and a file it fails on."""

from types import SimpleNamespace

from korak.analysis.project.workspace import Workspace
from korak_server import features, main

FAULTY = "kvar.boss"


def register(server):
    @server.feature("probe/text")
    def text(params):
        return server.documents.get(params["uri"]).module.source.text

    @server.feature("probe/futures")
    def futures(params):
        return len(server.protocol._asked) + len(server.protocol._unanswered)

    @server.feature("probe/print")
    def stray_print(params):
        print("Content-Length: 99\r\n\r\n", flush=True)
        return "printed"

    server.feature("probe/raise")(lambda params: 1 / 0)
    server.feature("probe/set")(lambda params: {1})


def failing_on_one_file(method):
    def wrapper(workspace, module, *rest, **named):
        if module.path.endswith(FAULTY):
            raise RuntimeError("a fault in the checker")
        return method(workspace, module, *rest, **named)

    return wrapper


if __name__ == "__main__":
    Workspace.link = failing_on_one_file(Workspace.link)
    Workspace.diagnostics = failing_on_one_file(Workspace.diagnostics)
    features.FEATURES += (SimpleNamespace(register=register),)
    main()
