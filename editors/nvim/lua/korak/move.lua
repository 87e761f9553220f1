-- Moves a program and mends the imports. Neovim has no command that tells a server of a move.
local messages = require("korak.messages")

local M = {}

local ANSWER_MILLISECONDS = 20000

function M.to(buffer, path)
  local client = require("korak.server").client(buffer)
  if not client then
    return
  end
  local old, new = vim.api.nvim_buf_get_name(buffer), vim.fs.normalize(vim.fs.abspath(path))
  if vim.fn.isdirectory(new) == 1 or path:find("[/\\]$") then
    new = vim.fs.joinpath(new, vim.fs.basename(old))
  end
  if vim.uv.fs_lstat(new) or vim.fn.bufloaded(new) == 1 then
    return messages.warn("taken", new)
  end

  local file = { oldUri = vim.uri_from_fname(old), newUri = vim.uri_from_fname(new) }
  local params = { files = { file } }
  local answer, failure =
    client:request_sync("workspace/willRenameFiles", params, ANSWER_MILLISECONDS, buffer)
  if not answer or answer.err then
    return messages.warn("not_moved", answer and answer.err.message or failure)
  end
  -- The file goes first, so that a failure leaves every import as it was.
  local has_moved, reason = pcall(vim.lsp.util.rename, old, new)
  if not has_moved then
    return messages.warn("not_moved", reason)
  end
  local changes = answer.result and answer.result.changes or {}
  for _, each in ipairs(answer.result and answer.result.documentChanges or {}) do
    changes[each.textDocument.uri] = each.edits
  end
  for uri, edits in pairs(changes) do
    local edited = uri == file.oldUri and buffer or vim.uri_to_bufnr(uri)
    vim.lsp.util.apply_text_edits(edits, edited, client.offset_encoding)
  end
  client:notify("workspace/didRenameFiles", params)
  if next(changes) then
    messages.warn("imports_changed")
  end
end

return M
