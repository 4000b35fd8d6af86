-- Run with the documented set-up as init.lua, in a copy of project/.
local function await(what, condition)
  assert(vim.wait(60000, condition, 50), "timed out waiting for " .. what)
end

local function text()
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\n")
end

local function diagnostic(code)
  return vim.tbl_filter(function(each) return each.code == code end, vim.diagnostic.get(0))[1]
end

local function await_underlined(code, word)
  await(code, function() return diagnostic(code) end)
  local found = diagnostic(code)
  local underlined = vim.fn.getline(found.lnum + 1):sub(found.col + 1, found.end_col)
  assert(underlined == word, "underlined " .. underlined)
  return found
end

local function await_cleared(code)
  await(code .. " to clear", function() return not diagnostic(code) end)
end

local function quick_fix(found, title, result)
  vim.ui.select = function(items, options, pick)
    for index, item in ipairs(items) do
      if options.format_item(item):find(title, 1, true) then
        return pick(item, index)
      end
    end
  end
  vim.api.nvim_win_set_cursor(0, { found.lnum + 1, found.col + 1 })
  vim.lsp.buf.code_action()
  await("the fix", function() return text():find(result, 1, true) ~= nil end)
  await_cleared(found.code)
end

local steps = {}

function steps.editing()
  vim.cmd("hide edit captions.py")
  await_underlined("doc-param-missing", "height")

  -- Neovim watches no files here, so the server has to notice this by itself.
  vim.fn.writefile({ "ignore = ['doc-param-missing']" }, "plausi.toml")
  await_cleared("doc-param-missing")
  vim.fn.delete("plausi.toml")
  quick_fix(await_underlined("doc-param-missing", "height"), "to the docstring", ":param height:")

  vim.cmd([[normal! Goprint("😀", 0777)]])
  await_underlined("syntax", "0777")
  vim.cmd("normal! G0f0ao")
  await_cleared("syntax")
end

function steps.crashes()
  vim.cmd("hide edit album.py")
  await_underlined("attr-defined", "heigth")
  local shapes = vim.fn.readfile("shapes.py")
  vim.fn.writefile({ "class Picture: pass", "def resize(picture): pass" }, "shapes.py")
  await("a change on disk to show", function() return diagnostic("call-arg") end)
  vim.fn.writefile(shapes, "shapes.py")
  await_cleared("call-arg")
end

function steps.hover()
  vim.cmd("hide edit album.py")
  await_underlined("attr-defined", "heigth")
  local position = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = 4, character = 13 } }
  local _, reply = next(vim.lsp.buf_request_sync(0, "textDocument/hover", position, 30000))
  local hover = assert(reply.result, vim.inspect(reply)).contents.value
  assert(hover:find("keep_ratio", 1, true) and hover:find("Make a copy", 1, true), hover)
end

function steps.spelling()
  vim.cmd("hide edit album.py")
  quick_fix(await_underlined("attr-defined", "heigth"), "'height'", 'print("😀", small.width, cover.height)')
end

local ok, problem = xpcall(function()
  for name in vim.env.STEPS:gmatch("%S+") do
    assert(steps[name], "no such step: " .. name)()
  end
end, debug.traceback)

if not ok then
  io.stderr:write(problem, "\n")
end
vim.cmd(ok and "qall!" or "cquit 1")
