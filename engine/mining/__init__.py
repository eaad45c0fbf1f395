"""What could be mined at a profit: block values, pits and underground shapes."""
