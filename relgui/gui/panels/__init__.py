"""The panels around the canvas: Parameters, Selection, Results, Problems and Tables."""
