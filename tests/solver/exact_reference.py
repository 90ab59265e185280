"""Random chains, and their measures by textbook linear algebra in very many digits."""

import math
from fractions import Fraction
from typing import NamedTuple

import mpmath
from hypothesis import strategies as st

import relgui

# So slight a discount stands in for the limit, whatever the structure of the chain.
_DISCOUNT = Fraction(1, 10**400)


class Chain(NamedTuple):
    size: int
    rates: list
    failed: set
    initial: dict

    def diagram(self):
        diagram = relgui.Diagram()
        for state in range(self.size):
            status = "failed" if state in self.failed else "up"
            diagram.add_state(f"S{state}", status, initial=self.initial.get(state, ""))
        for source, target, rate in self.rates:
            diagram.add_transition(f"S{source}", f"S{target}", rate)
        return diagram

    def generator(self, absorbing=()):
        matrix = [[Fraction(0)] * self.size for _ in range(self.size)]
        for source, target, rate in self.rates:
            if source not in absorbing:
                matrix[source][target] += Fraction(rate)
                matrix[source][source] -= Fraction(rate)
        return matrix

    def start(self):
        return [Fraction(self.initial.get(state, 0)) for state in range(self.size)]

    def failing(self):
        """The rate of failure from each state."""
        rows = self.generator(self.failed)
        return [sum(row[state] for state in self.failed) for row in rows]

    def discounted_times(self, absorbing=()):
        with mpmath.workdps(900):
            matrix = mpmath.eye(self.size) * _number(_DISCOUNT) - _matrix(self.generator(absorbing))
            return list(mpmath.lu_solve(matrix.T, _matrix([self.start()]).T))

    def long_run(self, absorbing=()):
        return [float(time * _number(_DISCOUNT)) for time in self.discounted_times(absorbing)]

    def mttf(self):
        times = self.discounted_times(self.failed)
        time = sum(times[state] for state in range(self.size) if state not in self.failed)
        return math.inf if time > 1e200 else float(time)

    def at(self, time, absorbing=()):
        """The distribution at a time, and its integral, from one exponential with a column more."""
        with mpmath.workdps(150):
            matrix = mpmath.zeros(self.size + 1)
            matrix[: self.size, : self.size] = _matrix(self.generator(absorbing)).T
            matrix[: self.size, self.size] = _matrix([self.start()]).T
            power = mpmath.expm(matrix * _number(Fraction(time)))
            now = power[: self.size, : self.size] * _matrix([self.start()]).T
            return list(now), list(power[: self.size, self.size])


def _number(fraction):
    return mpmath.mpf(fraction.numerator) / fraction.denominator


def _matrix(rows):
    return mpmath.matrix([[_number(entry) for entry in row] for row in rows])


def magnitudes(low, high):
    return st.builds("{}e{}".format, st.sampled_from([1, 1.7, 3, 8.25]), st.integers(low, high))


@st.composite
def chains(draw, most=7):
    """Stiff, and often reducible, with self-loops, parallel and zero rates, and a spread start."""
    size = draw(st.integers(1, most))
    states = st.integers(0, size - 1)
    links = st.tuples(states, states, magnitudes(-9, 5) | st.sampled_from(["0", "1", "1e6"]))
    rates = draw(st.lists(links, min_size=size - 1, max_size=3 * size))
    if draw(st.booleans()):
        rates += [(state, state + 1, draw(magnitudes(-9, 5))) for state in range(size - 1)]
    initial = {0: "1"}
    if size > 1 and draw(st.booleans()):
        initial = {0: "0.75", draw(st.integers(1, size - 1)): "0.25"}
    failed = {size - 1 - state for state in draw(st.sets(states, max_size=2))}
    return Chain(size, rates, failed, initial)
