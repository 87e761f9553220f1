if vim.g.loaded_korak then
  return
end
vim.g.loaded_korak = true

if vim.fn.has("nvim-0.11") == 0 then
  require("korak.messages").warn("old_neovim")
  return
end

vim.api.nvim_create_user_command("KorakRun", function()
  require("korak.run").start(vim.api.nvim_get_current_buf())
end, { bar = true, desc = "Run this program / Pokreni ovaj program" })

vim.api.nvim_create_user_command("KorakStop", function()
  require("korak.run").stop()
end, { bar = true, desc = "Stop the program / Zaustavi program" })

vim.api.nvim_create_user_command("KorakMove", function(command)
  require("korak.move").to(vim.api.nvim_get_current_buf(), command.args)
end, { nargs = 1, complete = "file", desc = "Move this program / Premjesti ovaj program" })

-- Neovim reports a missing server only in its log.
vim.api.nvim_create_autocmd("FileType", {
  group = vim.api.nvim_create_augroup("korak", {}),
  pattern = vim.tbl_keys(require("korak.languages")),
  callback = function(event)
    require("korak.server").warn_once_if_missing()
    require("korak.dap").register(event.match)
  end,
})

vim.lsp.enable("korak")
