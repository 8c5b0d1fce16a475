"""Times landen beside its peers, as whole processes, and checks every answer.

Usage: run.py BUILD [integrate] [intervals] [heavy] [kernels] [transform] [scale] [classic] [read]
The inputs are seeded. BENCH_INPUTS may name a folder with other files of the same names.
"""

import json
import math
import os
import random
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, InvalidOperation
from pathlib import Path

BUILD = Path(sys.argv[1]).resolve()
LANDEN, PEERS = str(BUILD / "landen"), str(BUILD / "peers")
GP = ["gp", "-q", "-f", "-s", "1000000000", str(Path(__file__).with_name("peers.gp"))]
PEER_SECONDS = float(os.environ.get("BENCH_SECONDS", 15))
CHECK_MODULUS = 10**18
Poly = list[int]


@dataclass
class Run:
    """The best of a few runs. The time is infinite if there was no right answer in time."""

    seconds: float
    megabytes: float = 0
    output: str = ""
    failure: str = ""

    def __str__(self) -> str:
        return self.failure or f"{self.seconds:.3g}"


def run(command: list[str], script: str = "", limit: float = 300, code: int = 0) -> Run:
    best, spent = Run(math.inf), 0.0
    for _ in range(15):
        start = time.perf_counter()
        with subprocess.Popen(["time", "-f", "%M", *command], stdin=subprocess.PIPE, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                              start_new_session=True) as child:
            try:
                output, errors = child.communicate(script, timeout=limit)
            except subprocess.TimeoutExpired:
                os.killpg(child.pid, signal.SIGKILL)
                return Run(math.inf, failure=f"> {limit:g}")
        seconds = time.perf_counter() - start
        if child.returncode != code:
            return Run(math.inf, failure="fails")
        if seconds < best.seconds:
            best = Run(seconds, int(errors.split()[-1]) / 1024, output)
        spent += seconds
        if spent > 1.5:
            break
    return best


def landen(*arguments: object, code: int = 0) -> Run:
    result = run([LANDEN, *map(str, arguments)], code=code)
    if result.failure:
        sys.exit(f"landen {arguments}: {result.failure}")
    return result


def midpoint(result: Run) -> str:
    return json.loads(result.output)["value"]["mid"]


def agree(first: str, second: str, digits: int) -> bool:
    context = Context(prec=20, Emax=MAX_EMAX, Emin=MIN_EMIN)
    try:
        a, b = Decimal(first), Decimal("".join(second.split()))
    except InvalidOperation:
        return False
    difference = context.subtract(a, b)
    return difference == 0 or difference.adjusted() <= a.adjusted() - digits + 1


def checked(peer: Run, ours: str, digits: int, certified: bool) -> Run:
    if peer.failure or agree(ours, peer.output, digits):
        return peer
    if certified:
        sys.exit("landen and a certified peer disagree")
    return Run(math.inf, failure="wrong")


def dense(degree: int) -> str:
    """A random numerator over a sum of two random squares."""
    generator = random.Random(degree)

    def poly(n: int) -> str:
        return "+".join(f"{generator.randint(-99, 99) or 1}*x^{k}" for k in range(n + 1))

    return f"({poly(degree - 2)})/(({poly(degree // 2)})^2 + ({poly(degree // 2)})^2)"


CASES = {
    "quartic": ("(x^2 + 3x + 5)/(x^4 + x^3 - 2x^2 + 3x + 9)", 10**6),
    "dense20": (dense(20), 10**5),
    "dense100": (dense(100), 1000),
    "dense400": (dense(400), 50),
    "dense1000": (dense(1000), 50),
    "cluster40": ("1/((x^2 + x + 1)^20 + 10^-40)", 1000),
    "near-real": ("1/((x^2 - 2)^2 + 10^-600)", 50),
}


def write(name: str, text: str) -> str:
    path = Path(SCRATCH.name) / name
    path.write_text(text)
    return str(path)


def case(name: str) -> tuple[str, Poly, Poly]:
    """The file, and its numerator and denominator from the highest power."""
    folder = os.environ.get("BENCH_INPUTS")
    source = f"{folder}/{name}.landen" if folder else write(name, CASES[name][0])
    form = json.loads(subprocess.check_output([LANDEN, "transform", "-n0", "--json", source]))
    num, den = ([int(c) for c in form[key]] for key in ("numerator", "denominator"))
    return write(name, f"numerator: {num}\ndenominator: {den}\n"), num, den


