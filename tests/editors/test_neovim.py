"""The Neovim plugin, installed as its page says and used in headless Neovim."""

import json
import os
import re
import shutil
import subprocess
import sysconfig
from importlib import import_module
from pathlib import Path

import pytest

import korak
from korak.languages import LANGUAGES
from korak.languages.bosscript.syntax.words import KEYWORD_BY_SPELLING, TYPE_BY_SPELLING

ROOT = Path(__file__).parents[2]
PLUGIN = ROOT / "editors" / "nvim"
SCRIPTS = Path(__file__).parent / "neovim"
PAGE = (ROOT / "docs" / "neovim.md").read_text("utf-8")
PATH = sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]
NVIM = shutil.which("nvim", path=PATH)

pytestmark = pytest.mark.skipif(not NVIM or os.name == "nt", reason="needs Neovim and a Unix shell")


def documented(language):
    return re.search(rf"```{language}\n(.*?)```", PAGE, re.DOTALL)[1]


class Home:
    """A user's home folder, with the checkout in `korak`."""

    def __init__(self, folder):
        self.folder = folder
        self.environment = {"HOME": str(folder), "PATH": PATH, "LANG": "C.UTF-8"}
        self.environment["LUA_PATH"] = f"{SCRIPTS}/?.lua"
        self.environment["PYTHONPATH"] = f"{ROOT / 'language'}{os.pathsep}{ROOT / 'server'}"
        (folder / "korak").symlink_to(ROOT)
        (folder / "work").mkdir()

    def run(self, *command):
        done = subprocess.run(
            command,
            cwd=self.folder / "work",
            env=self.environment,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            timeout=100,
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    def evaluate(self, code, init=""):
        """What the Lua code returns in a Neovim that has just started; `notices` are its messages."""
        (self.folder / "init.lua").write_text(
            "notices = {}; vim.notify = function(text) table.insert(notices, text) end\n" + init
        )
        (self.folder / "test.lua").write_text(
            f"io.write(vim.json.encode((function() {code} end)()))", "utf-8"
        )
        return json.loads(self.run(NVIM, "-u", "../init.lua", "-l", "../test.lua"))


@pytest.fixture
def home(tmp_path):
    home = Home(tmp_path)
    home.run("sh", "-ec", documented("sh"))
    return home


def keywords(language_id, *, contained):
    syntax = (PLUGIN / "syntax" / f"{language_id}.vim").read_text("utf-8")
    lines = re.findall(r"^syntax keyword \w+ (contained )?(.*)", syntax, re.MULTILINE)
    found = {word for flag, words in lines if bool(flag) == contained for word in words.split()}
    # A keyword of several words needs a pattern.
    for choices in re.findall(r"/\\v<%\(([A-Z |]+)\)>/", syntax.replace(r"\s+", " ")):
        found.update(choices.split("|"))
    return found


@pytest.mark.parametrize("script", ["editing", "running"])
def test_in_use(home, script):
    home.run(NVIM, "--clean", "-l", SCRIPTS / f"{script}.lua")


def test_it_registers_with_a_stand_in_for_nvim_dap(home):
    stand_in = """package.loaded.dap = {
      adapters = {}, configurations = { slow = { "own" } },
      listeners = { after = { ["event_korak/input"] = {} } },
    }"""
    found = home.evaluate(
        """
        vim.cmd("edit b.slo | edit a.boss")
        vim.api.nvim_buf_set_lines(0, 0, -1, false, { "ispis(", "1);" })
        local dap, found = require("dap"), {}
        dap.adapters.korak(function(adapter)
          found.command, found.slow = vim.fs.basename(adapter.command), dap.configurations.slow
          adapter.enrich_config(dap.configurations.bosscript[1], function(it) found.launch = it end)
        end)
        vim.ui.input = function(_, answer) answer("Ana") end
        dap.listeners.after["event_korak/input"].korak({
          request = function(_, name, arguments) found[name] = arguments end,
        })
        return found
        """,
        stand_in,
    )
    launch = found.pop("launch")
    assert found == {"command": "korak-dap", "slow": ["own"], "korak/input": {"text": "Ana\n"}}
    assert list(launch["texts"].values()) == ["ispis(\n1);"]
    assert (launch["type"], launch["program"], launch["askForInput"]) == ("korak", "${file}", True)


def test_the_languages_are_the_engines(home):
    declared = home.evaluate("return require('korak.languages')")
    assert declared == {each.id: each.extension[1:] for each in LANGUAGES}


@pytest.mark.parametrize("language", LANGUAGES, ids=lambda each: each.id)
def test_keywords_are_the_lexers(language):
    words = import_module(f"korak.languages.{language.id}.syntax.words")
    spellings = getattr(words, "KEYWORD_BY_SPELLING", words.KEYWORDS)
    assert keywords(language.id, contained=False) == set(spellings)
    assert "commentstring" in (PLUGIN / "ftplugin" / f"{language.id}.vim").read_text("utf-8")


def test_bosscripts_type_names_are_the_checkers():
    assert keywords("bosscript", contained=True) == set(TYPE_BY_SPELLING) - set(KEYWORD_BY_SPELLING)


def test_the_lazy_spec_loads(tmp_path):
    # lazy.nvim turns Neovim's own loading off, and sources these two folders itself.
    init = f"""
        local spec = {documented("lua")}
        local folder = vim.fs.normalize(spec.dir)
        vim.go.loadplugins = false
        vim.opt.runtimepath:prepend(folder)
        for _, file in ipairs(vim.fn.glob(folder .. "/{{plugin,ftdetect}}/*", true, true)) do
          vim.cmd.source(file)
        end
    """
    code = """
        vim.cmd("edit a.boss | call setline(1, 'ispis(x);')")
        vim.wait(20000, function() return #vim.diagnostic.get(0) > 0 end, 10)
        return { vim.diagnostic.get(0)[1].code, vim.fn.exists(":KorakRun"), vim.b.current_syntax }
    """
    assert Home(tmp_path).evaluate(code, init) == ["undefined-name", 2, "bosscript"]


SETTLE = "local done; vim.schedule(function() done = true end); vim.wait(20000, function() return done end, 1)"
OPEN_TWO = f"vim.cmd('edit a.boss | edit b.boss'); {SETTLE}; return notices"
HEALTH = "vim.cmd('silent checkhealth korak'); return vim.fn.join(vim.fn.getline(1, '$'))"


def test_health_names_the_server(home):
    report = home.evaluate(HEALTH)
    assert f"OK korak-lsp {korak.__version__}" in report
    assert "ERROR" not in report


def test_a_missing_server_gives_one_message(home):
    home.environment["PATH"] = str(home.folder)
    message = "Korak cannot find korak-lsp. See :help korak-install"
    assert home.evaluate(OPEN_TWO) == [message]
    assert "ERROR Korak cannot find korak-lsp" in home.evaluate(HEALTH)


def test_a_broken_server_is_reported(home):
    init = "vim.lsp.config('korak', { cmd = { 'false' } })"
    notices = home.evaluate(f"vim.cmd('edit a.boss | KorakRun'); {SETTLE}; return notices", init)
    assert "Korak's server did not start. See :checkhealth korak" in notices
    assert "does not work: status 1" in home.evaluate(HEALTH, init)


def test_an_old_neovim_gives_one_message(home):
    init = """
        local has = vim.fn.has
        vim.fn.has = function(feature) return feature == "nvim-0.11" and 0 or has(feature) end
        vim.lsp.config, vim.lsp.enable = nil, nil
    """
    assert home.evaluate(OPEN_TWO, init) == ["Korak needs Neovim 0.11 or later."]


def test_the_help_tags_are_current(home):
    copy = shutil.copytree(PLUGIN / "doc", home.folder / "work" / "doc")
    code = "vim.cmd('helptags doc | help korak-install'); return vim.fn.expand('%:t')"
    assert home.evaluate(code) == "korak.txt"
    assert (copy / "tags").read_text() == (PLUGIN / "doc" / "tags").read_text()
