"""Opens reports in Chromium, and fails if a page overflows or a plot's text is clipped, overlapping or too small."""
import html
import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

WIDTHS = (1280, 375)

# Each report is laid out in a frame, because a headless window cannot be as narrow as a phone.
MEASURE = """
function faults(frame) {
  const page = frame.contentDocument, root = page.documentElement, found = [];
  if (root.scrollWidth > root.clientWidth) found.push(`overflow: the page is ${root.scrollWidth} pixels wide`);
  for (const table of page.querySelectorAll('.table'))
    if (table.scrollWidth > table.clientWidth) found.push(`overflow: the table that starts '${table.textContent.trim().slice(0, 30)}'`);
  const plots = page.querySelectorAll('figure > svg');
  if (!plots.length) found.push('empty: there is no plot');
  for (const plot of plots) {
    const edge = plot.getBoundingClientRect(), name = plot.querySelector('title').textContent;
    const texts = [...plot.querySelectorAll('text')].map(text => [text.textContent, text.getBoundingClientRect()]);
    const size = parseFloat(frame.contentWindow.getComputedStyle(plot).fontSize) * edge.width / plot.viewBox.baseVal.width;
    if (size < 10) found.push(`small: the text of ${name} is ${size.toFixed(1)} pixels high`);
    texts.forEach(([text, a], i) => {
      if (a.left < edge.left || a.right > edge.right || a.top < edge.top || a.bottom > edge.bottom)
        found.push(`clipped: '${text}' in ${name}`);
      for (const [other, b] of texts.slice(0, i))
        if (a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)
          found.push(`overlap: '${text}' and '${other}' in ${name}`);
    });
  }
  return found;
}
onload = () => document.querySelector('pre').textContent = JSON.stringify([...document.querySelectorAll('iframe')].map(faults));
"""

# A page with each fault, which shows on every run that the check can fail.
FAULTY = """<!DOCTYPE html><body style="width:2000px"><figure><svg viewBox="0 0 100 50" width="100" font-size="8"><title>plot</title>
<text x="90" y="10">clipped</text><text x="5" y="30">one</text><text x="9" y="32">two</text></svg></figure>"""


def measure(pages):
    """The faults of each page, given as its HTML and a width."""
    frames = "".join(f'<iframe width="{width}" height="800" srcdoc="{html.escape(text)}"></iframe>' for text, width in pages)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        harness = Path(folder, "harness.html")
        harness.write_text(f'<!DOCTYPE html><meta charset="utf-8"><pre id="faults"></pre>{frames}<script>{MEASURE}</script>', "utf-8")
        command = ["chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
                   "--disable-component-update", "--disable-sync", "--hide-scrollbars", f"--user-data-dir={folder}/profile"]
        if hasattr(os, "geteuid") and os.geteuid() == 0:
            command.append("--no-sandbox")
        run = subprocess.run([*command, "--dump-dom", harness.as_uri()], capture_output=True, encoding="utf-8", timeout=300)
    result = re.search(r'<pre id="faults">(\[.*?)</pre>', run.stdout, re.S)
    if not result:
        sys.exit(f"Chromium measured nothing:\n{run.stderr}")
    return json.loads(html.unescape(result[1]))


def main(paths):
    if not paths:
        sys.exit("usage: layout.py REPORT.html...")
    views = [(Path(path), width) for path in paths for width in WIDTHS]
    planted, *results = measure([(FAULTY, WIDTHS[0]), *((path.read_text("utf-8"), width) for path, width in views)])
    if {fault.split(":")[0] for fault in planted} != {"overflow", "small", "clipped", "overlap"}:
        sys.exit(f"The check misses a planted fault. It found only {planted}.")
    faults = [f"{path.name} at {width} pixels, {fault}" for (path, width), found in zip(views, results, strict=True) for fault in found]
    if faults:
        sys.exit("\n".join(faults))
    print(f"{len(paths)} reports are laid out well at {WIDTHS[0]} and {WIDTHS[1]} pixels.")


main(sys.argv[1:])
