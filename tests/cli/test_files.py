"""Outputs lose nothing that a user has, and odd bytes in inputs are never misread."""

import os

from support import Case


class Outputs(Case):
    def test_a_log_is_added_to(self):
        expected = "old\n"
        self.write("log", expected)
        (self.folder / "link").symlink_to("/dev/stdout")
        for name in "/dev/stdout", "/dev/fd/1", "/dev/fd/{}", "link", "log":
            with open(self.folder / "log", "a") as log:
                self.call("check", "tw2", "-o", name.format(log.fileno()), stdout=log, pass_fds=[log.fileno()])
            expected += self.call("check", "tw2").stdout
            self.assertEqual(self.read("log"), expected, name)

    def test_dangling_links_are_written_through(self):
        (self.folder / "sub").mkdir()
        for name, target in ("a", "sub/b"), ("sub/b", "c"), ("loop", "loop"):
            (self.folder / name).symlink_to(target)
        self.call("check", "tw2", "-o", "a")
        self.assertEqual(self.read("sub/c"), self.call("check", "tw2").stdout)
        self.assertIn("cannot write", self.refusal("check", "tw2", "-o", "loop"))
        self.assertTrue(all((self.folder / name).is_symlink() for name in ("a", "sub/b", "loop")))

    def test_hard_links_survive(self):
        os.link(self.folder / self.write("a", ""), self.folder / "b")
        for old in "short", "long" * 9999:
            self.call("check", "tw2", "-o", self.write("a", old))
            self.assertEqual(self.read("b"), self.call("check", "tw2").stdout)
        self.assertEqual(sorted(os.listdir(self.folder)), ["a", "b"])

    def test_outputs_replace_neither_each_other_nor_the_input(self):
        (self.folder / "link").symlink_to("x")
        for name in "./x", "link":
            self.assertIn("one file", self.refusal("run", "advection", "tw2", "-o", "x", "--profile", name))
        self.assertIn("one file", self.refusal("wnorm", "tw2", "-o", "w.dat", "--plot", "w.svg", "--keep-script"))
        self.assertIn("replace the input", self.refusal("check", self.write("f.prk", "0\n1"), "-o", "f.prk"))
        self.assertEqual(self.read("f.prk"), "0\n1")


class OddBytes(Case):
    def test_the_last_letter_is_read(self):
        name = self.write("f.prk", "g = 1/2\n0\n2*g")
        self.assertEqual(self.json("check", name, "--encoding", "CP1258")["order"], 1)

    def test_in_a_comment(self):
        for content, flags in (
            (b"# M\x81ller\n0\n1", ()),
            (b"# M\x81ller\n" + "γ = ½\n0\n2*γ".encode(), ()),
            (b"# M\xffller\n0\n1", ("--encoding", "UTF-8")),
            ("# M\ud800ller\n0\n1".encode("utf-16", "surrogatepass"), ()),
        ):
            done = self.call("check", self.write("f.prk", content), "--expect", "order=1", *flags)
            self.assertTrue(done.stderr.startswith("f.prk:1:4: warning"), done.stderr)

    def test_in_an_entry(self):
        for name, content in (
            ("f.prk", b"0 0\n1\x81 0\n.5 .5"),
            ("f.csv", b"0,0\n1\x81,0\n.5,.5"),
            ("f.m", b"A = [0 0\n1\x81 0];\nb = [.5 .5];"),
            ("f.json", b'{"A": [[0, 0],\n["1\x81", 0]], "b": [0.5, 0.5]}'),
            ("f.tex", b"\\begin{array}{c|cc} 0&0&0\\\\\n1&1\x81&0\\\\ \\hline &.5&.5\\end{array}"),
        ):
            self.assertRegex(self.refusal("check", self.write(name, content)), rf"^{name}:2:\d+: ")
