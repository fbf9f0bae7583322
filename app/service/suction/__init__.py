"""Checks the suction side of a pump, which is the pipe that it draws its water through."""
