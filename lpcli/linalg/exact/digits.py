"""From integers to their digits in a prime base, and from the digits of a solution to its fractions."""

from collections.abc import Sequence

import numpy as np
from gmpy2 import isqrt, mpq, mpz
from numpy.typing import NDArray

from lpcli.numeric.arrays import Indices, Reals, identity, indices, reals
from lpcli.system.deadline import Deadline

SPARE_BITS = 48  # that a fraction must leave unused of the modulus: one in 2⁴⁸ wrong ones then passes for right
DIGITS_AT_ONCE = 50_000  # turned into integers, or taken from them, between two checks of the deadline


def digits_of(integers: Sequence[mpz], base: int, deadline: Deadline) -> tuple[Indices, Indices, Reals]:
    """For each nonzero digit: which integer it is of, its power of the base, and itself, with the integer's sign."""
    found = [(indices(0), indices(0), reals(0))]
    for first in range(0, len(integers), DIGITS_AT_ONCE):
        rest = np.array(integers[first : first + DIGITS_AT_ONCE], object)
        owners, signs, rest, power = identity(len(rest)), np.where(rest < 0, -1.0, 1.0), np.abs(rest), 0
        while len(owners):
            deadline.check()
            digits = signs[owners] * (rest % base).astype(np.float64)
            stays = digits != 0
            found.append((first + owners[stays], indices(int(np.count_nonzero(stays)), power), digits[stays]))
            rest, power = rest // base, power + 1
            owners, rest = owners[rest != 0], rest[rest != 0]
    owner, powers, digit = zip(*found, strict=True)
    return np.concatenate(owner), np.concatenate(powers), np.concatenate(digit)


def fractions_of(digits: NDArray[np.int32], base: int, deadline: Deadline) -> list[mpq] | None:
    """The fraction that each column of digits stands for; None if there are not yet enough digits to tell.

    The entries of a solution mostly share their denominator, so each is first tried with that of those before it.
    """
    modulus = mpz(base) ** len(digits)
    bound = isqrt(modulus >> SPARE_BITS)
    fractions, shared = [], mpz(1)
    width = DIGITS_AT_ONCE // len(digits) + 1
    for first in range(0, digits.shape[1], width):
        for residue in _integers(digits[:, first : first + width], base):
            deadline.check()
            found = _reconstruct(residue * shared % modulus, modulus, bound, bound // shared)
            if found is None and shared > 1:
                found, shared = _reconstruct(residue % modulus, modulus, bound, bound), mpz(1)
            if found is None:
                return None
            shared *= found[1]
            fractions.append(mpq(found[0], shared))
    return fractions


def _integers(digits: NDArray[np.int32], base: int) -> list[mpz]:
    """Σ digits[k] · baseᵏ, by pairs, then pairs of pairs, so that few products are long."""
    terms, power = digits.astype(object), mpz(base)
    while len(terms) > 1:
        pairs = terms[0::2].copy()
        pairs[: len(terms) // 2] += terms[1::2] * power
        terms, power = pairs, power * power
    return list(terms[0])


def _reconstruct(residue: mpz, modulus: mpz, numerator_bound: mpz, denominator_bound: mpz) -> tuple[mpz, mpz] | None:
    """n and d within the bounds with n ≡ d · residue, by Euclid's algorithm stopped half way (Wang 1981)."""
    previous, numerator, previous_factor, factor = modulus, residue, mpz(0), mpz(1)
    while numerator > numerator_bound:
        quotient, remainder = divmod(previous, numerator)
        previous, numerator = numerator, remainder
        previous_factor, factor = factor, previous_factor - quotient * factor
        if abs(factor) > denominator_bound:
            return None
    return (numerator, factor) if factor > 0 else (-numerator, -factor)
