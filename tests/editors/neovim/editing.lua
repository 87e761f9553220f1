local t = require("support")
t.start()

local function group_at(line, text)
  return t.lua(
    [[
    local line, text = ...
    local column = vim.fn.getline(line):find(text, 1, true)
    return (vim.fn.synIDattr(vim.fn.synID(line, column, true), "name"):gsub("^bosscript", ""))
    ]],
    line,
    text
  )
end

t.run({
  {
    "three kinds of diagnostic show once each, in place, and go when mended",
    function()
      local lead = 'ispis("č😋"); '
      local header = "za svako (i od 1 do 3 korak -1)"
      local mistakes = {
        { "for-bounds-type", 'za svako (i od "a" do 3) { ispis(i); }', '"a"' },
        { "for-bounds-type", "funkcija f(kraj) { za svako (i od 1 do kraj) {} } f(unos());", "kraj" },
        { "infinite-loop", header .. " { ispis(i); }", header },
        { "syntax", "za svako (i od 1 do 3) ispis(i);", "ispis" },
      }
      t.open("ZADATAK.BOSS", { "" })
      t.expect("vim.bo.filetype", "bosscript")
      for _, each in ipairs(mistakes) do
        t.open("ZADATAK.BOSS", { lead .. each[2] })
        t.expect(t.DIAGNOSTICS, { { each[1], 1, each[3] } })
        t.open("ZADATAK.BOSS", { lead })
        t.expect(t.DIAGNOSTICS, {})
      end
    end,
  },
  {
    "a large file gets what only the whole program tells, once, until it is mended",
    function()
      local lines = { "funkcija broji(n) { za svako (i od 1 do n) => ispis(i); }", "broji(3);" }
      for number = 1, 1000 do
        table.insert(lines, ("var ime%d = %d;"):format(number, number))
      end
      t.open("velika.boss", lines)
      t.keys("2Gf3sunos()<Esc>")
      t.expect(t.DIAGNOSTICS, { { "for-bounds-type", 1, "n" } })
      t.keys("ggO<Esc>")
      t.expect(t.DIAGNOSTICS, { { "for-bounds-type", 2, "n" } })
      t.keys("3Gfuc3l3<Esc>lxxx")
      t.expect("vim.fn.getline(3)", "broji(3);")
      t.expect(t.DIAGNOSTICS, {})
    end,
  },
  {
    "a quick fix and a completion apply",
    function()
      t.open("a.boss", { "var početak = 1;", 'ispis("č😋", pocetak);' })
      t.expect(t.DIAGNOSTICS, { { "undefined-name", 2, "pocetak" } })
      t.lua("vim.ui.select = function(items, _, choose) choose(items[1]) end")
      t.keys("G$bbgra")
      t.expect("vim.fn.getline(2)", 'ispis("č😋", početak);')
      t.keys('oispis("č😋", poč<C-x><C-o>')
      t.expect("vim.fn.getline(3)", 'ispis("č😋", početak')
    end,
  },
  {
    "a change to an import shows in its importer",
    function()
      vim.fn.writefile({ "funkcija f() => 1;" }, "alat.boss")
      t.open("glavni.boss", { 'paket "alat.boss";', "f(1);" })
      t.expect("#vim.diagnostic.get(0)", 1)
      t.open("alat.boss", { "funkcija f(x) => x;" })
      t.expect("#vim.diagnostic.get(vim.fn.bufnr('glavni.boss'))", 0)
    end,
  },
  {
    "an unnamed buffer gets the server with its name",
    function()
      t.keys(":set filetype=bosscript<CR>iispis(x);<Esc>:KorakRun<CR>")
      t.expect("notices", { "Give the program a name first, as in :write zadatak.boss" })
      t.equal(t.value(t.CLIENTS), 0)
      t.keys(":write novi.boss<CR>")
      t.expect(t.DIAGNOSTICS, { { "undefined-name", 1, "x" } })
    end,
  },
  {
    "typing indents, and gc comments",
    function()
      local lines = {
        "ako (tačno &&",
        "    tačno) { // }",
        '    ispis("{\\"(");',
        "    var n = [",
        "        1,",
        "    ];",
        "    ako (tačno)",
        "        ispis(n);",
        "    /* { */",
        "} inače {",
        "    var x = 1 +",
        "        2;",
        "}",
      }
      t.open("a.boss", { "" })
      t.lua("vim.opt_local.formatoptions:remove('r')")
      t.keys("i" .. table.concat(vim.tbl_map(vim.trim, lines), "<CR>") .. "<Esc>")
      t.expect(t.LINES, lines)
      t.keys("gcc")
      t.expect("vim.fn.getline('$')", "// }")
    end,
  },
  {
    "indentation agrees with the examples",
    function()
      local examples = vim.fn.glob(vim.env.HOME .. "/korak/examples/*.boss", true, true)
      assert(#examples > 0)
      for _, path in ipairs(examples) do
        local lines = vim.fn.readfile(path)
        t.open("a.boss", vim.tbl_map(vim.trim, lines))
        t.lua("vim.cmd('silent normal! gg=G')")
        t.equal(t.value(t.LINES), lines)
      end
    end,
  },
  {
    "moving a file changes the imports both ways, and overwrites nothing",
    function()
      vim.fn.writefile({ "var a = 1;" }, "base.boss")
      vim.fn.writefile({ 'paket "base.boss";' }, "middle.boss")
      vim.fn.writefile({ 'paket "middle.boss";' }, "top.boss")
      t.keys(":edit middle.boss<CR>:KorakMove base.boss<CR>")
      t.expect("(notices[#notices] or ''):match('already exists')", "already exists")
      t.keys(":KorakMove lib/<CR>:silent wall<CR>")
      t.expect("vim.fn.readfile('top.boss')", { 'paket "lib/middle.boss";' })
      t.expect("vim.fn.readfile('lib/middle.boss')", { 'paket "../base.boss";' })
      t.equal(vim.fn.glob("middle.boss"), "")
      t.equal(vim.fn.readfile("base.boss"), { "var a = 1;" })
    end,
  },
  {
    "colours depend on the context",
    function()
      t.open("a.boss", { 'var broj: tekst = x.tip + {od: 1_0.5} + "\\"//" + čako; // dok' })
      local groups = {
        var = "Keyword",
        broj = "",
        tekst = "Type",
        tip = "Member",
        od = "Key",
        ["0.5"] = "Number",
        ["//"] = "String",
        ako = "",
        dok = "Comment",
      }
      for text, group in pairs(groups) do
        t.equal({ text, (group_at(1, text)) }, { text, group })
      end
    end,
  },
})
