import pytest

from korak import __version__
from korak.cli.arguments import Arguments
from korak.cli.help import COMMON_OPTIONS, PAGES, help_text
from korak.cli.sources import language_of
from korak.source.files import UnreadableFile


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


@pytest.mark.parametrize(("line", "command"), [("help", None), ("pomoć fmt", "fmt")])
def test_help_is_also_a_command(line, command):
    arguments = Arguments(line.split())
    assert (arguments.command, "--help" in arguments.options) == (command, True)


@pytest.mark.parametrize("columns", [30, 60, 80])
@pytest.mark.parametrize("locale", ["en", "bs"])
def test_help_fits_the_terminal_and_keeps_its_words_whole(locale, columns, monkeypatch):
    monkeypatch.setenv("COLUMNS", str(columns))
    for command, page in PAGES.items():
        shown = help_text(command, locale)
        assert max(map(len, shown.splitlines())) < columns
        assert shown.split() == (page.template(locale) + COMMON_OPTIONS.template(locale)).split()


@pytest.mark.parametrize(
    ("typed", "advice"),
    [
        ("a", "did you mean a.boss?"),
        ("a.bos", "did you mean a.boss?"),
        ("b", "but b.boss.txt does; rename it to b.boss"),
        ("b.boss", "but b.boss.txt does; rename it to b.boss"),
        ("Vjezba", "did you mean vježba.ys?"),
        ("vjezab.ys", "did you mean vježba.ys?"),
        ("c", "c does not exist"),
    ],
)
def test_a_missing_file_gets_the_one_that_was_meant(typed, advice, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("a.boss", "a.boss.txt", "b.boss.txt", "c.txt", "vježba.ys"):
        (tmp_path / name).touch()
    with pytest.raises(UnreadableFile) as raised:
        language_of(typed)
    assert raised.value.reason.render().endswith(advice)
    assert Arguments([typed]).command == (None if typed == "c" else "run")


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
