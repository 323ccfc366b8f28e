"""A design that is cut anew and moved about while it runs still prints what a model of it says."""
import json
import signal
import unittest

from cli_harness import DATA, ENDLESS, ProgramTest

RUN = (DATA / "lopsided.v", "--delay", "unit", "--balance", "random")
MASK = (1 << 64) - 1


def model(cycles: int) -> str:
    states = list(range(1, 9))
    lines = []
    for cycle in range(1, cycles + 1):
        for lane in range(4):
            a = (states[lane] ^ states[lane] << 13) & MASK
            b = a ^ a >> 7
            states[lane] = ((b ^ b << 17) + states[lane]) & MASK
        if cycle % 1000 == 0:
            lines.append("".join(f"{state:016x}" for state in reversed(states)) + "\n")
    return "".join(lines)


class Regrouping(ProgramTest):
    def cycles_until_regrouped(self, threads: int, ranks: int = 1) -> int:
        """It happens ten times a second, so a fast machine needs a longer run."""
        for cycles in (1000 << doublings for doublings in range(12)):
            result = self.vsim(*RUN, f"+cycles={cycles}", "-j", threads, "--stats", "s.json", ranks=ranks)
            self.assertTrue(result.stdout == model(cycles))
            stats = json.loads(self.read("s.json"))
            if stats["regroupings"] != 0 and stats["migrations"] != 0:
                return cycles
        self.fail("the design was never cut anew")

    def test_on_ranks(self) -> None:
        self.cycles_until_regrouped(1, ranks=2)

    def test_on_threads_and_through_a_checkpoint(self) -> None:
        lines = 2 * self.cycles_until_regrouped(2) // 1000
        printed = ""
        for options in (("-j", "2", "--checkpoint", "c"), ("-j", "3", "--restore", "c")):
            process = self.start(*RUN, ENDLESS, *options)
            self.wait_until(lambda: self.read("stdout.txt").count("\n") >= lines)
            process.send_signal(signal.SIGTERM)
            self.ends_with(process, 143)
            printed += self.read("stdout.txt")
        self.assertTrue(printed == model(1000 * printed.count("\n")))


if __name__ == "__main__":
    unittest.main()
