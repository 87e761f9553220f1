local t = require("support")
t.start()

local LAST = "vim.fn.getline('$')"
local FINISHED, STOPPED = "The program has finished.", "The program was stopped."
local PLACE = "{ vim.fn.expand('%:t'), vim.fn.line('.'), vim.fn.getline('.'):sub(vim.fn.col('.')) }"

local function run(lines, name)
  t.open(name or "a.boss", lines)
  t.keys(":KorakRun<CR>")
end

t.run({
  {
    "unsaved text runs and takes input, even before the server has started",
    function()
      run({ 'ispis("Zdravo, ", unos("Ime?"));', 'probaj { unos(); } spasi { ispis("kraj"); }' })
      t.expect(t.LINES, { "Ime?", "> " })
      t.keys("Čedo😋x<BS><CR>")
      t.expect(t.LINES, { "Ime?", "> Čedo😋", "Zdravo, Čedo😋", "> " })
      t.keys("<C-d>")
      t.expect(t.LINES, { "Ime?", "> Čedo😋", "Zdravo, Čedo😋", "kraj", FINISHED })
      t.expect("vim.fn.mode()", "n")
      t.keys(":KorakRun<CR>")
      t.expect(t.LINES, { "Ime?", "> " })
      t.equal(t.value("vim.fn.winnr('$')"), 2)
      t.keys("pola<Esc>:quit<CR>")
      t.expect("vim.fn.winnr('$')", 1)
      t.expect("vim.tbl_count(vim.lsp.get_clients()[1].requests)", 0)
    end,
  },
  {
    "an endless loop is followed, bounded and stopped",
    function()
      for _, keys in ipairs({ "<C-c>", "<Esc>:KorakStop<CR>" }) do
        run({ "var i = 0;", "dok (tačno) { ispis(++i); }" })
        t.expect("(tonumber(vim.fn.getline(1)) or 0) > 20000", true)
        t.equal(t.value("{ vim.fn.line('.'), vim.fn.line('$') }"), { 10001, 10001 })
        t.keys(keys)
        t.expect(LAST, STOPPED)
        t.equal(t.value("vim.fn.getline(9000) - vim.fn.getline(1)"), 8999)
        t.expect("vim.fn.mode()", "n")
        t.keys("q")
        t.expect("vim.fn.winnr('$')", 1)
      end
    end,
  },
  {
    "a runtime error is marked, and Enter goes there",
    function()
      local name = "a %{1} | #b.boss"
      run({ "funkcija f(n) {", '  ispis("č😋", n[3]);', "}", "f(nizOd(unos()));" }, name)
      t.expect(t.LINES, { "> " })
      t.keys("1<CR>")
      t.expect(LAST, "The program ended with status 1.")
      local bar = t.value("vim.api.nvim_eval_statusline(vim.wo.winbar, { use_winbar = true }).str")
      assert(bar:find(name, 1, true), bar)
      t.expect("vim.fn.mode()", "n")
      t.expect("vim.fn.getline('w0'):match('^error') or vim.fn.getline('w0')", "error")
      t.keys("<CR>")
      t.expect(PLACE, { name, 2, "n[3]);" })
      t.expect(t.DIAGNOSTICS, { { "runtime", 2, "n[3]" } })
      t.keys("<C-w>jGk<CR>")
      t.expect(PLACE, { name, 4, "f(nizOd(unos()));" })
    end,
  },
  {
    "output stays text",
    function()
      local printed = "\27[2J\27]0;x\7\0 vim: set ft=lua:"
      run({ 'ispis("' .. printed .. '");', 'ispis("a' .. ("č"):rep(1500) .. '");' })
      t.expect(LAST, FINISHED)
      t.equal(t.value("vim.fn.strtrans(vim.fn.getline(1))"), "^[[2J^[]0;x^G^@ vim: set ft=lua:")
      t.equal(t.value("vim.fn.getline(2, 3)"), { "a" .. ("č"):rep(999), ("č"):rep(501) })
      t.lua("vim.cmd('doautocmd BufEnter')")
      t.equal(t.value("vim.bo.filetype"), "korak-run")
    end,
  },
  {
    "the code action and the lens run in the split",
    function()
      t.open("a.boss", { "ispis(6 * 7);" })
      t.expect(t.CLIENTS, 1)
      t.lua([[vim.lsp.buf.code_action({
        apply = true,
        filter = function(action) return action.title == "Run file" end,
      })]])
      t.expect(t.LINES, { "42", FINISHED })
      t.expect("vim.fn.mode()", "n")
      t.keys("q:lua vim.lsp.codelens.refresh({ bufnr = 0 })<CR>")
      t.expect("#vim.lsp.codelens.get(0)", 1)
      t.lua("vim.lsp.codelens.run()")
      t.expect(t.LINES, { "42", FINISHED })
    end,
  },
  {
    "a server that ends is reported, and started again",
    function()
      run({ 'unos("?");' })
      t.expect(t.LINES, { "?", "> " })
      t.lua("vim.lsp.get_clients()[1]:stop(true)")
      t.expect(LAST, "The run was broken off: the server has ended")
      t.expect("vim.fn.mode()", "n")
      t.keys(":KorakRun<CR>")
      t.expect(t.LINES, { "?", "> " })
    end,
  },
  {
    "commands out of place say so, in the chosen language",
    function()
      t.expect("vim.tbl_count(vim.lsp.get_clients()[1].requests)", 0)
      t.lua("vim.lsp.config('korak', { settings = { korak = { language = 'bs' } } })")
      t.keys(":KorakRun<CR>:KorakStop<CR>")
      t.expect(
        "notices",
        { "Prvo otvori program, na primjer zadatak.boss.", "Nijedan program se ne izvršava." }
      )
    end,
  },
})
