"""Small diagrams whose measures have closed forms."""

import relgui
from relgui.model.records import Event, Move, Phase


def diagram(transitions, failed, **parameters):
    made = relgui.Diagram()
    for state in dict.fromkeys(state for link in transitions for state in link[:2]):
        made.add_state(state, "failed" if state in failed else "up")
    for link in transitions:
        made.add_transition(*link)
    for name, value in parameters.items():
        made.set_parameter(name, value)
    return made


def unit(lam="0.01", mu="0.5"):
    """Availability is μ/(λ+μ), and MTTF is 1/λ."""
    return diagram([("Up", "Down", "lam"), ("Down", "Up", "mu")], ["Down"], lam=lam, mu=mu)


def parallel(count, lam="1e-6", mu="1"):
    """Like units with one repairer; it fails when all have."""
    links = [(f"S{k}", f"S{k + 1}", f"{count - k}*lam") for k in range(count)]
    links += [(f"S{k + 1}", f"S{k}", "mu") for k in range(count)]
    return diagram(links, [f"S{count}"], lam=lam, mu=mu)


def proof_tested(lam="1e-5", interval="1000"):
    """Unavailability is 1 - (1 - exp(-λT))/(λT)."""
    made = diagram([("Up", "Down", "lam")], ["Down"], lam=lam, T=interval)
    made.update(events=(Event("Test", every="T", moves=(Move("Down", "Up"),)),))
    return made


def phased():
    """It fails at 0.1 for two hours, and then at 0.01."""
    made = diagram([("Up", "Down", "lam")], ["Down"], lam="0.01")
    made.update(phases=(Phase("Start", "2", {"lam": "0.1"}), Phase("Cruise")))
    return made
