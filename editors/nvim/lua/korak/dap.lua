-- Registers korak-dap with nvim-dap. What the user has set there is left as it is.
local messages = require("korak.messages")

local M = {}

--- The korak-dap beside the configured server, or else the one on PATH.
local function command()
  local server = vim.lsp.config.korak.cmd
  local found = type(server) == "table" and vim.fn.exepath(server[1]) or ""
  local beside = found ~= "" and vim.fn.exepath(vim.fs.dirname(found) .. "/korak-dap") or ""
  return beside ~= "" and beside or "korak-dap"
end

local function unsaved_texts()
  local texts = vim.empty_dict()
  for _, buffer in ipairs(vim.fn.getbufinfo({ bufmodified = 1 })) do
    if buffer.name ~= "" and require("korak.languages")[vim.bo[buffer.bufnr].filetype] then
      texts[buffer.name] = table.concat(vim.api.nvim_buf_get_lines(buffer.bufnr, 0, -1, false), "\n")
    end
  end
  return texts
end

local function adapter(start)
  start({
    type = "executable",
    command = command(),
    -- Added here, as nvim-dap would expand `${…}` in a configuration's texts.
    enrich_config = function(given, launch)
      local usual = { texts = unsaved_texts(), askForInput = true, locale = messages.locale() }
      launch(vim.tbl_extend("keep", given, usual))
    end,
  })
end

local function ask_for_input(session)
  vim.ui.input({ prompt = messages.say("input") }, function(line)
    local answer = line and { text = line .. "\n" } or vim.empty_dict()
    session:request("korak/input", answer, function() end)
  end)
end

function M.register(filetype)
  local is_present, dap = pcall(require, "dap")
  if not is_present then
    return
  end
  dap.adapters.korak = dap.adapters.korak or adapter
  dap.listeners.after["event_korak/input"].korak = ask_for_input
  dap.configurations[filetype] = dap.configurations[filetype]
    or { { type = "korak", request = "launch", name = "Korak", program = "${file}", language = filetype } }
end

return M
