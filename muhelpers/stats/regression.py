"""Weighted least squares for lines and polynomials.

Concentrations are centred and scaled and responses are centred before the solve, so that a large offset
costs no digits. Weights are relative: the covariance is scaled by the residual variance.
"""

from dataclasses import dataclass
from math import comb

import numpy as np
from numpy.typing import ArrayLike, NDArray

from muhelpers.errors import CannotAssess

__all__ = ["Fit", "fit_line", "fit_polynomial", "is_rounding_noise", "least_squares"]

Array = NDArray[np.float64]


def is_rounding_noise(sum_of_squares: float, y: Array, weights: Array) -> bool:
    """Whether a sum of squared residuals is no more than floating point leaves behind a perfect fit."""
    return sum_of_squares <= float(weights @ y**2) * (64 * float(np.finfo(float).eps)) ** 2


@dataclass(frozen=True, eq=False)
class Fit:
    """y = a + b x + c x² + …; `coefficients` starts with a, which is zero for a fit through the origin."""

    x: Array
    y: Array
    weights: Array
    coefficients: tuple[float, ...]
    residuals: Array
    residual_ss: float
    dof: int
    through_origin: bool
    centre: float
    scale: float
    scaled_coefficients: Array
    """The coefficients of the powers of (x − centre) / scale."""
    scaled_inverse: Array
    """(XᵀWX)⁻¹ in those powers."""

    @property
    def intercept(self) -> float:
        return self.coefficients[0]

    @property
    def slope(self) -> float:
        return self.coefficients[1]

    @property
    def residual_sd(self) -> float:
        """√(Σ w e² / ν)."""
        if self.dof < 1:
            raise CannotAssess("the curve has as many coefficients as points, which leaves no scatter to estimate")
        return float(np.sqrt(self.residual_ss / self.dof))

    @property
    def covariance(self) -> Array:
        """The covariance matrix of `coefficients`."""
        expand = _expansion(len(self.coefficients), self.centre, self.scale)
        return self.residual_sd**2 * expand @ self.scaled_inverse @ expand.T

    @property
    def standard_errors(self) -> tuple[float, ...]:
        return tuple(float(value) for value in np.sqrt(np.diag(self.covariance)))

    def predict(self, x: ArrayLike) -> Array:
        return self._powers(x) @ self.scaled_coefficients

    def prediction_se(self, x: ArrayLike) -> Array:
        """The standard error of the fitted curve at x, without the scatter of a new measurement."""
        powers = self._powers(x)
        return np.asarray(self.residual_sd * np.sqrt(np.sum(powers @ self.scaled_inverse * powers, axis=-1)))

    def gradient(self, x: ArrayLike) -> Array:
        """dy/dx at x."""
        factors = np.arange(1, len(self.coefficients)) * self.scaled_coefficients[1:]
        return self._powers(x)[..., :-1] @ factors / self.scale

    def invert(self, y: ArrayLike) -> Array:
        """The x that gives response y; for a parabola, on the branch that holds the middle of the data."""
        if len(self.coefficients) > 3:
            raise ValueError("only lines and parabolas can be inverted")
        a, b, c = (*self.scaled_coefficients, 0.0)[:3]
        rise = np.asarray(y, dtype=float) - a
        if b == 0:
            raise CannotAssess("the curve is flat, so a response gives no concentration")
        discriminant = b**2 + 4 * c * rise
        if np.any(discriminant < 0):
            raise CannotAssess("a response lies beyond the turning point of the quadratic curve")
        # This form of the root stays exact as c goes to zero.
        z = 2 * rise / (b + np.sign(b) * np.sqrt(discriminant))
        return np.asarray(self.centre + self.scale * z, dtype=float)

    def _powers(self, x: ArrayLike) -> Array:
        z = (np.asarray(x, dtype=float) - self.centre) / self.scale
        return np.asarray(z[..., None] ** np.arange(len(self.coefficients)), dtype=float)


def least_squares(design: Array, y: Array, weights: Array) -> tuple[Array, Array, int]:
    """Coefficients, residuals and rank of a weighted fit to any design matrix, also a rank-deficient one."""
    root = np.sqrt(weights / weights.max())
    weighted = design * root[:, None]
    norms = np.linalg.norm(weighted, axis=0)
    norms[norms == 0] = 1
    solution, _, rank, _ = np.linalg.lstsq(weighted / norms, y * root, rcond=1e-11)
    coefficients = solution / norms
    return coefficients, y - design @ coefficients, int(rank)


def fit_polynomial(
    x: ArrayLike, y: ArrayLike, degree: int, weights: ArrayLike | None = None, *, through_origin: bool = False
) -> Fit:
    """Minimise Σ w (y − ŷ)² for a polynomial of the given degree."""
    xs, ys = np.asarray(x, dtype=float), np.asarray(y, dtype=float)
    ws = np.ones_like(xs) if weights is None else np.asarray(weights, dtype=float)
    first = int(through_origin)
    terms = degree + 1 - first
    distinct = len(set(xs.tolist()) - ({0.0} if through_origin else set()))
    if distinct < terms:
        raise CannotAssess(f"this curve needs {terms} different concentrations and has {distinct}")
    if not (np.isfinite(ws).all() and (ws > 0).all()):
        raise CannotAssess("a weight is zero, negative or infinite")

    centre, offset = (0.0, 0.0) if through_origin else (float(ws @ xs / ws.sum()), float(ws @ ys / ws.sum()))
    scale = float(np.abs(xs - centre).max()) or 1.0
    design = ((xs - centre) / scale)[:, None] ** np.arange(first, degree + 1)
    root = np.sqrt(ws)
    q, r = np.linalg.qr(design * root[:, None])
    r_inverse = np.linalg.inv(r)
    solution = r_inverse @ (q.T @ ((ys - offset) * root))
    residuals = ys - offset - design @ solution
    residual_ss = float(ws @ residuals**2)

    scaled, inverse = np.zeros(degree + 1), np.zeros((degree + 1, degree + 1))
    scaled[first:], inverse[first:, first:] = solution, r_inverse @ r_inverse.T
    scaled[0] += offset
    return Fit(
        x=xs,
        y=ys,
        weights=ws,
        coefficients=tuple((_expansion(degree + 1, centre, scale) @ scaled).tolist()),
        residuals=residuals,
        residual_ss=0.0 if is_rounding_noise(residual_ss, ys, ws) else residual_ss,
        dof=len(xs) - terms,
        through_origin=through_origin,
        centre=centre,
        scale=scale,
        scaled_coefficients=scaled,
        scaled_inverse=inverse,
    )


def fit_line(x: ArrayLike, y: ArrayLike, weights: ArrayLike | None = None, *, through_origin: bool = False) -> Fit:
    """The straight line y = a + b x."""
    return fit_polynomial(x, y, 1, weights, through_origin=through_origin)


def _expansion(size: int, centre: float, scale: float) -> Array:
    """The matrix that turns coefficients of powers of (x − centre) / scale into those of powers of x."""
    return np.array(
        [[comb(j, i) * (-centre) ** (j - i) / scale**j if j >= i else 0.0 for j in range(size)] for i in range(size)]
    )
