-- The split of a run. It is a prompt buffer, not a terminal, so no output is ever interpreted.
local messages = require("korak.messages")
local Output = require("korak.output")
local places = require("korak.places")

local api = vim.api

local PROMPT = "> "
local WINDOW_OPTIONS = {
  number = false,
  relativenumber = false,
  signcolumn = "no",
  colorcolumn = "",
  foldenable = false,
  list = false,
  spell = false,
  wrap = true,
  winfixheight = true,
}

local Panel = {}
Panel.__index = Panel

--- Shows the buffer in place of the previous panel, or in a new split at the bottom.
local function show(buffer, previous)
  local old = previous and api.nvim_buf_is_valid(previous.buffer) and previous.buffer
  local window = old and vim.fn.bufwinid(old) or -1
  if window == -1 then
    local height = math.max(5, math.floor(vim.o.lines * 0.4))
    window = api.nvim_open_win(buffer, true, { split = "below", win = -1, height = height })
  else
    api.nvim_win_set_buf(window, buffer)
    api.nvim_set_current_win(window)
  end
  if old and api.nvim_buf_is_valid(old) then
    api.nvim_buf_delete(old, { force = true })
  end
  for name, value in pairs(WINDOW_OPTIONS) do
    vim.wo[window][0][name] = value
  end
end

--- `on` holds what to call for a typed `line`, for `end_of_input`, and to `stop`.
function Panel.open(path, previous, on)
  local buffer = api.nvim_create_buf(false, true)
  local self = setmetatable({ buffer = buffer, path = path, output = Output.new(buffer) }, Panel)
  vim.bo[buffer].buftype = "prompt"
  vim.bo[buffer].bufhidden = "wipe"
  vim.bo[buffer].modeline = false
  vim.bo[buffer].undolevels = -1
  vim.fn.prompt_setprompt(buffer, PROMPT)
  api.nvim_buf_set_lines(buffer, 0, -1, false, { PROMPT })
  vim.bo[buffer].modified = false
  show(buffer, previous)
  api.nvim_buf_set_name(buffer, "korak://run")
  self:show_keys("running_keys")
  self:listen(on)
  vim.bo[buffer].filetype = "korak-run"
  vim.cmd("startinsert!")
  return self
end

function Panel:listen(on)
  local buffer = self.buffer
  vim.fn.prompt_setcallback(buffer, function(text)
    self.output:end_line()
    on.line(text)
  end)
  local function map(modes, key, action)
    vim.keymap.set(modes, key, action, { buffer = buffer, nowait = true })
  end
  map({ "n", "i" }, "<C-c>", on.stop)
  map("i", "<C-d>", function()
    if api.nvim_get_current_line() == PROMPT then
      on.end_of_input()
    end
  end)
  map("n", "q", function()
    api.nvim_buf_delete(buffer, { force = true })
  end)
  map("n", "<CR>", function()
    self:follow_place()
  end)
  api.nvim_create_autocmd("BufUnload", { buffer = buffer, callback = on.stop })
  -- Typed input is no work to be saved, and must not hold up :quit.
  api.nvim_create_autocmd({ "BufModifiedSet", "TextChanged", "TextChangedI", "InsertLeave" }, {
    buffer = buffer,
    callback = function()
      vim.bo[buffer].modified = false
    end,
  })
end

function Panel:show_keys(keys)
  local name = vim.fn.strtrans(vim.fs.basename(self.path)):gsub("%%", "%%%%")
  for _, window in ipairs(vim.fn.win_findbuf(self.buffer)) do
    vim.wo[window][0].winbar = " " .. name .. "%= " .. messages.say(keys) .. " "
  end
end

--- The place on the given line; else that of the last report, which is the error's own.
function Panel:place(wanted_line)
  local reported, reported_line
  for _, line in ipairs(self.output:error_lines()) do
    local text = api.nvim_buf_get_lines(self.buffer, line - 1, line, false)[1] or ""
    local place = places.parse(text, vim.fs.dirname(self.path))
    if place and line == wanted_line then
      return place, line
    elseif place and text:find("^ +%-%-> ") then
      reported, reported_line = place, line
    end
  end
  return reported, reported_line
end

function Panel:follow_place()
  local place = self:place(vim.fn.line("."))
  if place then
    places.show(place)
  end
end

--- A report can be taller than the split, and its first line matters most.
function Panel:reveal(line)
  for _, window in ipairs(vim.fn.win_findbuf(self.buffer)) do
    api.nvim_win_set_cursor(window, { math.max(1, line), 0 })
  end
end

function Panel:finish(ending, has_failed)
  local buffer = self.buffer
  if not api.nvim_buf_is_loaded(buffer) then
    return
  end
  self.output:add("note", ending .. "\n")
  self.output:flush()
  vim.bo[buffer].buftype = "nofile"
  api.nvim_buf_set_lines(buffer, -2, -1, false, {})
  vim.bo[buffer].modifiable = false
  if api.nvim_get_current_buf() == buffer then
    vim.cmd.stopinsert()
  end
  local place, line = self:place()
  self:show_keys(has_failed and place and "failed_keys" or "ended_keys")
  if has_failed and place then
    self:reveal(line - 1)
  end
end

return Panel
