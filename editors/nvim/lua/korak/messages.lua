-- The plugin's own words. They follow the setting `korak.language`, as the server's do.
local M = {}

local MESSAGES = {
  old_neovim = {
    en = "Korak needs Neovim 0.11 or later.",
    bs = "Koraku treba Neovim 0.11 ili noviji.",
  },
  no_server = {
    en = "Korak cannot find %s. See :help korak-install",
    bs = "Korak ne može pronaći %s. Pogledaj :help korak-install",
  },
  not_started = {
    en = "Korak's server did not start. See :checkhealth korak",
    bs = "Korakov server se nije pokrenuo. Pogledaj :checkhealth korak",
  },
  not_a_program = {
    en = "Open a program first, such as zadatak.boss.",
    bs = "Prvo otvori program, na primjer zadatak.boss.",
  },
  unnamed = {
    en = "Give the program a name first, as in :write zadatak.%s",
    bs = "Prvo daj programu ime, na primjer :write zadatak.%s",
  },
  input = { en = "Input for the program: ", bs = "Unos za program: " },
  taken = { en = "%s already exists.", bs = "%s već postoji." },
  not_moved = { en = "The file was not moved: %s", bs = "Datoteka nije premještena: %s" },
  imports_changed = {
    en = "Korak has changed the imports. Save them with :wall",
    bs = "Korak je izmijenio uvoze. Sačuvaj ih naredbom :wall",
  },
  not_running = { en = "No program is running.", bs = "Nijedan program se ne izvršava." },
  running_keys = {
    en = "Enter: send   Ctrl-D: end input   Ctrl-C: stop",
    bs = "Enter: pošalji   Ctrl-D: kraj unosa   Ctrl-C: zaustavi",
  },
  ended_keys = { en = "q: close", bs = "q: zatvori" },
  failed_keys = {
    en = "Enter: go to the error   q: close",
    bs = "Enter: idi na grešku   q: zatvori",
  },
  finished = { en = "The program has finished.", bs = "Program je završio." },
  stopped = { en = "The program was stopped.", bs = "Program je zaustavljen." },
  failed = { en = "The program ended with status %d.", bs = "Program je završio sa statusom %d." },
  broken_off = { en = "The run was broken off: %s", bs = "Izvršavanje je prekinuto: %s" },
  server_ended = { en = "the server has ended", bs = "server je prestao raditi" },
  server_fails = { en = "%s does not work: %s", bs = "%s ne radi: %s" },
  custom_server = {
    en = "Your own function starts the server.",
    bs = "Server pokreće tvoja vlastita funkcija.",
  },
  not_loaded = {
    en = "The plugin has not been loaded. See :help korak-install",
    bs = "Dodatak nije učitan. Pogledaj :help korak-install",
  },
  servers = {
    en = "Running servers: %d. Log: %s",
    bs = "Pokrenutih servera: %d. Zapisnik: %s",
  },
}

function M.locale()
  local config = vim.fn.has("nvim-0.11") == 1 and vim.lsp.config.korak or nil
  local chosen = config and vim.tbl_get(config, "settings", "korak", "language")
  if chosen == "en" or chosen == "bs" then
    return chosen
  end
  for _, variable in ipairs({ "KORAK_LANG", "LC_ALL", "LC_MESSAGES", "LANG" }) do
    local tag = (vim.env[variable] or ""):lower():match("^%a+")
    if tag then
      return vim.tbl_contains({ "bs", "hr", "sr" }, tag) and "bs" or "en"
    end
  end
  return "en"
end

function M.say(name, ...)
  return MESSAGES[name][M.locale()]:format(...)
end

--- Scheduled, so that the message of a file being opened does not cover it.
function M.warn(name, ...)
  local text = M.say(name, ...)
  vim.schedule(function()
    vim.notify(text, vim.log.levels.WARN)
  end)
end

return M
