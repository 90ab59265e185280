"""The diagram: its records, graph, edits and checks."""
