from relgui.model.diagram import Diagram


def pump():
    """Its MTSF is 1/λ = 100, its availability μ/(λ+μ) = 0.9, and its busy period 0.1."""
    diagram = Diagram("Pump")
    diagram.set_parameter("lambda", "0.01")
    diagram.set_parameter("mu", "0.09")
    diagram.add_state("S0", initial="1")
    diagram.add_state("S1", "failed", groups=["busy"])
    diagram.add_transition("S0", "S1", "lambda")
    diagram.add_transition("S1", "S0", "mu")
    return diagram
