-- The FILE:LINE:COLUMN of an error report.
local api = vim.api

local M = {}

--- The place that a line of a report names, if its file is open or exists.
function M.parse(text, folder)
  local lead = text:match("^ +%-%-> ") or text:match("^ +")
  local name, line, column = (text .. " "):match("^(%S.-):(%d+):(%d+) ", #(lead or "") + 1)
  if not lead or not name then
    return nil
  end
  local is_absolute = name:find("^[/\\]") or name:find("^%a:[/\\]")
  local path = is_absolute and name or vim.fs.joinpath(folder, name)
  if vim.fn.bufloaded(path) == 1 or vim.fn.filereadable(path) == 1 then
    return { path = path, line = tonumber(line), column = tonumber(column) }
  end
end

--- Goes there in a window that shows the file, else in the one used before the panel.
function M.show(place)
  local buffer = vim.fn.bufadd(place.path)
  local window = vim.fn.bufwinid(buffer)
  if window == -1 then
    window = vim.fn.win_getid(vim.fn.winnr("#"))
    local is_usable = window ~= 0 and vim.bo[api.nvim_win_get_buf(window)].buftype == ""
    if not is_usable or vim.wo[window].winfixbuf then
      window = api.nvim_open_win(buffer, false, { split = "above" })
    end
  end
  api.nvim_set_current_win(window)
  vim.cmd("normal! m'")
  vim.bo[buffer].buflisted = true
  api.nvim_win_set_buf(window, buffer)

  local line = math.max(1, math.min(place.line, api.nvim_buf_line_count(buffer)))
  -- A report counts code points, and Neovim counts bytes.
  local byte = vim.str_byteindex(vim.fn.getline(line), "utf-32", place.column - 1, false)
  api.nvim_win_set_cursor(window, { line, byte })
  vim.cmd("normal! zv")
end

return M
