from tests.server.direct import DirectClient


def test_an_open_program_is_translated_as_it_stands():
    client = DirectClient({})
    client.open("untitled:a.boss", "konst a = 1;")
    client.open("untitled:b.boss", "konst b = ;")
    good, bad = (client.result("korak/javascript", uri=f"untitled:{name}.boss") for name in "ab")
    assert good == {"code": '"use strict";\n\nconst a = 1;\n', "errors": []}
    assert bad["code"] == "" and bad["errors"][0].startswith("error[syntax]")
    assert "error" in client.request("korak/javascript", {"uri": "untitled:c"})
