-- Drives `lilac lsp` through Neovim's own client. The current buffer is the file of TestNeovim.
local function shows(pattern)
  assert(vim.wait(60000, function()
    local all = vim.diagnostic.get(0)
    return #all == 1 and all[1].message:find(pattern)
  end, 10), "no diagnostic with " .. pattern .. " in " .. vim.inspect(vim.diagnostic.get(0)))
  return vim.diagnostic.get(0)[1]
end

local function ask(method, line, column)
  local text = vim.api.nvim_buf_get_lines(0, line, line + 1, true)[1]
  local position = { line = line, character = vim.fn.strchars(text:sub(1, column)) + select(2, text:sub(1, column):gsub("𝔼", "")) }
  local _, reply = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, {
    textDocument = vim.lsp.util.make_text_document_params(),
    position = position,
    range = { start = position, ["end"] = position },
    context = { diagnostics = {} },
    options = { tabSize = 2, insertSpaces = true },
  }, 60000))
  return assert(reply.result, method .. " gave " .. vim.inspect(reply))
end

local function fix(diagnostic)
  vim.lsp.util.apply_workspace_edit(ask("codeAction", diagnostic.lnum, diagnostic.col)[1].edit, "utf-16")
end

local function proved(line)
  assert(vim.wait(60000, function()
    return ask("hover", line, 2).contents.value:find("**proved**", 1, true) and #vim.diagnostic.get(0) == 0
  end, 10), "the claim is not proved")
end

local ok, why = pcall(function()
  local misspelt = shows("unknown name")
  assert(vim.fn.getline(3):sub(misspelt.col + 1, misspelt.end_col) == "Inptu", vim.inspect(misspelt))
  fix(misspelt)
  fix(shows("may have no mean"))
  proved(3)

  local hover = ask("hover", 5, 2).contents.value
  assert(hover:find("random Y: real", 1, true) and hover:find("Y ~ unif(0, 1)", 1, true), hover)

  vim.cmd("4s#/ 2#/3#")
  shows("^refuted")
  vim.lsp.util.apply_text_edits(ask("formatting", 0, 0), vim.api.nvim_get_current_buf(), "utf-16")
  vim.cmd("write")
end)
if not ok then
  io.stderr:write(why, "\n")
end
vim.cmd(ok and "quitall!" or "cquit")
