-- Runs one program at a time through the server, and connects it to the panel.
local messages = require("korak.messages")
local Panel = require("korak.panel")

local M = {}

local latest = { id = 0, is_running = false }

local function execute(run, command, options, on_answer)
  options.runId = run.id
  local params = { command = command, arguments = { options } }
  return run.client:request("workspace/executeCommand", params, on_answer or function() end)
end

local function finish(run, ending, ...)
  if run.is_running then
    run.is_running = false
    run.panel:finish(messages.say(ending, ...), ending == "failed")
  end
end

local function stop(run)
  if run.is_running then
    execute(run, "korak.stop", {})
  end
end

local function on_answer(run, failure, result)
  if failure then
    finish(run, "broken_off", failure.message)
  elseif result.stopped then
    finish(run, "stopped")
  else
    finish(run, result.exitCode == 0 and "finished" or "failed", result.exitCode)
  end
end

--- Runs the buffer's program. For the panel, that is the program it shows.
function M.start(buffer)
  local previous = latest
  if previous.panel and buffer == previous.panel.buffer then
    buffer = vim.api.nvim_buf_is_loaded(previous.source) and previous.source or buffer
  end
  local client = require("korak.server").client(buffer)
  if not client then
    return
  end
  stop(previous)
  previous.is_running = false

  local run = { id = previous.id + 1, is_running = true, client = client, source = buffer }
  run.panel = Panel.open(vim.api.nvim_buf_get_name(buffer), previous.panel, {
    line = function(text)
      client:notify("korak/input", { runId = run.id, text = text .. "\n" })
    end,
    end_of_input = function()
      client:notify("korak/input", { runId = run.id, eof = true })
    end,
    stop = function()
      stop(run)
    end,
  })
  latest = run
  local was_sent = execute(run, "korak.run", { uri = vim.uri_from_bufnr(buffer) }, function(...)
    on_answer(run, ...)
  end)
  if not was_sent then
    M.on_server_exit(client.id)
  end
end

function M.stop()
  if not latest.is_running then
    return messages.warn("not_running")
  end
  stop(latest)
end

function M.on_output(params)
  if latest.is_running and params.runId == latest.id then
    latest.panel.output:add(params.stream, params.text)
  end
end

--- Neovim never answers the requests of a server that has ended.
function M.on_server_exit(client_id)
  if latest.is_running and latest.client.id == client_id then
    finish(latest, "broken_off", messages.say("server_ended"))
  end
end

return M
