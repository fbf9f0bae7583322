"""Writes one zone of a plan as an input file for EPANET, the US EPA's program for pipe networks.

The format is that of the EPANET 2.2 User Manual, appendix C. `network` decides which nodes and links the file has,
`writer` writes their lines, and `matching` finds the figures that make EPANET's results agree with ours.
"""

from app.formats.epanet.network import epanet_file

__all__ = ["epanet_file"]
