"""Random numbers that a kernel can draw, the same on every platform."""


class Random:
    """Marsaglia's xorshift generator (2003)."""

    def __init__(self, seed: int) -> None:
        self.state = (seed * 0x9E3779B97F4A7C15 + 0x2545F4914F6CDD1D) % 2**64 or 1  # spreads small seeds over all bits

    def uniform(self) -> float:
        """From [0, 1)."""
        self.state ^= self.state << 13
        self.state ^= self.state >> 7
        self.state ^= self.state << 17
        return (self.state >> 11) / 9007199254740992.0  # 53 bits
