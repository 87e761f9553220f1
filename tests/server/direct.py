"""A server in this process, spoken to in JSON through its protocol layer."""

import json
from itertools import count

from korak_server.features import create_server


class DirectClient:
    def __init__(self, capabilities):
        self._protocol = create_server().protocol
        self._protocol.set_writer(self)
        self._numbers = count(1)
        self._replies = {}
        self.offers = self.result("initialize", capabilities=capabilities)["capabilities"]

    def write(self, body):
        message = json.loads(body)
        if "method" not in message:
            self._replies[message["id"]] = message

    def notify(self, method, **params):
        self._protocol.receive(json.dumps({"method": method, "params": params}).encode())

    def request(self, method, params):
        """The whole reply."""
        number = next(self._numbers)
        message = {"id": number, "method": method, "params": params}
        self._protocol.receive(json.dumps(message).encode())
        return self._replies.pop(number)

    def result(self, method, **params):
        return self.request(method, params)["result"]

    def open(self, uri, text):
        item = {"uri": uri, "languageId": "", "version": 1, "text": text}
        self.notify("textDocument/didOpen", textDocument=item)
        return {"uri": uri}
