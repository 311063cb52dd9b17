"""Tables about the nodes of a network: positions, pairs, sides, degrees, lengths and demand."""
