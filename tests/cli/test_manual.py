"""The manual's commands run, and print what it shows."""

import os
import re
import shutil
import subprocess
from pathlib import Path

from support import PRK, ROOT, Case, needs_gnuplot

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def text_of(path):
    return path.read_text(encoding="utf-8")


class Manual(Case):
    def shell(self, command):
        environment = dict(os.environ, PATH=f"{Path(PRK).parent}:{os.environ['PATH']}")
        return subprocess.run(
            ["bash", "-o", "pipefail", "-c", command],
            cwd=self.folder,
            env=environment,
            capture_output=True,
            encoding="utf-8",
        )

    def run_session(self, session):
        """Each "$ " starts a command. A line "..." in what follows stands for any lines."""
        for command, shown in re.findall(r"^\$ (.*?<<'END'\n(?s:.*?)^END|.*)\n((?:(?!\$ ).*\n)*)", session, re.M):
            done = self.shell(command.replace("build/prk", "prk"))
            self.assertEqual(done.returncode, "fails:" in shown, f"{command}: {done.stderr}")
            pattern = "".join("(?:.*\n)*?" if line == "...\n" else re.escape(line) for line in shown.splitlines(True))
            self.assertTrue(not shown or re.fullmatch(pattern, done.stdout), f"{command}\n{done.stdout}")

    @needs_gnuplot
    def test_the_sessions(self):
        for page in PAGES:
            with self.subTest(page.name):
                for session in re.findall(r"^```console\n(.*?)^```", text_of(page), re.M | re.S):
                    self.run_session(session)

    @needs_gnuplot
    def test_every_command_has_help_with_examples_that_run(self):
        commands = re.findall(r"^  (\w+)  ", self.call("--help").stdout, re.M)
        self.assertEqual(len(commands), 12)
        for command in commands:
            text = self.call(command, "--help").stdout
            self.assertEqual(self.call("help", command).stdout, text)
            for flag in re.findall(r"^  (--[\w-]+)", text, re.M):
                self.assertIn(flag, text_of(ROOT / "docs/commands.md"))
            examples = text.split("Examples:\n")[1].splitlines()
            self.assertTrue(examples)
            for example in examples:
                self.assertEqual(self.shell(example).returncode, 0, example)

    def test_links_lead_somewhere(self):
        for page in PAGES + sorted((ROOT / "reports").rglob("*.md")):
            for target in re.findall(r"\]\((?!https?:)([^)#]+)", text_of(page)):
                self.assertTrue((page.parent / target).exists(), f"{page}: {target}")


class Setup(Case):
    """setup.sh on a mock system: its PATH has only stand-ins and a few harmless tools."""

    def run_setup(self, user, installed, system="debian", sets=()):
        (self.folder / "bin").mkdir(exist_ok=True)
        for tool in "grep", "cat":
            self.write(f"bin/{tool}", f'#!/bin/sh\nexec {shutil.which(tool)} "$@"')
        self.write("bin/id", f"#!/bin/sh\necho {user}")
        self.write("bin/sudo", '#!/bin/sh\necho sudo "$@"')
        self.write("bin/apt-get", '#!/bin/sh\necho apt-get "$@"')
        self.write(
            "bin/dpkg-query",
            f'#!/bin/sh\ncase "$3 $4" in *Version*) echo 2.9.0 ;; *\\ {installed}) echo install ok installed ;; esac',
        )
        for tool in (self.folder / "bin").iterdir():
            tool.chmod(0o755)
        environment = {
            "PATH": str(self.folder / "bin"),
            "PRK_OS_RELEASE": str(self.folder / self.write("os-release", f"ID={system}")),
        }
        return subprocess.check_output(["/bin/sh", ROOT / "src/scripts/setup.sh", *sets], env=environment, text=True)

    def test_sudo_is_used_only_when_it_is_needed(self):
        self.assertEqual(self.run_setup(1000, "*"), "")
        self.assertRegex(self.run_setup(1000, "lib*"), r"sudo .* install .* gcc python3 gnuplot-nox\n$")
        as_root = self.run_setup(0, "gcc")
        self.assertTrue("libcalcium-dev" in as_root and "sudo" not in as_root)

    def test_the_languages_are_installed_only_on_request(self):
        self.assertNotRegex(self.run_setup(0, "none"), "octave|gfortran")
        self.assertRegex(self.run_setup(0, "none", sets=["test-languages"]), "install .* octave .*gfortran")

    def test_other_systems_get_the_names_of_the_packages(self):
        output = self.run_setup(0, "none", "fedora")
        self.assertTrue("flint-devel" in output and "apt-get" not in output)
