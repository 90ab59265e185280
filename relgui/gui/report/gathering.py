"""Gather the content of a report. This needs no Qt object, so it can run in a job."""

from collections.abc import Callable, Collection, Sequence

from relgui import progress
from relgui.errors import excerpt
from relgui.gui.equations.blocks import Heading, Paragraph
from relgui.gui.report.findings import Findings
from relgui.gui.report.listings import Listings
from relgui.gui.report.methods import methods
from relgui.gui.report.origin import Origin
from relgui.gui.report.parts import Part, Report
from relgui.gui.report.sections import SECTIONS
from relgui.model.overrides import Values
from relgui.model.records import Snapshot


def gather(
    snapshot: Snapshot,
    origin: Origin,
    sections: Collection[str] = SECTIONS,
    measures: Sequence[str] = (),
    values: Values | None = None,
) -> Report:
    """`measures` are reported besides the usual ones. A section with nothing to say is dropped."""
    omissions: list[str] = []
    listings = Listings(snapshot, omissions)
    findings = Findings(snapshot, origin, listings, measures, values or {})
    writers: dict[str, Callable[[], list[Part]]] = {
        "notes": listings.notes,
        "diagram": listings.diagram,
        "parameters": listings.parameters,
        "states": listings.states,
        "transitions": listings.transitions,
        "events": listings.events,
        "equations": findings.equations,
        "closed-forms": findings.closed_forms,
        "results": findings.results,
        "studies": findings.studies,
        "warnings": findings.warnings,
        "methods": lambda: [
            Paragraph(text, leads_on=True) for text in methods(snapshot, findings.has_closed_forms)
        ],
    }
    title = excerpt(snapshot.title.strip() or origin.name.removesuffix(".relgui"), 200)
    parts: list[Part] = [Heading(title, 0), Paragraph(origin.statement(snapshot), "muted")]
    chosen = [name for name in SECTIONS if name in sections]
    for index, name in enumerate(chosen):
        with progress.step(index, len(chosen)):
            if content := writers[name]():
                parts += Heading(SECTIONS[name], 1), *content
    if omissions:
        parts += Heading("What this report leaves out", 1), *map(Paragraph, omissions)
    return Report(title, parts, omissions)
