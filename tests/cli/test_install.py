"""The examples, the README's commands, and the installed program."""
import re
import shutil
import unittest

from cli_harness import BUILD, PROGRAM, ROOT, ProgramTest


class Examples(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        shutil.copytree(ROOT / "examples", self.folder / "examples", ignore=shutil.ignore_patterns("out"))
        (self.folder / "build").symlink_to(BUILD)

    def test_first_example_equals_icarus(self) -> None:
        sources = ("examples/first/counter.v", "examples/first/counter_tb.v")
        self.assertEqual(self.vsim(*sources).stdout, self.icarus(*sources))

    def test_makefile_flow(self) -> None:
        make = ("make", "-s", "-j2", "-C", "examples/makefile_flow", f"VSIM={PROGRAM}")
        self.assertIn("4 passed, 0 failed", self.command(*make).stdout)
        design = "examples/makefile_flow/rtl/fifo.v"
        self.write(design, self.read(design).replace("push && !full", "push"))
        self.assertIn("0 passed, 4 failed", self.command(*make, code=2).stdout)

    def test_readme_commands(self) -> None:
        """The scripts would run this test again, and cpack has a test of its own."""
        blocks = re.findall(r"```sh\n(.*?)```", (ROOT / "README.md").read_text(), re.DOTALL)
        lines = [
            line for block in blocks for line in block.splitlines() if re.match("build/|mpirun|make", line)
        ]
        self.assertGreater(len(lines), 3)
        for line in lines:
            self.command("bash", "-ec", line)


class Package(ProgramTest):
    def test_the_package_runs_outside_the_checkout(self) -> None:
        self.command("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder)
        package = next(self.folder.glob("vsim-tw_*.deb"))
        depends = self.command("dpkg-deb", "--field", package, "Depends").stdout
        for name in ("yosys", "libopenmpi3"):
            self.assertIn(name, depends)
        self.command("dpkg-deb", "--extract", package, "root")
        usr = self.folder / "root/usr"
        for path in ("share/man/man1/vsim-tw.1", "share/bash-completion/completions/vsim-tw"):
            self.assertTrue((usr / path).is_file(), path)
        sources = sorted((usr / "share/doc/vsim-tw/examples/first").glob("*.v"))
        self.assertIn(
            "PASSED", self.command(usr / "bin/vsim-tw", *sources, "-j", 2, "--jit", "always").stdout
        )


if __name__ == "__main__":
    unittest.main()
