"""Solves a tree of pipes zone by zone, judges it and chooses its sizes.

A zone is the part of a garden that one valve waters. Only one zone runs at a time, with the others shut.

`section` holds each pipe as the user describes it, `layout` turns those into plain legs, and `judge` solves and checks
them. `sizing` chooses pipe sizes by doing that many times. Every quantity is in SI: m, m³/s and Pa.
"""
