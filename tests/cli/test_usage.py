import pytest

from korak import __version__
from korak.cli.arguments import Arguments


@pytest.mark.parametrize(
    ("line", "command", "paths", "options"),
    [
        ("a.boss", "run", ["a.boss"], {}),
        ("run a.boss --lang=bs", "run", ["a.boss"], {"--lang": "bs"}),
        ("--format json check a b", "check", ["a", "b"], {"--format": "json"}),
        ("check --strict -- --lang", "check", ["--lang"], {"--strict": ""}),
    ],
)
def test_options_stand_anywhere(line, command, paths, options):
    arguments = Arguments(line.split())
    assert (arguments.command, arguments.paths, arguments.options) == (command, paths, options)
    assert arguments.mistake is None


@pytest.mark.parametrize(
    ("line", "complaint"),
    [
        ("", "name a program"),
        ("chekc", "`chekc` is neither a command nor a file"),
        ("check --fast", "no option --fast"),
        ("check --format", "--format needs a value"),
        ("check --format xml", "text, json, github, not `xml`"),
        ("check --strict=yes", "--strict takes no value"),
        ("run --strict a.boss", "`korak run` has no option --strict"),
        ("a.boss --encoding klingon", "`klingon` is not a text encoding"),
        ("a.boss --encoding base64", "`base64` is not a text encoding"),
    ],
)
def test_a_mistake_is_named(line, complaint):
    assert complaint in Arguments(line.split()).mistake.render("en")


def test_wrong_usage_is_one_line_in_the_chosen_language(korak):
    result = korak("--fast", "--lang", "bs")
    assert (result.returncode, result.stdout) == (2, "")
    assert result.stderr == "korak: opcija --fast ne postoji; pogledaj `korak --help`\n"


def test_version(korak):
    result = korak("--version")
    assert (result.returncode, result.stdout) == (0, f"korak {__version__}\n")


@pytest.mark.parametrize(
    ("words", "env", "start"),
    [
        (["--help"], {"LANG": "hr_HR.UTF-8"}, "Korak provjerava"),
        (["run", "-h"], {"LANG": "bs_BA", "KORAK_LANG": "en"}, "Usage: korak run"),
        (["check", "--help", "--lang", "bs"], {"KORAK_LANG": "en"}, "Upotreba: korak check"),
    ],
)
def test_help_follows_the_option_then_the_variable_then_the_locale(korak, words, env, start):
    result = korak(*words, env=env)
    assert result.returncode == 0
    assert result.stdout.startswith(start)
