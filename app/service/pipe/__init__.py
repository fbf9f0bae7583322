"""One stretch of pipe: its loss, and the rules that judge it. The calculator, the chart and the planner build on it."""
