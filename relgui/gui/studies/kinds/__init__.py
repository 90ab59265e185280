"""One module a kind of study, each with `figures(snapshot, study, result)` and `rows()`."""
