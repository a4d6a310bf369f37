"""The command `qmc`, which starts the dashboard or hands over to another command."""

import signal
import sys
from importlib import import_module

import qmc

# Each is a module here with `run(arguments)`. It is imported alone, so none waits for Streamlit.
_COMMANDS = "audit", "design", "analyze", "export", "site"
_HELP = """\
usage: qmc [OPTION ...]        open the dashboard
       qmc audit FILE          say what a file of points is, and what is wrong with it
       qmc design INPUTS       make a table of runs for your model
       qmc analyze TABLE       give the mean and Sobol' indices from those runs
       qmc export WHAT         write a view or a lesson as HTML, or its figures as PDF, SVG or PNG
       qmc site FOLDER         write the course, or your lessons, as a site that needs no server

Each command has its own --help.

options of the dashboard:
  --integrand FILE.py:NAME     put your Python function in the menus; every visitor can run it
  -d D                         its number of inputs (default: that of the points)
  --vectorized yes|no          whether it takes an (n, d) array (default: try both ways)
  --thread-safe                let several threads call it at once
  --points FILE ...            put your points in the menus; every visitor can see them
  --open LINK                  open this view, such as "projections?sampler=halton&d=30"
  --server.port PORT           the port to listen on (default: 8501)
  --server.address ADDRESS     the address to listen on (default: 127.0.0.1)
  --server.headless true       open no browser

It also takes the other options of `streamlit run`."""


def main() -> None:
    word, rest = "".join(sys.argv[1:2]).replace("analyse", "analyze"), sys.argv[2:]
    if word in _COMMANDS:
        try:
            command = import_module(f"qmc.commands.{word}")
        except KeyboardInterrupt:  # The import takes a second or two.
            sys.exit(128 + signal.SIGINT)
        sys.exit(command.run(rest))
    if {"-h", "--help"} & {word, *rest}:
        print(_HELP)
    elif word == "--version":
        print(f"QMC Explorer {qmc.__version__}")
    elif status := import_module("qmc.commands.dashboard").run(sys.argv[1:]):
        sys.exit(status)
