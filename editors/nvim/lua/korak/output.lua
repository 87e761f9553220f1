-- A program's output, as plain lines above the last line of a buffer, which is for input.
local api = vim.api

local SCROLLBACK_LINES = 10000
local LINE_BYTES = 2000
local FLUSH_MILLISECONDS = 30
local MARKS = api.nvim_create_namespace("korak.output")
local HIGHLIGHTS = { stderr = "DiagnosticError", note = "Comment" }

local Output = {}
Output.__index = Output

function Output.new(buffer)
  return setmetatable({ buffer = buffer, pending = {} }, Output)
end

--- The text's lines, long ones in pieces; the last is what follows the last line end.
local function split(text)
  local lines = {}
  for line in (text .. "\n"):gmatch("(.-)\r?\n") do
    local start = 1
    while #line - start >= LINE_BYTES do
      local cut = start + LINE_BYTES
      -- Not inside a UTF-8 sequence.
      while cut > start + 1 and line:byte(cut) >= 0x80 and line:byte(cut) < 0xC0 do
        cut = cut - 1
      end
      lines[#lines + 1] = line:sub(start, cut - 1)
      start = cut
    end
    lines[#lines + 1] = line:sub(start)
  end
  return lines
end

function Output:write(stream, text)
  local buffer = self.buffer
  local input_row = api.nvim_buf_line_count(buffer) - 1
  local first = input_row
  if self.unfinished and self.unfinished.stream == stream then
    first, text = first - 1, self.unfinished.text .. text
  end
  local lines = split(text)
  local rest = lines[#lines]
  self.unfinished = rest ~= "" and { stream = stream, text = rest } or nil
  local last = self.unfinished and #lines or #lines - 1
  lines = vim.list_slice(lines, math.max(1, last - SCROLLBACK_LINES + 1), last)

  api.nvim_buf_clear_namespace(buffer, MARKS, first, -1)
  api.nvim_buf_set_lines(buffer, first, input_row, false, lines)
  for index, line in ipairs(HIGHLIGHTS[stream] and lines or {}) do
    local mark = { end_col = #line, hl_group = HIGHLIGHTS[stream] }
    api.nvim_buf_set_extmark(buffer, MARKS, first + index - 1, 0, mark)
  end
  self:trim()
end

function Output:trim()
  local excess = api.nvim_buf_line_count(self.buffer) - 1 - SCROLLBACK_LINES
  if excess > 0 then
    api.nvim_buf_clear_namespace(self.buffer, MARKS, 0, excess)
    api.nvim_buf_set_lines(self.buffer, 0, excess, false, {})
  end
end

--- Output is drawn in batches, so that an endless loop leaves time for the keyboard.
function Output:add(stream, text)
  local last = self.pending[#self.pending]
  if not last then
    vim.defer_fn(function()
      self:flush()
    end, FLUSH_MILLISECONDS)
  end
  if last and last.stream == stream then
    last[#last + 1] = text
  else
    table.insert(self.pending, { text, stream = stream })
  end
end

function Output:flush()
  local pending = self.pending
  self.pending = {}
  if #pending == 0 or not api.nvim_buf_is_loaded(self.buffer) then
    return
  end
  -- A cursor on the input line moves down with it; one further up stays to read.
  for _, texts in ipairs(pending) do
    self:write(texts.stream, table.concat(texts))
  end
  vim.bo[self.buffer].modified = false
end

--- A typed line now stands below the unfinished one, which cannot grow any more.
function Output:end_line()
  self.unfinished = nil
end

--- The numbers of the lines that came from standard error.
function Output:error_lines()
  local numbers = {}
  for _, mark in ipairs(api.nvim_buf_get_extmarks(self.buffer, MARKS, 0, -1, { details = true })) do
    if mark[4].hl_group == HIGHLIGHTS.stderr then
      numbers[#numbers + 1] = mark[2] + 1
    end
  end
  return numbers
end

return Output
