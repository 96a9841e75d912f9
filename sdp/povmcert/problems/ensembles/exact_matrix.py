"""A matrix of exact complex numbers: integers over one denominator.

Floating point finds a solution, and these matrices hold it once it is rounded, so that the sums and
products which a proof needs have no error. The checker has its own arithmetic.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from flint import fmpz_mat

from ...certificates.document import Section
from ...support.arrays import Array, BigIntegers, integer_array
from ...support.errors import InputError

MAX_DIGITS = 4000
MAX_MATRIX_BITS = 2**28  # of a matrix in a certificate
SMALL_PRODUCT = 4000  # multiplications; below this, converting for FLINT does not pay

whole = np.frompyfunc(int, 1, 1)


class TooLong(InputError):
    """A matrix is past the limits of a certificate."""


def integers(values: Array) -> BigIntegers:
    rounded = np.rint(values)
    if abs(rounded).max(initial=0) < 2**62:
        return rounded.astype(np.int64).astype(object)
    return np.asarray(whole(rounded))


def from_flint(matrix: Any) -> BigIntegers:
    entries = np.array(list(map(int, matrix.entries())), dtype=object)
    return entries.reshape(matrix.nrows(), matrix.ncols())


def product(left: BigIntegers, right: BigIntegers) -> BigIntegers:
    if left.size * right.shape[1] < SMALL_PRODUCT or 1 in (*left.shape, *right.shape):
        return left @ right
    return from_flint(fmpz_mat(left.tolist()) * fmpz_mat(right.tolist()))


@dataclass(frozen=True, eq=False)
class ExactMatrix:
    """(real + i imag) / denominator. A real matrix has no `imag`."""

    real: BigIntegers
    imag: BigIntegers | None = None
    denominator: int = 1

    @classmethod
    def of(cls, values: Array, places: int) -> "ExactMatrix":
        """Rounded to so many binary places."""
        scaled = values * 2.0**places
        imag = integers(scaled.imag) if np.iscomplexobj(values) else None
        return cls(integers(scaled.real), imag, 2**places)

    @classmethod
    def near(cls, values: Array, bits: int = 64) -> "ExactMatrix":
        """Rounded so that the largest entry keeps so many bits."""
        return cls.of(values, max(0, bits - math.frexp(abs(values).max())[1]))

    @classmethod
    def identity(cls, side: int) -> "ExactMatrix":
        return cls(np.eye(side, dtype=np.int64).astype(object))

    @classmethod
    def stacked(cls, parts: Sequence["ExactMatrix"], axis: int = 0) -> "ExactMatrix":
        common = math.lcm(*(part.denominator for part in parts))
        parts = [part.over(common) for part in parts]
        real = np.concatenate([part.real for part in parts], axis)
        if all(part.imag is None for part in parts):
            return cls(real, None, common)
        return cls(real, np.concatenate([part.imaginary for part in parts], axis), common)

    def __len__(self) -> int:
        return len(self.real)

    @property
    def columns(self) -> int:
        return int(self.real.shape[1])

    @property
    def imaginary(self) -> BigIntegers:
        return 0 * self.real if self.imag is None else self.imag

    @property
    def parts(self) -> list[BigIntegers]:
        return [self.real] if self.imag is None else [self.real, self.imag]

    def mapped(self, change: Any, denominator: int | None = None) -> "ExactMatrix":
        imag = None if self.imag is None else change(self.imag)
        return ExactMatrix(change(self.real), imag, denominator or self.denominator)

    def __getitem__(self, index: Any) -> "ExactMatrix":
        return self.mapped(lambda part: part[index])

    def floats(self) -> Array:
        real, *imag = ((part / self.denominator).astype(float) for part in self.parts)
        return real + 1j * imag[0] if imag else real

    def rough(self) -> Array:
        """In floating point, scaled so that no entry passes 1."""
        return ExactMatrix(self.real, self.imag, self.largest() or 1).floats()

    def largest(self) -> int:
        """Of the numerators."""
        return max(abs(part).max() for part in self.parts)

    def diagonal(self) -> list[Fraction]:
        return [Fraction(entry, self.denominator) for entry in self.real.diagonal()]

    def is_zero(self) -> bool:
        return not any(np.count_nonzero(part) for part in self.parts)

    def squares(self) -> BigIntegers:
        """The squared moduli, over the square of the denominator."""
        return self.real**2 if self.imag is None else self.real**2 + self.imag**2

    def adjoint(self) -> "ExactMatrix":
        return ExactMatrix(
            self.real.T, None if self.imag is None else -self.imag.T, self.denominator
        )

    def hermitian_part(self) -> "ExactMatrix":
        return (self + self.adjoint()) * Fraction(1, 2)

    def over(self, denominator: int) -> "ExactMatrix":
        """With this denominator; rounded, unless it is a multiple of the present one."""
        old = self.denominator
        if denominator % old == 0:
            factor = denominator // old
            return self if factor == 1 else self.mapped(lambda part: part * factor, denominator)
        return self.mapped(lambda part: (2 * denominator * part + old) // (2 * old), denominator)

    def reduced(self) -> "ExactMatrix":
        divisor = math.gcd(self.denominator, *(entry for part in self.parts for entry in part.flat))
        return self.mapped(lambda part: part // divisor, self.denominator // divisor)

    def __mul__(self, factor: Fraction | int) -> "ExactMatrix":
        top, bottom = factor.as_integer_ratio()
        return self.mapped(lambda part: part * top, self.denominator * bottom)

    def __add__(self, other: "ExactMatrix") -> "ExactMatrix":
        common = math.lcm(self.denominator, other.denominator)
        one, two = self.over(common), other.over(common)
        is_real = one.imag is None and two.imag is None
        return ExactMatrix(
            one.real + two.real, None if is_real else one.imaginary + two.imaginary, common
        )

    def __sub__(self, other: "ExactMatrix") -> "ExactMatrix":
        return self + other * -1

    def __matmul__(self, other: "ExactMatrix") -> "ExactMatrix":
        real, denominator = product(self.real, other.real), self.denominator * other.denominator
        if self.imag is not None and other.imag is not None:
            both = product(self.imag, other.imag)
            mixed = product(self.real + self.imag, other.real + other.imag)
            return ExactMatrix(real - both, mixed - real - both, denominator)
        if self.imag is not None:
            return ExactMatrix(real, product(self.imag, other.real), denominator)
        if other.imag is not None:
            return ExactMatrix(real, product(self.real, other.imag), denominator)
        return ExactMatrix(real, None, denominator)

    def gram(self) -> "ExactMatrix":
        """Of its columns."""
        return (self.adjoint() @ self).real_if_it_is()

    def real_if_it_is(self) -> "ExactMatrix":
        has_imag = self.imag is not None and np.count_nonzero(self.imag)
        return self if has_imag else ExactMatrix(self.real, None, self.denominator)

    def fits(self) -> bool:
        bits = max(self.denominator, self.largest()).bit_length()
        return bits * math.log10(2) < MAX_DIGITS - 1 and bits * self.real.size <= MAX_MATRIX_BITS

    def section(self, lower: bool = False) -> Section:
        """As a certificate lists it: whole, or its lower triangle."""
        if not self.fits():
            raise TooLong(
                f"the proof needs a matrix past the limits of a certificate ({MAX_DIGITS} digits "
                "an entry, and 2^28 bits in all); give the input with fewer digits"
            )

        def rows(part: BigIntegers) -> list[list[str]]:
            listed = enumerate(part.tolist())
            return [list(map(str, row[: i + 1] if lower else row)) for i, row in listed]

        imag = self.real_if_it_is().imag
        return {
            "denominator": str(self.denominator),
            "real": rows(self.real),
            "imag": None if imag is None else rows(imag),
        }


def exact_matrix_in(section: Section) -> ExactMatrix:
    """The inverse of `ExactMatrix.section`. A lower triangle gets zeros above it."""

    def part(rows: list[list[str]]) -> BigIntegers:
        width = len(rows[-1])
        return integer_array([[*map(int, row), *[0] * (width - len(row))] for row in rows])

    imag = None if section["imag"] is None else part(section["imag"])
    return ExactMatrix(part(section["real"]), imag, int(section["denominator"]))


def hermitian_from_lower(matrix: ExactMatrix) -> ExactMatrix:
    return matrix.mapped(np.tril) + matrix.mapped(lambda part: np.tril(part, -1)).adjoint()


def hermitian_in(section: Section) -> ExactMatrix:
    return hermitian_from_lower(exact_matrix_in(section))
