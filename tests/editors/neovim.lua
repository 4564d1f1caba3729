-- Drives `hm lsp` from Neovim, with the set-up that the docs give. From the repository's root, with hm on the PATH:
--   nvim --headless --clean -S tests/editors/neovim.lua

local function wait_for(what, test)
  assert(vim.wait(60000, test, 20), 'never came: ' .. what)
end

local function codes()
  return table.concat(vim.tbl_map(function(one) return one.code end, vim.diagnostic.get(0)), ' ')
end

local function expect_codes(wanted)
  wait_for('the diagnostics "' .. wanted .. '"', function() return codes() == wanted end)
end

local function ask(method, parameters)
  local _, response = next(vim.lsp.buf_request_sync(0, method, parameters, 60000))
  assert(response.result, method)
  return response.result
end

--- Puts the cursor on the first place that has `text`.
local function go_to(text)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search('\\V' .. text, 'c') > 0, text)
end

local function actions()
  local parameters = vim.lsp.util.make_range_params(0, 'utf-16')
  parameters.context = { diagnostics = {} }
  return ask('textDocument/codeAction', parameters)
end

local function run()
  local page = table.concat(vim.fn.readfile('docs/editors.md'), '\n')
  assert(loadstring(page:match('```lua\n(.-)```')))()
  local folder = vim.fn.tempname() .. '/week 1'
  vim.fn.mkdir(folder, 'p')
  for _, name in ipairs({ 'bag.mli', 'bag.ml', 'main.ml' }) do
    vim.fn.writefile(vim.fn.readfile('samples/folder/' .. name), folder .. '/' .. name)
  end
  vim.cmd('edit ' .. vim.fn.fnameescape(folder .. '/main.ml'))
  expect_codes('E0301')

  vim.api.nvim_buf_set_lines(0, 1, -1, false, { 'let s = "😀é" let mean a b = (a + b) /. 2.0' })
  wait_for('the new error', function() return (vim.diagnostic.get(0)[1] or {}).message:find('a + b', 1, true) ~= nil end)
  go_to('a + b')
  assert(vim.diagnostic.get(0)[1].col == vim.fn.col('.') - 1, 'the column after a wide character')
  local fix, why = unpack(actions())
  vim.lsp.get_clients()[1]:exec_cmd(why.command)
  expect_codes('E0301 why why')
  vim.lsp.util.apply_workspace_edit(fix.edit, 'utf-16')
  assert(vim.fn.getline(2) == 'let s = "😀é" let mean a b = (a +. b) /. 2.0', vim.fn.getline(2))
  expect_codes('')

  go_to('put')
  local hover = ask('textDocument/hover', vim.lsp.util.make_position_params(0, 'utf-16')).contents.value
  assert(hover:find("Bag.put : 'a -> 'a Bag.t -> 'a Bag.t", 1, true) and hover:find('∀α.', 1, true), hover)
  local names = ask('textDocument/completion', vim.lsp.util.make_position_params(0, 'utf-16')).items
  assert(#names == 3 and names[3].label == 'size', vim.inspect(names))
  local outline = ask('textDocument/documentSymbol', { textDocument = vim.lsp.util.make_text_document_params() })
  assert(outline[3].detail == 'float -> float -> float', vim.inspect(outline))
  vim.lsp.buf.definition()
  wait_for('the definition', function() return vim.fn.expand('%:t') == 'bag.ml' and vim.fn.line('.') == 3 end)

  -- The interface is changed and not saved.
  vim.cmd('edit ' .. vim.fn.fnameescape(folder .. '/bag.mli'))
  vim.api.nvim_buf_set_lines(0, 2, 3, false, { 'val empty : int' })
  vim.cmd('buffer main.ml')
  expect_codes('E0301')

  vim.cmd('edit ' .. vim.fn.fnameescape(folder .. '/first.sml'))
  vim.api.nvim_buf_set_lines(0, 0, -1, false, { 'val n = hd [1, 2];', 'not n;' })
  expect_codes('E0301')
  go_to('hd')
  hover = ask('textDocument/hover', vim.lsp.util.make_position_params(0, 'utf-16')).contents.value
  assert(hover:find('```sml\nhd : int list -> int', 1, true), hover)
end

local is_ok, failure = pcall(run)
io.stdout:write(is_ok and 'Neovim: 1 passed, 0 failed\n' or failure .. '\n')
vim.cmd(is_ok and 'qall!' or 'cquit!')
