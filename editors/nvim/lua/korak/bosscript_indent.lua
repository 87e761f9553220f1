-- Bosscript's indentation while typing, when the text seldom parses.
local M = {}

local CONTEXT_LINES = 200
local HEADERS = { ako = true, ili = true, osim = true, za = true, dok = true }
local CLOSING = { ['"'] = '"', ["`"] = "`", ["/*"] = "*/" }

--- The line without comments, and with each text as `0`. `open`, taken and given back, is the
--- closing sign of a text or comment that spans lines.
local function code_of(line, open)
  local code, at = {}, 1
  while at <= #line do
    local one, two = line:sub(at, at), line:sub(at, at + 1)
    local token = (two == "/*" or two == open) and two or one
    if not open and two == "//" then
      break
    elseif not open then
      open = CLOSING[token]
      code[#code + 1] = not open and token or open == "*/" and " " or "0"
    elseif token == open then
      open = nil
    else
      token = open == '"' and one == "\\" and two or one
    end
    at = at + #token
  end
  return vim.trim(table.concat(code)), open
end

--- A top-level declaration some way up, so that a long file is not read whole for each line.
local function first_line(number)
  for candidate = number - CONTEXT_LINES, 1, -1 do
    local word = vim.fn.getline(candidate):match("^(%l+) ")
    if word == "funkcija" or word == "model" or word == "var" or word == "konst" then
      return candidate
    end
  end
  return 1
end

local function is_continued(previous, code)
  local is_header = HEADERS[previous:match("^}?%s*(%l+)[%s(]")] and previous:find("%)$")
  local awaits_body = is_header or previous:find("inače$") or previous:find("inace$")
  if awaits_body or previous:find("=>$") then
    return not code:find("^{")
  end
  return previous:find("[-+*/%%^=<>&|]$")
    or previous:find("%?:$")
    or (previous:find("[^;{},]$") and code:find("^[-+*/%%^=<>&|.?]"))
end

function M.of(number)
  -- For each open bracket, the indent of the line where its construct began.
  local brackets, previous, open = {}, "", nil
  for above = first_line(number), number - 1 do
    local indent, code = vim.fn.indent(above), nil
    code, open = code_of(vim.fn.getline(above), open)
    for sign in code:gmatch("[][(){}]") do
      if sign:find("[[({]") then
        table.insert(brackets, { sign = sign, indent = indent })
      elseif #brackets > 0 then
        indent = table.remove(brackets).indent
      end
    end
    previous = code ~= "" and code or previous
  end
  if open then
    return -1
  end

  local code, inner, step = code_of(vim.fn.getline(number)), brackets[#brackets], vim.fn.shiftwidth()
  if inner and code:find("^[])}]") then
    return inner.indent
  end
  local indent = inner and inner.indent + step or 0
  local in_block = not inner or inner.sign == "{"
  return in_block and is_continued(previous, code) and indent + step or indent
end

return M
