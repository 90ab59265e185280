"""`relgui study`"""

import argparse
from pathlib import Path

from msgspec.structs import replace

from relgui.api.studies import loader
from relgui.cli import options, studying
from relgui.model.saved_studies import Sweep, kind_of
from relgui.studies.ranges import layered
from relgui.studies.running import find_study, run_study, study_title


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_file(parser)
    parser.add_argument(
        "name", metavar="STUDY", nargs="?", help="its title or number; without it, all are listed"
    )
    studying.add_csv(parser)
    studying.add_plot(parser)


def run(arguments: argparse.Namespace) -> None:
    snapshot = options.read_file(arguments)
    if arguments.name is None:
        for number, study in enumerate(snapshot.studies, 1):
            print(f"{number:<3}{kind_of(study):<13}{study_title(snapshot, study)}")
        if not snapshot.studies:
            print("The diagram has no saved studies.")
        return
    study = find_study(snapshot, arguments.name)
    # What --set gives comes before the study's own values.
    study = replace(study, values=layered(study.values, dict(arguments.set)))
    result = run_study(snapshot, study, loader(Path(arguments.file).parent))
    studying.print_result(result, as_csv=arguments.csv or isinstance(study, Sweep))
    studying.finish(arguments, snapshot, study, result)
