"""Calls prk from Python. Exit status 1 only means that a claim fails."""

import json
import subprocess

done = subprocess.run(["prk", "check", "--json", "tw2", "cs2"], capture_output=True, text=True)
if done.returncode == 2:
    raise SystemExit(done.stderr)
for verdict in map(json.loads, done.stdout.splitlines()):
    print(verdict["name"], verdict["order"], verdict["expected_order"]["cell"]["max"])
