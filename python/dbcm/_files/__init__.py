"""Networks and degree sequences in files."""

from .read import read_degrees, read_network
from .save import save_network

__all__ = ["read_degrees", "read_network", "save_network"]
