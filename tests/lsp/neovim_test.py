"""Neovim, set up with the lines of docs/editors.md, gets diagnostics, a hover and a definition."""

import json
import os
import re
import shutil
import subprocess
import sys
import unittest
from pathlib import Path

from session import HORNC, ServerTest

PAGE = Path(__file__).resolve().parents[2] / "docs/editors.md"

VISIT = """
vim.cmd('edit main.pl')
local function diagnostics(count)
  assert(vim.wait(120000, function() return #vim.diagnostic.get(0) == count end), 'no diagnostics')
  return vim.diagnostic.get(0)
end
local function ask(method)
  local answers = vim.lsp.buf_request_sync(0, method, vim.lsp.util.make_position_params(), 120000)
  return select(2, next(answers)).result
end

local first = diagnostics(1)[1]
local seen = {message = first.message}
seen.marked = vim.fn.getline(first.lnum + 1):sub(first.col + 1, first.end_col)
vim.cmd('%s/wirte/write/')
diagnostics(0)
vim.fn.search('plus(')
seen.hover = ask('textDocument/hover').contents.value
vim.lsp.util.jump_to_location(ask('textDocument/definition')[1], 'utf-16')
seen.definition = vim.fn.expand('%:t') .. ': ' .. vim.fn.getline('.')
io.stdout:write(vim.fn.json_encode(seen))
"""


class Neovim(ServerTest):
    def test_a_visit(self) -> None:
        main = ":- use_module(peano).\n:- initialization(main).\n"
        self.write("main.pl", main + "main :- write('𝄞é'), plus(s(0), 0, N), wirte(N).\n")
        plus = "plus(0, Y, Y).\nplus(s(X), Y, s(Z)) :- plus(X, Y, Z).\n"
        self.write("peano.pl", ":- module(peano, [plus/3]).\n% Adds.\n" + plus)
        self.write("init.lua", re.findall(r"```lua\n(.*?)```", PAGE.read_text(), re.DOTALL)[0])
        self.write("visit.lua", VISIT)
        homes = {
            f"XDG_{kind}_HOME": str(self.folder) for kind in ("CACHE", "CONFIG", "DATA", "STATE")
        }
        result = subprocess.run(
            [
                "nvim",
                "--headless",
                "-n",
                "-u",
                "init.lua",
                "-c",
                "luafile visit.lua",
                "-c",
                "qall!",
            ],
            cwd=self.folder,
            env=os.environ | homes | {"PATH": f"{HORNC.parent}:{os.environ['PATH']}"},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            timeout=500,
        )
        self.assertTrue(result.stdout.startswith("{"), result.stdout + result.stderr)
        seen = json.loads(result.stdout)
        self.assertIn("did you mean write/1?", seen["message"])
        self.assertEqual(seen["marked"], "wirte")
        self.assertRegex(seen["hover"], r"(?s)Adds\..*plus\(\+,\+,-\) is \w*det`: a plain function")
        self.assertEqual(seen["definition"], "peano.pl: plus(0, Y, Y).")


if __name__ == "__main__":
    if shutil.which("nvim") is None:
        sys.exit(77)
    unittest.main()
