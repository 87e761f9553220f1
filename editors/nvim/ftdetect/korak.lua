if not vim.filetype then
  return
end

for filetype, extension in pairs(require("korak.languages")) do
  local any_case = extension:gsub("%a", function(letter)
    return "[" .. letter .. letter:upper() .. "]"
  end)
  vim.filetype.add({ pattern = { [".*%." .. any_case] = filetype } })
end
