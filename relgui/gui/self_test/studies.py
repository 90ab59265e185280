"""The studies that need parts of SciPy, and a heat map, which needs pyqtgraph's colours."""

from pathlib import Path

import relgui
from relgui.api.studies import loader
from relgui.gui.plots.export import export
from relgui.gui.self_test.checking import expect, expect_close
from relgui.gui.studies.figures import figures_of
from relgui.gui.window import MainWindow
from relgui.model.saved_studies import Axis, Sweep
from relgui.studies.running import run_study


def seek_sample_and_map(window: MainWindow, folder: Path) -> None:
    diagram = relgui.load("example:kaur-without-substitute")
    found = relgui.seek(diagram, "availability", 0.99, {"beta": (0.01, 10)})
    expect_close(found["beta"], 0.99, "The repair rate for an availability of 0.99")
    spread = relgui.uncertainty(diagram, "mttf", {"alpha": "lognormal(0.01, 3)"})
    expect_close(spread.percentiles[95], 300, "The 95th percentile of the MTSF", 0.01)
    vary = Axis("alpha", "0.01:0.1:20"), Axis("beta", "0.01:0.1:20")
    study = Sweep(measures=("availability",), vary=vary, view="heat map")
    snapshot, path = diagram.snapshot(), folder / "map.svg"
    export(figures_of(snapshot, study, run_study(snapshot, study, loader(None))), path)
    expect("<image" in path.read_text(encoding="utf-8"), "the heat map is in the picture")
