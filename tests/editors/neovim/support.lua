-- Drives a second Neovim through its keyboard, so that modes and redraws are the real ones.
local M = {}

local channel

function M.start(...)
  local command = { vim.v.progpath, "--embed", "--headless", "-n", "-i", "NONE", ... }
  channel = vim.fn.jobstart(command, { rpc = true })
  M.lua([[
    _G.notices = {}
    vim.notify = function(text) table.insert(notices, text) end
  ]])
end

function M.lua(code, ...)
  return vim.rpcrequest(channel, "nvim_exec_lua", code, { ... })
end

function M.value(expression)
  return M.lua("return " .. expression)
end

function M.keys(keys)
  vim.rpcrequest(channel, "nvim_input", keys)
end

function M.equal(actual, expected)
  if not vim.deep_equal(actual, expected) then
    error(("expected %s, got %s"):format(vim.inspect(expected), vim.inspect(actual)), 2)
  end
end

function M.expect(expression, expected)
  local actual
  local deadline = vim.uv.now() + 20000
  repeat
    vim.wait(10)
    actual = M.value(expression)
  until vim.deep_equal(actual, expected) or vim.uv.now() > deadline
  M.equal(actual, expected)
end

M.LINES = "vim.api.nvim_buf_get_lines(0, 0, -1, false)"
M.CLIENTS = "#vim.lsp.get_clients({ bufnr = 0 })"
M.DIAGNOSTICS = [[vim.tbl_map(function(each)
  local marked = vim.api.nvim_buf_get_text(0, each.lnum, each.col, each.end_lnum, each.end_col, {})
  return { each.code, each.lnum + 1, marked[1] }
end, vim.diagnostic.get(0))]]

--- Opens a file that is not on disk, so that all of its text is unsaved.
function M.open(name, lines)
  M.lua(
    [[
    local name, lines = ...
    vim.api.nvim_set_current_buf(vim.fn.bufadd(name))
    vim.api.nvim_buf_set_lines(0, 0, -1, false, lines)
    ]],
    name,
    lines
  )
end

--- Runs the cases in order, each in a clean window, and fails on any error that Neovim showed.
function M.run(cases)
  for _, case in ipairs(cases) do
    io.stderr:write(case[1], "\n")
    case[2]()
    M.equal(M.value("vim.v.errmsg"), "")
    M.keys("<C-\\><C-n>")
    M.expect("vim.fn.mode()", "n")
    M.lua("vim.cmd('new | silent only! | silent %bwipeout!'); _G.notices = {}")
  end
end

return M
