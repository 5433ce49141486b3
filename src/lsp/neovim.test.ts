import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../core/package-root';
import { scratchFolders } from '../dev/scratch/scratch';
import { BIN } from '../dev/testing/built-cli';

const scratch = scratchFolders();
const hasNeovim = spawnSync('nvim', ['--version']).status === 0;
if (!hasNeovim) process.stderr.write('Skipped the test with Neovim: it is not installed.\n');

const SESSION = `
local function wait_for(buffer, code)
  local function found() return vim.tbl_filter(function(each) return each.code == code end, vim.diagnostic.get(buffer))[1] end
  assert(vim.wait(120000, found, 20), 'no ' .. code)
  return found()
end
local function act(buffer, diagnostic, title)
  vim.api.nvim_set_current_buf(buffer)
  vim.api.nvim_win_set_cursor(0, { diagnostic.lnum + 1, diagnostic.col })
  vim.ui.select = function(items, options, choose)
    choose(vim.tbl_filter(function(item) return options.format_item(item):find(title) end, items)[1])
  end
  local tick = vim.b.changedtick
  vim.lsp.buf.code_action()
  assert(vim.wait(120000, function() return vim.b.changedtick ~= tick end, 20), 'no ' .. title)
end

vim.o.hidden = true
vim.cmd('edit Tricks.cs')
local tricks = vim.api.nvim_get_current_buf()
wait_for(tricks, 'ECSL003')
vim.cmd('edit Dog.cs')
vim.api.nvim_buf_set_lines(0, 1, 1, true, { '  public void Bark() { }' })
local shadowed = wait_for(tricks, 'ECSL002')
io.stdout:write(vim.api.nvim_buf_get_lines(tricks, shadowed.lnum, shadowed.lnum + 1, true)[1]:sub(shadowed.col + 1, shadowed.end_col))
act(tricks, shadowed, 'in this file')
assert(vim.wait(120000, function() return #vim.diagnostic.get(tricks) == 1 end, 20), 'not suppressed')
act(tricks, wait_for(tricks, 'ECSL003'), 'safe fixes')
vim.cmd('write')
`;

(hasNeovim || process.env.CI ? test : test.skip)(
  'Neovim, set up as the manual says, shows a finding that another buffer causes, and applies actions',
  () => {
    const [, setup] = /```lua\n([^]*?)```/.exec(readFileSync(join(packageRoot(), 'docs/editors.md'), 'utf8'));
    const folder = scratch({
      'Pets.csproj':
        '<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>',
      'Dog.cs': 'public class Dog {\n}\n',
      'Tricks.cs': '\uFEFFstatic class Tricks\r\n{\r\n    public static void /* 🐕é */ Bark(this Dog dog) { }\r\n}\r\n',
    });
    const home = scratch({
      'init.lua': setup.replace("{ 'ecslint',", `{ [[${process.execPath}]], [[${BIN}]],`),
      'session.lua': SESSION,
    });
    const args = [
      '--headless',
      '-n',
      '-i',
      'NONE',
      '-u',
      join(home, 'init.lua'),
      '-S',
      join(home, 'session.lua'),
      '-c',
      'qall!',
    ];
    const env = { ...process.env, XDG_CACHE_HOME: home, XDG_STATE_HOME: home, XDG_DATA_HOME: home };
    const { stdout, stderr } = spawnSync('nvim', args, { cwd: folder, env, encoding: 'utf8' });
    expect(stderr).not.toMatch(/error/i);
    expect(stdout).toBe('Bark');
    const fixed = readFileSync(join(folder, 'Tricks.cs'), 'utf8');
    expect(fixed).toMatch(
      /^\uFEFF\/\/ ecslint-disable-file shadowed-extension\r\nstatic class Tricks\r\n{\r\n {4}extension\(Dog dog\)\r\n/,
    );
    expect(fixed).toContain('public void /* 🐕é */ Bark() { }\r\n    }\r\n}\r\n');
  },
);
