"""The sections of a report, in order, by the names that `--sections` takes."""

SECTIONS = {
    "notes": "Notes",
    "diagram": "Diagram",
    "parameters": "Parameters",
    "states": "States",
    "transitions": "Transitions",
    "events": "Events and phases",
    "equations": "Equations",
    "closed-forms": "Closed forms",
    "results": "Results",
    "studies": "Studies",
    "warnings": "Warnings",
    "methods": "Methods",
}
