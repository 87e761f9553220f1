from tests.server.session import Session


def test_an_open_program_is_translated_as_it_stands():
    session = Session(locale="en")
    session.open("untitled:a", "konst a = 1;")
    session.open("untitled:b", "konst b = ;")
    good, bad, closed = (session.ask("korak/javascript", uri=f"untitled:{name}") for name in "abc")
    assert good == {"code": '"use strict";\n\nconst a = 1;\n', "errors": []}
    assert bad["code"] == "" and bad["errors"][0].startswith("error[syntax]")
    assert "not a program that is open" in closed
