"""Where the cache is, whose it is, and many runs that share it."""
import stat
import unittest

from cli_harness import MIXED, PROGRAM, ProgramTest


class SharedCache(ProgramTest):
    def test_runs_at_the_same_time_agree(self) -> None:
        logs = [f"{number}.log" for number in range(4)]
        self.write("Makefile", f'%.log:\n\t"{PROGRAM}" "{MIXED}" -j 1 --jit always > $@\n')
        self.command("make", "-j", *logs)
        self.assertEqual(set(map(self.read, logs)), {self.icarus(MIXED)})
        self.assertIn("from the cache", self.vsim(MIXED, "--jit", "always").stderr)
        self.assertEqual({entry.suffix for entry in self.cache.iterdir()}, {".vsim-cache"})

    def test_it_is_private_under_the_home_folder(self) -> None:
        for name in ("VSIM_CACHE_DIR", "XDG_CACHE_HOME"):
            self.environment.pop(name, None)
        self.environment["HOME"] = str(self.folder)
        self.vsim(MIXED)
        cache = self.folder / ".cache/vsim-tw"
        self.assertEqual(stat.S_IMODE(cache.stat().st_mode), 0o700)
        self.assertEqual({stat.S_IMODE(entry.stat().st_mode) for entry in cache.iterdir()}, {0o600})

    def test_a_run_needs_no_home(self) -> None:
        for name in ("VSIM_CACHE_DIR", "XDG_CACHE_HOME", "HOME"):
            self.environment.pop(name, None)
        want = self.icarus(MIXED)
        self.assertEqual(self.vsim(MIXED, "--jit", "always").stdout, want)
        self.environment["HOME"] = str(self.folder / self.write("file", "") / "below")
        self.assertEqual(self.vsim(MIXED, "--jit", "always").stdout, want)

    def test_old_entries_make_room(self) -> None:
        self.environment["VSIM_CACHE_MB"] = "1"
        self.write("top.v", "module top; reg [999999:0] big = ~`N; endmodule")
        for number in range(8):
            self.vsim("top.v", f"-DN=1000000'd{number}")
        sizes = [entry.stat().st_size for entry in self.cache.iterdir()]
        self.assertTrue(0 < len(sizes) < 8 and sum(sizes) <= 1 << 20, sizes)
        self.assertIn("from the cache", self.vsim("top.v", "-DN=1000000'd7").stderr)


if __name__ == "__main__":
    unittest.main()
