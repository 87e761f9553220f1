"""Short ways to run a snippet of Bosscript and see what came of it."""

from tests.support import output, run


def printed(expression, before=""):
    """What `ispis` shows for the expression, after the statements `before`."""
    return output(f"{before}\nispis({expression});").removesuffix("\n")


def failure(expression, before=""):
    """The message of the expression's error, which must be one that `spasi` catches."""
    result = run(f"{before}\n{expression};")
    assert result.status != 0
    [headline] = result.errors
    caught = output(f"{before}\nprobaj {{ {expression}; }} spasi (e) {{ ispis(e.poruka); }}")
    assert caught == f"{headline}\n"
    return headline
