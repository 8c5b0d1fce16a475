"""Calls landen from Python, and prints bounds of the integral of its argument."""

import json
import subprocess
import sys
from fractions import Fraction


def enclose(integrand: str, digits: int) -> tuple[Fraction, Fraction]:
    """Exact lower and upper bounds of the integral over the real line."""
    command = ["landen", "integrate", "--json", "-d", str(digits), "-"]
    done = subprocess.run(command, input=integrand, capture_output=True, text=True, check=False)
    answer = json.loads(done.stdout)
    if answer["status"] != "ok":
        raise ValueError(answer.get("message", answer["status"]))
    mid, rad = Fraction(answer["value"]["mid"]), Fraction(answer["value"]["rad"])
    return mid - rad, mid + rad


if __name__ == "__main__":
    low, high = enclose(sys.argv[1], 6)
    print(f"{low} <= integral <= {high}")