def table(*header: str) -> None:
    print()
    row(*header)
    row(*["---"] * len(header))


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def ratio(peers: list[Run], ours: Run) -> str:
    best = min(peer.seconds for peer in peers)
    if best < math.inf:
        return f"{best / ours.seconds:.3g}"
    timed_out = any(peer.failure.startswith(">") for peer in peers)
    return f"> {PEER_SECONDS / ours.seconds:.3g}" if timed_out else "no answer"


def certified_peers(ours: Run, digits: int, *arguments: str) -> list[Run]:
    """Arb's residues and its quadrature, which takes hours at a hundred thousand digits."""
    return [checked(run([PEERS, method, str(digits), *arguments], limit=PEER_SECONDS),
                    midpoint(ours), digits, True)
            if method == "residues" or digits <= 1000 else Run(math.inf, failure="-")
            for method in ("residues", "quadrature")]


def bench_integrate() -> None:
    table("case", "digits", "landen", "MB", "residues", "quadrature", "polroots", "Newton",
          "MPSolve", "floor", "certified/landen", "other/landen", "landen/floor")
    for name, (_, digits) in CASES.items():
        path, num, den = case(name)
        ours = landen("integrate", "--json", "-d", digits, path)
        certified = certified_peers(ours, digits, path)
        others = [checked(run(GP, f"default(realprecision, {digits});\n"
                                  f"print({method}(Pol({num}), Pol({den}), {digits}))\n",
                              PEER_SECONDS), midpoint(ours), digits, False)
                  for method in ("with_polroots", "with_newton")]
        roots = write("roots.pol", f"Monomial;\nDense;\nReal;\nInteger;\nDegree={len(den) - 1};\n\n"
                      + "\n".join(map(str, reversed(den))) + "\n")
        # The value needs each pole's distance from the line to that many digits.
        root_digits = digits + (300 if name == "near-real" else 0)
        others.append(run(["mpsolve", "-Ga", "-o", str(root_digits), roots], limit=PEER_SECONDS))
        floor = run([PEERS, "pi", str(digits)])
        row(name, digits, ours, round(ours.megabytes), *certified, *others, floor,
            ratio(certified, ours), ratio(others, ours), ratio([ours], floor))


def bench_intervals() -> None:
    table("case", "digits", "from", "to", "landen", "MB", "method", "residues", "quadrature",
          "certified/landen")
    for name, digits, start, end in [
        ("quartic", 10**5, "0", "1"), ("dense20", 10**4, "0", "1"), ("dense100", 1000, "0", "1"),
        ("dense400", 50, "0", "1"), ("dense1000", 50, "0", "inf"), ("cluster40", 1000, "-1", "0"),
        ("near-real", 50, "0", "2"),
    ]:
        path = case(name)[0]
        ours = landen("integrate", "--json", "-d", digits, "--from", start, "--to", end, path)
        certified = certified_peers(ours, digits, path, start, end)
        row(name, digits, start, end, ours, round(ours.megabytes),
            json.loads(ours.output)["method"], *certified, ratio(certified, ours))


def bench_heavy() -> None:
    """A path that the processor lacks shows the time of the next narrower one."""
    paths = ("ifma", "avx2", "portable")
    table("case", "digits", *paths, "MB")
    for name, digits in [("dense20", 10**5), ("dense100", 10**5), ("dense1000", 10**4)]:
        command = [LANDEN, "integrate", "-d", str(digits), case(name)[0]]
        runs = [run(["env", f"LANDEN_VECTOR={path}", *command]) for path in paths]
        if any(each.failure or each.output != runs[0].output for each in runs):
            sys.exit(f"the paths disagree on {name}")
        row(name, digits, *runs, round(runs[0].megabytes))


def bench_kernels() -> None:
    table("degree", "bits", "ifma, ms", "avx2", "portable", "product by product")
    sizes = [2, 3000, 2, 3000000, 10, 3000, 10, 300000, 50, 300000, 500, 30000]
    subprocess.run([str(BUILD / "kernels"), *map(str, sizes)], check=True)


