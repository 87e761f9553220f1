"""A client of `korak-dap`. It waits for messages, never for a time."""

import json
import subprocess
import sys

from korak_server.transport import MessageWriter, read_messages


class Client:
    def __init__(self):
        command = [sys.executable, "-m", "korak_dap"]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.writer = MessageWriter(self.process.stdin)
        self._messages = map(json.loads, read_messages(self.process.stdout))
        self._seq, self._events, self.printed = 0, [], {}

    def close(self):
        self.process.kill()
        self.process.communicate()

    def receive(self):
        message = next(self._messages)
        if message.get("event") == "output":
            category = message["body"]["category"]
            self.printed[category] = self.printed.get(category, "") + message["body"]["output"]
        if message["type"] == "event":
            self._events.append(message)
        return message

    def response(self):
        while (message := self.receive())["type"] != "response":
            pass
        return message

    def send(self, command, arguments):
        self._seq += 1
        request = {"seq": self._seq, "type": "request", "command": command, "arguments": arguments}
        self.writer.write(json.dumps(request).encode())
        response = self.response()
        assert (response["request_seq"], response["command"]) == (self._seq, command)
        return response

    def ask(self, command, **arguments):
        response = self.send(command, {"threadId": 1, **arguments})
        assert response["success"], response
        return response.get("body")

    def event(self, name):
        while not (found := [each for each in self._events if each["event"] == name]):
            assert all(each["event"] != "terminated" for each in self._events), self.printed
            self.receive()
        self._events.remove(found[0])
        return found[0]["body"]

    def start(self, path, breakpoints=(), locale="en", **launch):
        self.ask("initialize", adapterID="korak", locale=locale)
        self.event("initialized")
        placed = self.ask("setBreakpoints", source={"path": str(path)}, breakpoints=[*breakpoints])
        self.ask("launch", program=str(path), **launch)
        self.ask("configurationDone")
        return placed["breakpoints"]

    def move(self, command):
        self.ask(command)
        return self.event("stopped")

    @property
    def frames(self):
        return self.ask("stackTrace")["stackFrames"]

    def parts(self, owner, **paging):
        found = self.ask("variables", variablesReference=owner["variablesReference"], **paging)
        return {each["name"]: each for each in found["variables"]}

    def scopes(self):
        scopes = self.ask("scopes", frameId=self.frames[0]["id"])["scopes"]
        return {each["name"]: self.parts(each) for each in scopes}

    def value(self, expression):
        return self.ask("evaluate", expression=expression)["result"]
