"""Traces a static AArch64 program, and prints a table of the ratios of its marked parts' cycles.

The parts come in pairs, scalar first. The program prints a row and a column name before each.
"""

import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor

program, *cores = sys.argv[1:]


def output(*command, text=None):
    return subprocess.run(command, input=text, capture_output=True, text=True, check=True).stdout


def assemblable(instruction):
    """Drops addresses, and turns calls into jumps, since llvm-mca charges 100 cycles for a call."""
    instruction = re.sub(r"0x[0-9a-f]+ <.*", ".", instruction.split("//")[0])
    return re.sub(r"^bl(r?)\b", r"b\1", instruction)


def cycles(part, core):
    options = ["-mtriple=aarch64", f"-mcpu={core}", "-iterations=1", "-all-views=false", "-summary-view"]
    report = output("llvm-mca-22", *options, "-skip-unsupported-instructions=any", text="\n".join(part))
    return int(re.search(r"Total Cycles: +(\d+)", report)[1])


listing = output("llvm-objdump-22", "-d", "--no-show-raw-insn", program)
code = {int(place, 16): text for place, text in re.findall(r"^ +([0-9a-f]+):\s+(.*)", listing, re.M)}
marker = int(re.search(r"^([0-9a-f]+) <.*trace_marker", listing, re.M)[1], 16)

parts, is_inside = [], False
with tempfile.NamedTemporaryFile("r") as log:
    names = output("qemu-aarch64", "-singlestep", "-d", "exec,nochain", "-D", log.name, program)
    for line in log:
        place = int(line.split("/")[1], 16)
        if place == marker:
            is_inside = not is_inside
            parts += [[]] * is_inside
        elif is_inside:
            parts[-1].append(assemblable(code[place]))

table = {}
for name, scalar, lanes in zip(names.splitlines()[::2], parts[::2], parts[1::2]):
    row, column = name.rsplit(maxsplit=1)
    with ThreadPoolExecutor() as pool:
        ratios = list(pool.map(lambda core: cycles(scalar, core) / cycles(lanes, core), cores))
    table.setdefault(row, {})[column] = " / ".join(f"{ratio:.1f}" for ratio in ratios)
columns = None
for row, cells in table.items():
    if list(cells) != columns:
        columns = list(cells)
        print(f"\n| {' / '.join(cores)} | {' | '.join(columns)} |\n|---|{'--:|' * len(columns)}")
    print(f"| {row} | {' | '.join(cells.values())} |")
