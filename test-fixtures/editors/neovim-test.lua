-- Run with the documented set-up as init.lua, in a copy of project/.
local function await(what, condition)
  assert(vim.wait(60000, condition, 50), "timed out waiting for " .. what)
end

local function line(number)
  return vim.api.nvim_buf_get_lines(0, number - 1, number, true)[1]
end

local function diagnostic(code)
  return vim.tbl_filter(function(each) return each.code == code end, vim.diagnostic.get(0))[1]
end

local ok, problem = xpcall(function()
  vim.cmd("edit album.py")
  await("a diagnostic", function() return diagnostic("attr-defined") end)
  local typo = diagnostic("attr-defined")
  local underlined = line(typo.lnum + 1):sub(typo.col + 1, typo.end_col)
  assert(underlined == "heigth", "underlined " .. underlined)

  local position = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = 4, character = 13 } }
  local _, reply = next(vim.lsp.buf_request_sync(0, "textDocument/hover", position, 30000))
  local hover = assert(reply.result, vim.inspect(reply)).contents.value
  assert(hover:find("keep_ratio", 1, true) and hover:find("Make a copy", 1, true), hover)

  vim.ui.select = function(items, options, pick)
    for index, item in ipairs(items) do
      if options.format_item(item):find("'height'", 1, true) then
        return pick(item, index)
      end
    end
  end
  vim.api.nvim_win_set_cursor(0, { typo.lnum + 1, typo.col + 1 })
  vim.lsp.buf.code_action()
  await("the fix", function() return line(10) == 'print("😀", small.width, cover.height)' end)
  await("the diagnostic to clear", function() return not diagnostic("attr-defined") end)

  -- Neovim watches no files here, so the server has to notice this by itself.
  vim.fn.writefile({ "class Picture: pass", "def resize(picture): pass" }, "shapes.py")
  await("a change on disk to show", function() return diagnostic("call-arg") end)
end, debug.traceback)

if not ok then
  io.stderr:write(problem, "\n")
end
vim.cmd(ok and "qall!" or "cquit 1")
