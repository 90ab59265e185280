"""Studies of a diagram. Each kind's module has `run`, `new` and `describe`: see `running`."""
