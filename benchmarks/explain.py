"""Times `nsp-tui explain` as a whole process, and counts its answers.

    python benchmarks/explain.py WARD... [--time 30]

Exit 1 if a ward takes longer than that, or a hard violation stays unexplained.
"""

import argparse
import json
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("wards", nargs="+", type=Path)
    parser.add_argument("--time", type=float, default=30)
    args = parser.parse_args()
    print(f"{'ward':24} seconds  unavoidable  of them minimal  avoidable  not known")
    met = True
    for ward in args.wards:
        command = [sys.executable, "-m", "nsp_tui", "explain", str(ward), "--json", "--time", str(args.time)]
        began = time.monotonic()
        done = subprocess.run(command, capture_output=True, text=True, timeout=args.time + 60)
        seconds = time.monotonic() - began
        if done.returncode:
            sys.exit(done.stderr)
        explanations = json.loads(done.stdout)["explanations"]
        answers = Counter(one["answer"] for one in explanations)
        minimal = sum(one.get("minimal", False) for one in explanations)
        counts = f"{answers['unavoidable']:12} {minimal:16} {answers['avoidable']:10} {answers['unknown']:10}"
        print(f"{ward.name:24} {seconds:7.1f} {counts}", flush=True)
        met &= seconds <= args.time and not answers["unknown"]
    return int(not met)


if __name__ == "__main__":
    sys.exit(main())
