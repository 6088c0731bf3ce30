"""Lists the lines of C# that are too wide. CSharpier wraps code, but leaves comments and strings alone."""
import pathlib
import subprocess
import sys

MOST_CHARACTERS = 120
ROOT = pathlib.Path(__file__).resolve().parent.parent

listing = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", "*.cs"]
names = subprocess.check_output(listing, cwd=ROOT, text=True).split("\0")
files = [name for name in names if (ROOT / name).is_file()]
wide = [
    f"{name}:{number}: {len(line)} characters"
    for name in files
    for number, line in enumerate((ROOT / name).read_text(encoding="utf-8").split("\n"), start=1)
    if len(line) > MOST_CHARACTERS
]
print(*wide, f"width: {len(wide)} lines in {len(files)} files pass {MOST_CHARACTERS} characters", sep="\n")
sys.exit(1 if wide or not files else 0)
