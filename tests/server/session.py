"""A server in this process, whose idle work goes step by step."""

import json
import os

from korak_server.features import create_server

LIMIT = 'var kraj = "10";\n'


class Session:
    def __init__(self, *folders, capabilities=None, **params):
        self.server, self.sent, self._answered = create_server(), [], 0
        self.server.protocol.set_writer(self)
        params["workspaceFolders"] = [{"uri": each.as_uri(), "name": ""} for each in folders]
        self.offers = self.ask("initialize", capabilities=capabilities, **params)["capabilities"]
        self.tell("initialized")

    def write(self, data):
        self.sent.append(json.loads(data))

    def send(self, **message):
        self.server.protocol.receive(json.dumps(message).encode())

    def tell(self, method, **params):
        self.send(method=method, params=params)

    def step(self):
        self.server.loop._next_task()()
        for message in self.sent[self._answered :]:
            if "id" in message and "method" in message:
                self.send(id=message["id"], result=None)
        self._answered = len(self.sent)

    def rest(self):
        while self.server.loop._idle_tasks:
            self.step()

    def pause(self):
        """Does at once what waits for the user to pause."""
        loop = self.server.loop
        self.rest()
        while loop._timers:
            loop._timers = dict.fromkeys(loop._timers, 0)
            self.step()
            self.rest()

    def names(self):
        self.rest()
        return sorted(map(os.path.basename, self.server.engine.modules))

    def open(self, file, text=None):
        uri = file if isinstance(file, str) else file.as_uri()
        text = file.read_text("utf-8") if text is None else text
        item = {"uri": uri, "languageId": "bosscript", "version": 1, "text": text}
        self.tell("textDocument/didOpen", textDocument=item)
        return {"uri": uri}

    def retype(self, document, text):
        document, changes = {**document, "version": 2}, [{"text": text}]
        self.tell("textDocument/didChange", textDocument=document, contentChanges=changes)

    def reply(self, method, params):
        self.send(id=2, method=method, params=params)
        return self.sent[-1]

    def ask(self, method, **params):
        """The result, or the error's message."""
        reply = self.reply(method, params)
        return reply["error"]["message"] if "error" in reply else reply["result"]

    def messages(self):
        return [each["message"] for each in self.params_of("window/showMessage")]

    def watched(self, file, kind):
        self.tell("workspace/didChangeWatchedFiles", changes=[{"uri": file.as_uri(), "type": kind}])

    def params_of(self, method):
        self.rest()
        return [each.get("params") for each in self.sent if each.get("method") == method]

    def problems(self, file):
        pushes = self.params_of("textDocument/publishDiagnostics")
        return [each for each in pushes if each["uri"] == file.as_uri()][-1]["diagnostics"]

    def codes(self, file):
        return [each["code"] for each in self.problems(file)]


def write(folder, *names, text=LIMIT):
    for name in names:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, "utf-8")
    return folder / names[0]
