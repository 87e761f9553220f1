return {
  cmd = { "korak-lsp", "--stdio" },
  filetypes = vim.tbl_keys(require("korak.languages")),
  root_markers = { ".git" },
  root_dir = function(buffer, attach)
    require("korak.server").when_named(buffer, attach)
  end,
  -- The server merges bursts of edits itself, and a run must see the last edit of every import.
  flags = { debounce_text_changes = 0 },
  before_init = function(params)
    params.capabilities = vim.deepcopy(params.capabilities)
    -- Neovim pulls only after an edit, so it would miss a runtime error or a changed import.
    params.capabilities.textDocument.diagnostic = nil
    -- Neovim shows lenses only on request; a client without them gets Run as a code action.
    params.capabilities.textDocument.codeLens = nil
    -- For :KorakMove, and for file managers that ask servers before they move a file.
    params.capabilities.workspace.fileOperations = { willRename = true, didRename = true }
  end,
  commands = {
    ["korak.run"] = function(command)
      require("korak.run").start(vim.uri_to_bufnr(command.arguments[1]))
    end,
  },
  handlers = {
    ["korak/output"] = function(_, params)
      require("korak.run").on_output(params)
    end,
  },
  on_exit = vim.schedule_wrap(function(_, _, client_id)
    require("korak.run").on_server_exit(client_id)
  end),
}
