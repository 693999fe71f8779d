"""Checks discs against the polynomial itself, which needs no peer to finish.

Every disc enters two power sums, and Newton's method is run from a sample of them.
"""

import random
from collections.abc import Sequence
from decimal import MAX_EMAX, MIN_EMIN, Decimal, localcontext

from .discs import Disc
from .problem import Failure

Number = tuple[Decimal, Decimal]
ZERO = Decimal(0)
SUM_DIGITS = 50
# Covers the rounding of a power sum, relative to the sum of the moduli.
SUM_SLACK = Decimal("1e-35")
NEWTON_STEPS = 6
# Newton's method places a root within this fraction of a radius.
RESOLUTION = Decimal("1e-3")


def check_roots(discs: Sequence[Disc], coeffs: Sequence[Number], sample: int) -> None:
    with localcontext(prec=SUM_DIGITS, Emin=MIN_EMIN, Emax=MAX_EMAX):
        check_power_sums(discs, coeffs)
        simple = [disc for disc in discs if disc.roots == 1]
        rng = random.Random(str(discs[0]))
        for disc in rng.sample(simple, min(sample, len(simple))):
            check_by_newton(disc, coeffs)


def quotient(x: Number, y: Number) -> Number:
    (a, b), (c, d) = x, y
    norm = c * c + d * d
    return (a * c + b * d) / norm, (b * c - a * d) / norm


def modulus(re: Decimal, im: Decimal) -> Decimal:
    return (re * re + im * im).sqrt()


def check_power_sums(discs: Sequence[Disc], coeffs: Sequence[Number]) -> None:
    """By Newton's identities, the top three coefficients give Σ z and Σ z²."""
    a, b = quotient(coeffs[-2], coeffs[-1])
    c, d = quotient(coeffs[-3], coeffs[-1]) if len(coeffs) > 2 else (ZERO, ZERO)
    re1, im1, room1 = a, b, ZERO
    re2, im2, room2 = 2 * c - (a * a - b * b), 2 * d - 2 * a * b, ZERO
    for re, im, radius, count in discs:
        size = abs(re) + abs(im) + radius
        room = count * (radius + SUM_SLACK * size)
        re1, im1, room1 = re1 + count * re, im1 + count * im, room1 + room
        re2 += count * (re * re - im * im)
        im2 += 2 * count * re * im
        room2 += 2 * size * room
    if modulus(re1, im1) > room1 or modulus(re2, im2) > room2:
        raise Failure("the power sums of the roots contradict the coefficients")


def check_by_newton(disc: Disc, coeffs: Sequence[Number]) -> None:
    size = modulus(disc.re, disc.im)
    if size == disc.radius == 0:
        if any(coeffs[0]):
            raise Failure(f"{disc} holds no root")
        return
    radius = disc.radius or size * SUM_SLACK
    digits = SUM_DIGITS + max(0, size.adjusted() - radius.adjusted() - 20)
    re, im = disc.re, disc.im
    for _ in range(NEWTON_STEPS):
        with localcontext(prec=digits):
            value, slope, scale = evaluate(coeffs, re, im)
            noise = (10 * len(coeffs) * scale).scaleb(-digits)
            if noise >= RESOLUTION * radius * modulus(*slope):
                digits *= 2
                continue
            step = quotient(value, slope)
            re, im = re - step[0], im - step[1]
            # What is left to go is taken to be less than the last step.
            distance = modulus(re - disc.re, im - disc.im) + modulus(*step)
        if distance <= radius * (1 + RESOLUTION):
            return
    raise Failure(f"{disc} holds no root")


def evaluate(
    coeffs: Sequence[Number], x: Decimal, y: Decimal
) -> tuple[Number, Number, Decimal]:
    """f and f' at x + iy, and the sum of the sizes of the monomials."""
    a = b = c = d = scale = ZERO
    size = modulus(x, y)
    for re, im in reversed(coeffs):
        c, d = c * x - d * y + a, c * y + d * x + b
        a, b = a * x - b * y + re, a * y + b * x + im
        scale = scale * size + abs(re) + abs(im)
    return (a, b), (c, d), scale
