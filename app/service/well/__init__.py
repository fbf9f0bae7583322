"""Models a well with a pump and a pressure tank, and sizes the tank."""
