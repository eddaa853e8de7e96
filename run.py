"""Sets up a checkout in .venv, and then opens the app or runs every check.

python3 run.py [ARGUMENTS]   the same as `designer [ARGUMENTS]`
python3 run.py --test        linters, type checks and all the tests
"""

import hashlib
import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PROGRAMS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = PROGRAMS / "python"
BUILD_PAGE = (PYTHON, ROOT / "assets" / "hatch_build.py")
CHECKS = (
    (PROGRAMS / "ruff", "check"),
    (PROGRAMS / "ruff", "format", "--check"),
    (PROGRAMS / "mypy",),
    (*BUILD_PAGE, "--check"),
    (PROGRAMS / "lint-imports",),
)
TESTS = (PYTHON, "-m", "pytest", "-q", "-n", "2", "--dist", "loadfile", "--durations", "10")


def call(*command: str | Path) -> None:
    if status := subprocess.run(command, cwd=ROOT, stdin=subprocess.DEVNULL).returncode:
        sys.exit(f"Failed with status {status}: {' '.join(map(str, command))}")


def can_run(code: str) -> bool:
    try:
        return subprocess.run([PYTHON, "-I", "-c", code], capture_output=True).returncode == 0
    except OSError:
        return False


def make_environment() -> None:
    """Keeps one that works. One whose Python has gone, aborts or is too old is made afresh."""
    if not can_run("import sys; assert sys.version_info >= (3, 11) and sys.prefix != sys.base_prefix"):
        clear = ["--clear"] if (ENVIRONMENT / "pyvenv.cfg").exists() else []
        # Unlike venv.create, the command links to Python where it can. Some copies abort on macOS.
        call(sys.executable, "-m", "venv", *clear, ENVIRONMENT.resolve())


def install(extra: str) -> None:
    """Does nothing if this extra was installed from the same lists of requirements."""
    wanted = hashlib.sha256(
        b"".join((ROOT / name).read_bytes() for name in ("pyproject.toml", "constraints.txt"))
    )
    make_environment()
    stamp = ENVIRONMENT / f"installed-{extra}"
    if not stamp.exists() or stamp.read_text() != wanted.hexdigest():
        print("Setting up. This takes a few minutes, the first time only.", file=sys.stderr)
        if not can_run("import pip"):
            call(PYTHON, "-m", "ensurepip")
        pip_install = (PYTHON, "-m", "pip", "install", "--quiet", "--no-compile", "-c", "constraints.txt")
        call(*pip_install, "pip")  # the one that comes with Python may take more than twice as long
        call(*pip_install, "-e", f".[{extra}]")
        # On every core, unlike pip. Some libraries ship files that are not meant to compile.
        but_their_tests = ("-x", r"site-packages.*\Wtests\W", ENVIRONMENT)
        subprocess.run([PYTHON, "-m", "compileall", "-qq", "-j", "0", *but_their_tests], capture_output=True)
        stamp.write_text(wanted.hexdigest())
    call(*BUILD_PAGE)
    # Where Python may not keep its own bytecode, every solver's process would compile the package again.
    call(PYTHON, "-m", "compileall", "-q", "designer")


def find_chromium() -> str | None:
    """The headless shell comes first: with no windows to set up, it takes a third less work."""
    names = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    return os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, names)), None)


def find_or_install_chromium() -> None:
    """From the system's packages where we may install those. Otherwise the tests fetch Playwright's own."""
    if find_chromium():
        return
    is_debian = (
        Path("/etc/os-release").exists() and "ID=debian" in Path("/etc/os-release").read_text().split()
    )
    if is_debian and os.geteuid() == 0:
        call("apt-get", "update", "-qq")
        install_quietly = "env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends"
        call(*install_quietly.split(), "chromium-headless-shell", "fonts-liberation", "fonts-dejavu-core")


def test() -> None:
    with ThreadPoolExecutor(2) as beside:
        browser = beside.submit(find_or_install_chromium)
        install("test")
        for task in [browser, *(beside.submit(call, *check) for check in CHECKS)]:
            task.result()
    call(*TESTS)


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - this script is started by whatever Python the user has
        sys.exit("Python 3.11 or later is needed.")
    if arguments == ["--test"]:
        test()
        return 0
    install("build,window" if "--window" in arguments else "build")
    command = [str(PYTHON), "-m", "designer", *arguments]
    if os.name != "nt":
        os.execv(command[0], command)
    return subprocess.run(command).returncode


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
