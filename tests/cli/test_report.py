"""The page of --report, as headless Chromium draws it."""
import html
import json
import os
import re
import shutil
import unittest

from cli_harness import ProgramTest

# The pauses give the charts some points, however fast the machine is.
DESIGN = r"""
module \<script>&top ;
  reg clk = 0;
  reg [7:0] count = 0;
  always @(posedge clk) count <= count + 1;
  initial repeat (20) begin
    repeat (100) #1 clk = !clk;
    $system("sleep 0.005");
    $display(count);
  end
endmodule"""

MEASURE = """<script>
const area = element => {
  const box = element.getBoundingClientRect();
  return {width: box.width, height: box.height, right: box.right};
};
const facts = {
  heading: document.querySelector("h1").innerText,
  scripts: document.scripts.length,
  links: document.querySelectorAll("[src], [href]").length,
  page: innerWidth,
  sections: Object.fromEntries([...document.querySelectorAll("section")].map(section => [
    section.querySelector("h2").innerText,
    {...area(section), text: section.innerText, lines: [...section.querySelectorAll("polyline")].map(
      line => ({...area(line), stroke: getComputedStyle(line).stroke}))},
  ])),
};
document.body.appendChild(document.createElement("output")).textContent = JSON.stringify(facts);
</script>"""

CHROMIUM = (
    "chromium --headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
    " --disable-component-update --disable-sync --user-data-dir=profile --window-size=1200,900"
).split() + ["--host-resolver-rules=MAP * ~NOTFOUND"]


@unittest.skipUnless(shutil.which("chromium"), "Chromium is not installed")
class Report(ProgramTest):
    def test_the_page_renders(self) -> None:
        self.vsim(self.write("top.v", DESIGN), "-j", 2, "--allow-system", "--report", "r.html")
        page = self.folder / self.write("measured.html", self.read("r.html") + MEASURE)
        # Chromium does not start as root with its sandbox.
        as_root = ["--no-sandbox"] * (os.geteuid() == 0)
        document = self.command(*CHROMIUM, *as_root, "--dump-dom", page.as_uri()).stdout
        facts = json.loads(html.unescape(re.findall("<output>(.*)</output>", document)[0]))

        self.assertEqual((facts["heading"], facts["scripts"], facts["links"]), ("<script>&top", 1, 0))
        sections = facts["sections"]
        for name, section in sections.items():
            self.assertGreater(min(section["width"], section["height"]), 50, name)
            self.assertLessEqual(section["right"], facts["page"], name)
            self.assertNotRegex(section["text"], r"\b(nan|inf)\b")
        line_counts = {"GVT progress": 1, "Commit rate": 1, "Efficiency": 1, "Load per worker": 2}
        for name, count in line_counts.items():
            self.assertEqual(len(sections[name]["lines"]), count, name)
            for line in sections[name]["lines"]:
                self.assertRegex(line["stroke"], "^rgb", name)
                self.assertGreater(line["width"], 0, name)
        self.assertGreater(sections["GVT progress"]["lines"][0]["height"], 0)
        self.assertIn("<script>&top", sections["Hottest modules"]["text"])


if __name__ == "__main__":
    unittest.main()