def bench_transform() -> None:
    table("case", "m", "n", "landen", "MB", "paper's route", "PARI, denominator", "PARI/landen")
    for name, m, n in [("quartic", 2, 20), ("dense100", 2, 10), ("dense20", 401, 1),
                       ("dense400", 3, 2), ("dense20", 12, 3)]:
        path, _, den = case(name)
        arguments = ["transform", "--json", "-m", str(m), "-n", str(n), path]
        ours = landen(*arguments)
        paper = run([LANDEN, *arguments, "--method", "paper"], limit=PEER_SECONDS)
        pari = run(GP, f"print(Vec(by_resultants(Pol({den}), {m}, {n})) % {CHECK_MODULUS})\n")
        # PARI's polynomial is primitive, and ours a multiple: compare them by cross products.
        theirs = json.loads(pari.output)
        tails = [int(c[0] + c[1:][-18:]) if c[0] == "-" else int(c[-18:])
                 for c in json.loads(ours.output)["denominator"]]
        if (any((a * theirs[0] - b * tails[0]) % CHECK_MODULUS for a, b in zip(tails, theirs))
                or not (paper.failure or paper.output == ours.output)):
            sys.exit(f"the exact steps disagree on {name}")
        row(name, m, n, ours, round(ours.megabytes), paper, pari, ratio([pari], ours))


def bench_scale() -> None:
    table("job", "seconds", "MB")
    quartic, previous = case("quartic")[0], ""
    for digits in (10**6, 10**7):
        ours = landen("integrate", "--json", "-d", digits, quartic)
        if previous and not agree(previous, midpoint(ours), digits // 10):
            sys.exit("more digits disagree with fewer")
        previous = midpoint(ours)
        row(f"quartic, {digits} digits", ours, round(ours.megabytes))
    for job, text, code in [
        ("dense, degree 10000, 50 digits", dense(10000), 0),
        ("poles near 10^50", "1/((x - 10^50)^2 + 1)\nvalue: pi", 0),
        ("poles near 10^50 and -10^50", "1/((x^2 - 10^100)^2 + 10^100)\nvalue: pi/10^100", 0),
        ("one pair within 10^-3000 of the line", "1/((x - 1/3)^2 + 10^-6000)\nvalue: pi*10^3000", 0),
        ("two pairs within 10^-3000", "1/((x^2 - 2)^2 + 10^-6000)\nvalue: pi*10^3000/sqrt(2)", 0),
        ("dense, degree 1000, two close real poles", dense(998) + "/((10x - 7)^2 - 10^-6)", 3),
    ]:
        ours = landen("integrate", "-d", 50, write("scale", text), code=code)
        row(job, ours, round(ours.megabytes))
    interval = ["integrate", "--json", "-d", 50, "--from", 0, "--to", 1, write("scale", dense(10000))]
    quadrature, residues = landen(*interval), landen(*interval, "--method", "residues")
    if not agree(midpoint(quadrature), midpoint(residues), 50):
        sys.exit("quadrature and the residues disagree")
    row("dense, degree 10000, on [0, 1]", quadrature, round(quadrature.megabytes))
    row("the same by residues", residues, round(residues.megabytes))


def bench_classic() -> None:
    table("10^6 digits of", "landen", "Arb", "landen/Arb")
    for name, arguments in [("agm", ["sqrt(2)", 1]), ("pi", [])]:
        ours = landen("classic", name, *arguments, "--json", "-d", 10**6)
        arb = checked(run([PEERS, name, "1000000"]), midpoint(ours), 10**6, True)
        row(name, ours, arb, ratio([ours], arb))


def bench_read() -> None:
    table("reading", "seconds", "MB")
    for steps in (19, 22):
        path = write("long", "")
        subprocess.run([LANDEN, "transform", "-n", str(steps), "-o", path, "-e",
                        "(3x + 5)/(x^4 + 14x^3 + 74x^2 + 184x + 208)\nvalue: -7*pi/12"], check=True)
        ours = landen("integrate", path)
        row(f"{os.path.getsize(path) / 1e6:.0f} MB from transform", ours, round(ours.megabytes))
    for terms in (2000, 20000):
        ours = landen("integrate", write("sum", "+".join(f"{k}*x^{k}" for k in range(terms))), code=3)
        row(f"a sum of {terms} terms", ours, round(ours.megabytes))


PARTS: dict[str, Callable[[], None]] = {
    "integrate": bench_integrate, "intervals": bench_intervals, "heavy": bench_heavy,
    "kernels": bench_kernels, "transform": bench_transform, "scale": bench_scale,
    "classic": bench_classic, "read": bench_read,
}

if __name__ == "__main__":
    SCRATCH = tempfile.TemporaryDirectory()
    with SCRATCH:
        for part in sys.argv[2:] or PARTS:
            PARTS[part]()
