-- Finds the server's command, and a buffer's client.
local messages = require("korak.messages")

local M = {}

local START_MILLISECONDS = 20000
local has_warned = false

--- The configured command's name, if it cannot be found.
function M.missing()
  local command = vim.lsp.config.korak.cmd
  if type(command) == "table" and vim.fn.executable(command[1]) == 0 then
    return command[1]
  end
end

function M.warn_once_if_missing()
  local missing = M.missing()
  if missing and not has_warned then
    has_warned = true
    messages.warn("no_server", missing)
  end
end

--- Setting the file type is what makes Neovim start and attach a server.
local function attach_again(buffer)
  vim.bo[buffer].filetype = vim.bo[buffer].filetype
end

--- Unnamed buffers all have the same URI, so the server gets only those with a name.
function M.when_named(buffer, attach)
  if vim.api.nvim_buf_get_name(buffer) ~= "" then
    return attach()
  end
  -- Not local to the buffer: `:write NAME` clears an unnamed buffer's autocommands.
  vim.api.nvim_create_autocmd({ "BufWritePost", "BufFilePost" }, {
    group = vim.api.nvim_create_augroup("korak.unnamed." .. buffer, {}),
    nested = true,
    callback = function(event)
      if event.buf == buffer then
        attach_again(buffer)
        return true
      end
    end,
  })
end

local function ready_client(buffer)
  local client = vim.lsp.get_clients({ name = "korak", bufnr = buffer })[1]
  return client and not client:is_stopped() and client or nil
end

--- The buffer's client, started again if it has ended. Without one, tells the user why.
function M.client(buffer)
  local extension = require("korak.languages")[vim.bo[buffer].filetype]
  if not extension or vim.bo[buffer].buftype ~= "" then
    return messages.warn("not_a_program")
  elseif vim.api.nvim_buf_get_name(buffer) == "" then
    return messages.warn("unnamed", extension)
  elseif ready_client(buffer) then
    return ready_client(buffer)
  elseif M.missing() then
    return messages.warn("no_server", M.missing())
  end

  attach_again(buffer)
  -- Neovim starts the server in a scheduled step, which this one follows.
  local was_started = false
  vim.schedule(function()
    was_started = true
  end)
  vim.wait(START_MILLISECONDS, function()
    local starting = vim.lsp.get_clients({ name = "korak", bufnr = buffer, _uninitialized = true })
    return ready_client(buffer) ~= nil or (was_started and #starting == 0)
  end, 10)
  return ready_client(buffer) or messages.warn("not_started")
end

return M
