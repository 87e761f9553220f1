local say = require("korak.messages").say

local M = {}

local VERSION_MILLISECONDS = 10000

local function check_server()
  local command = vim.lsp.config.korak.cmd
  local missing = require("korak.server").missing()
  if missing then
    return vim.health.error(say("no_server", missing))
  elseif type(command) ~= "table" then
    return vim.health.info(say("custom_server"))
  end
  local path = vim.fn.exepath(command[1])
  local asking = vim.list_extend({ path }, command, 2)
  table.insert(asking, "--version")
  local has_run, result = pcall(function()
    return vim.system(asking, { text = true }):wait(VERSION_MILLISECONDS)
  end)
  if not has_run or not result then
    vim.health.error(say("server_fails", path, tostring(result)))
  elseif result.code == 0 and vim.startswith(result.stdout, "korak-lsp ") then
    vim.health.ok(("%s (%s)"):format(vim.trim(result.stdout), path))
  else
    local printed = vim.trim((result.stderr or "") .. (result.stdout or ""))
    vim.health.error(say("server_fails", path, ("status %d\n%s"):format(result.code, printed)))
  end
end

function M.check()
  -- Before 0.10 these had other names.
  local health = vim.health or require("health");
  (health.start or health.report_start)("Korak")
  if vim.fn.has("nvim-0.11") == 0 then
    return (health.error or health.report_error)(say("old_neovim"))
  end
  health.ok("Neovim " .. tostring(vim.version()))
  if vim.fn.exists(":KorakRun") == 0 then
    health.error(say("not_loaded"))
  end
  check_server()
  health.info(say("servers", #vim.lsp.get_clients({ name = "korak" }), vim.lsp.log.get_filename()))
end

return M
