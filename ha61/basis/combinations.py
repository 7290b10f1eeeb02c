# Generated from docs/basis/combinations.md: edit the page, then `make tangle`.
"""Combinations and analysis (art. 3.11-3.13)."""

from collections.abc import Sequence
from dataclasses import KW_ONLY
from itertools import product
from typing import Any, Literal, NamedTuple

import numpy as np

from ha61.basis import loads
from ha61.basis.loads import Consequence, LoadFactor
from ha61.core import dimensions
from ha61.core.boundary import model
from ha61.core.branching import cases
from ha61.core.conditions import Condition
from ha61.core.errors import anywhere, require
from ha61.core.kinds import (
    Flag,
    Force,
    Fraction,
    Labels,
    LineLoad,
    Moment,
    MomentMagnitude,
    NonNegativeAmount,
    Number,
    Size,
    Span,
)
from ha61.core.recording import unrecorded
from ha61.core.records import formula
from ha61.core.sources import HA61


@model
class Forces:
    """The forces on a section. N > 0 compresses it, and M > 0 compresses its top.

    >>> Forces(N=10, M=200) + Forces(M=-50, T=3)
    Forces(N=10.0, M=150.0, T=3.0)
    """

    _: KW_ONLY
    N: Force = 0.0
    M: Moment = 0.0
    T: Force = 0.0

    def __post_init__(self) -> None:
        np.broadcast(self.N, self.M, self.T)

    def __add__(self, other: "Forces") -> "Forces":
        if not isinstance(other, Forces):
            return NotImplemented
        return Forces(N=self.N + other.N, M=self.M + other.M, T=self.T + other.T)

    def __neg__(self) -> "Forces":
        return Forces(N=-self.N, M=-self.M, T=-self.T)


@formula(
    HA61,
    "3.11.4-3.11.5",
    "Combined axial force",
    "Esfuerzo axil combinado",
    r"N = C_G\,N_G + C_P\,(N_P + N_E)",
)
def axial_force(
    *, CG: LoadFactor, NG: Force, CP: LoadFactor, NP: Force = 0.0, NE: Force = 0.0
) -> Force:
    """From the characteristic forces. Here wind lifts a roof against its weight:

    >>> axial_force(CG=1, NG=600, CP=1.4, NE=-500)
    -100.0
    """
    return CG * NG + CP * (NP + NE)


@formula(
    HA61,
    "3.11.4-3.11.5",
    "Combined moment",
    "Momento flector combinado",
    r"M = C_G\,M_G + C_P\,(M_P + M_E)",
)
def moment(
    *, CG: LoadFactor, MG: Moment, CP: LoadFactor, MP: Moment = 0.0, ME: Moment = 0.0
) -> Moment:
    """From the characteristic moments.

    >>> moment(CG=1.4, MG=1000, CP=1.4, MP=500)
    2100.0
    """
    return CG * MG + CP * (MP + ME)


@formula(
    HA61,
    "3.11.4-3.11.5",
    "Combined shear",
    "Esfuerzo cortante combinado",
    r"T = C_G\,T_G + C_P\,(T_P + T_E)",
)
def shear_force(
    *, CG: LoadFactor, TG: Force, CP: LoadFactor, TP: Force = 0.0, TE: Force = 0.0
) -> Force:
    """From the characteristic shears.

    >>> shear_force(CG=1.25, TG=400, CP=1.25, TP=400)
    1000.0
    """
    return CG * TG + CP * (TP + TE)


_NO_FORCES = Forces()


class _Term(NamedTuple):
    english: str
    spanish: str
    forces: Forces


class _Recipe(NamedTuple):
    english: str
    spanish: str
    CG: Number
    CP: Number
    live: Forces
    environmental: Forces


def _terms(
    given: Forces | Sequence[Forces] | None, english: str, spanish: str
) -> list[_Term | None]:
    """The ways a variable group can act, the first being not at all."""
    if not isinstance(given, Sequence):
        return [None, _Term(english, spanish, given)] if given else [None]
    numbered = enumerate(given, start=1)
    return [None, *(_Term(f"{english} {n}", f"{spanish} {n}", f) for n, f in numbered)]


def _recipe(
    live: _Term | None,
    environmental: _Term | None,
    CG: Number,
    CP: Number,
    *,
    unfactored: bool = False,
) -> _Recipe:
    present = [term for term in (live, environmental) if term]
    english = ["unfactored permanent" if unfactored else "permanent"]
    spanish = ["permanentes sin mayorar" if unfactored else "permanentes"]
    return _Recipe(
        " + ".join(english + [term.english for term in present]),
        " + ".join(spanish + [term.spanish for term in present]),
        CG,
        CP,
        live.forces if live else _NO_FORCES,
        environmental.forces if environmental else _NO_FORCES,
    )


def _sum(G: Forces, recipe: _Recipe) -> Forces:
    """A force that no load causes is not calculated, so it stays off a sheet."""
    _, _, CG, CP, P, E = recipe
    N = M = T = 0.0 * (CG + CP)
    if any(np.ndim(part.N) or part.N for part in (G, P, E)):
        N = axial_force(CG=CG, NG=G.N, CP=CP, NP=P.N, NE=E.N)
    if any(np.ndim(part.M) or part.M for part in (G, P, E)):
        M = moment(CG=CG, MG=G.M, CP=CP, MP=P.M, ME=E.M)
    if any(np.ndim(part.T) or part.T for part in (G, P, E)):
        T = shear_force(CG=CG, TG=G.T, CP=CP, TP=P.T, TE=E.T)
    return Forces(N=N, M=M, T=T)


def _chosen(recipes: Sequence[_Recipe], index: np.ndarray) -> _Recipe:
    """For each element, the recipe that `index` points to."""
    if not index.ndim:
        return recipes[int(index)]

    def numbers(values: Sequence[Number]) -> Number:
        return np.select([index == i for i in range(len(values))], values)

    def forces(values: Sequence[Forces]) -> Forces:
        return Forces(**{k: numbers([getattr(f, k) for f in values]) for k in "NMT"})

    english, spanish, CG, CP, live, environmental = zip(*recipes, strict=True)
    names = np.array(english)[index], np.array(spanish)[index]
    return _Recipe(
        *names, numbers(CG), numbers(CP), forces(live), forces(environmental)
    )


@model
class Combination:
    """One sum of loads: its name in both languages, its factors and its forces."""

    _: KW_ONLY
    name: str | Labels
    spanish: str | Labels
    permanent_factor: LoadFactor
    variable_factor: LoadFactor
    forces: Forces


@model
class Actions:
    """The characteristic forces on a section, by the group of loads that causes them.

    Add loads that act together: `environmental=wind + snow`. A list holds
    **alternatives**, which never act together: `environmental=[wind, -wind]`.

    Give the `consequence` of a collapse ("serious" by default) or a `load_factor`.
    `reduction` replaces that of 3.7.2. `always_factor_permanent` takes the shortcut
    that 3.11.5 allows in ordinary buildings.

    >>> beam = Actions(permanent=Forces(M=1000), live=Forces(M=500, T=10))
    >>> worst = beam.governing("M")
    >>> worst.name, worst.forces
    ('permanent + live', Forces(N=0.0, M=2100.0, T=14.0))
    """

    _: KW_ONLY
    permanent: Forces
    live: Forces | Sequence[Forces] | None = None
    environmental: Forces | Sequence[Forces] | None = None
    consequence: Consequence | Labels | None = None
    load_factor: LoadFactor | None = None
    reduction: Fraction | None = None
    always_factor_permanent: bool = False

    def __post_init__(self) -> None:
        require(
            self.consequence is None or self.load_factor is None,
            "consequence fixes the load factor: give it or load_factor, not both",
        )
        variable = [term for pair in self._pairs() for term in pair if term]
        every = [self.permanent, *(term.forces for term in variable)]
        numbers = [getattr(forces, effect) for forces in every for effect in "NMT"]
        factors: list[Any] = [self.consequence, self.load_factor, self.reduction]
        np.broadcast_shapes(*{np.shape(value) for value in [*numbers, *factors]})

    @property
    def CM(self) -> LoadFactor:
        """The load factor, given or taken from 3.7.1."""
        if self.load_factor is not None:
            return self.load_factor
        given = self.consequence
        return loads.load_factor(consequence="serious" if given is None else given)

    def combinations(self) -> tuple[Combination, ...]:
        """Every factored combination that could be the worst for some check."""
        return tuple(map(self._combination, self._recipes()))

    def service_combinations(self) -> tuple[Combination, ...]:
        """The unfactored sums, for cracking and deflection."""
        recipes = (_recipe(*pair, 1.0, 1.0) for pair in self._pairs())
        return tuple(map(self._combination, recipes))

    def governing(
        self,
        effect: Literal["N", "M", "T"],
        extreme: Literal["magnitude", "max", "min"] = "magnitude",
    ) -> Combination:
        """The combination that makes `effect` extreme, with its concurrent forces.

        Under both N and M a section may fail in a combination that makes neither
        extreme: check it against all of `combinations()`.
        """
        recipes = self._recipes()
        with unrecorded():
            sums = [_sum(self.permanent, recipe) for recipe in recipes]
        values = np.array(np.broadcast_arrays(*(getattr(s, effect) for s in sums)))
        severity = {"magnitude": np.abs, "max": np.positive, "min": np.negative}
        index = np.asarray(severity[extreme](values).argmax(axis=0))
        return self._combination(_chosen(recipes, index))

    def _pairs(self) -> list[tuple[_Term | None, _Term | None]]:
        live = _terms(self.live, "live", "de explotación")
        environmental = _terms(self.environmental, "environmental", "ecológicas")
        return [(P, E) for E, P in product(environmental, live)]

    def _recipes(self) -> list[_Recipe]:
        pairs = self._pairs()
        CM = reduced = self.CM
        if any(P and E for P, E in pairs):
            kr = loads.reduction(CM=CM) if self.reduction is None else self.reduction
            reduced = loads.reduced_load_factor(CM=CM, kr=kr)
        factored = [(P, E, reduced if P and E else CM) for P, E in pairs]
        recipes = [_recipe(P, E, C, C) for P, E, C in factored]
        if not self.always_factor_permanent and anywhere(CM != 1):
            recipes += [_recipe(P, E, 1.0, C, unfactored=True) for P, E, C in factored]
        return recipes

    def _combination(self, recipe: _Recipe) -> Combination:
        return Combination(
            name=recipe.english,
            spanish=recipe.spanish,
            permanent_factor=recipe.CG,
            variable_factor=recipe.CP,
            forces=_sum(self.permanent, recipe),
        )


@formula(
    HA61,
    "3.11.7, 3.12.1",
    "Equilibrium",
    "Equilibrio",
    r"C_M\,S_d \le k\,S_s, \qquad k \in \{0.9,\ 1\}",
)
def equilibrium(
    *,
    Sd: NonNegativeAmount,
    Ss: NonNegativeAmount,
    CM: LoadFactor,
    reduce_weight: Flag = True,
) -> Condition:
    """For characteristic moments about the pivot, or forces along the sliding plane.

    >>> equilibrium(Sd=60, Ss=100, CM=1.4).ok, equilibrium(Sd=70, Ss=100, CM=1.4).ok
    (True, False)
    """
    held = cases(
        (reduce_weight, lambda: loads.stabilising_weight(Gk=Ss)), otherwise=lambda: Ss
    )
    return Condition(demand=CM * Sd, limit=held, unit=dimensions.ANY)


@formula(HA61, "3.13.2", "Design span", "Luz de cálculo", r"L = \min(L_a,\ L_0 + h_t)")
def design_span(*, La: Span, L0: Span, ht: Size) -> Span:
    """Wide supports do not lengthen a beam.

    >>> design_span(La=530, L0=500, ht=45), design_span(La=600, L0=500, ht=45)
    (530.0, 545.0)
    """
    require(
        L0 <= La,
        "the clear span L0 = {L0:g} cm must be at most La = {La:g} cm, between axes",
        L0=L0,
        La=La,
    )
    return np.minimum(La, L0 + ht)


@formula(
    HA61,
    "Com. 3.13.1",
    "Load at the first hinges of a fixed beam",
    "Carga de las primeras rótulas de una viga empotrada",
    r"p_1 = \frac{12\,M_1}{L^2}",
)
def first_hinge_load(*, M1: MomentMagnitude, L: Span) -> LineLoad:
    """The most that elastic analysis allows.

    >>> first_hinge_load(M1=3 * u.t * u.m, L=6 * u.m) / (u.t / u.m)
    1.0
    """
    return 12 * M1 / L**2


@formula(
    HA61,
    "Com. 3.13.1",
    "Collapse load of a fixed beam",
    "Carga de rotura de una viga empotrada",
    r"p_2 = \frac{16\,M_1}{L^2}",
)
def collapse_load(*, M1: MomentMagnitude, L: Span) -> LineLoad:
    """The commentary's gain of 33 %:

    >>> f"{collapse_load(M1=1, L=600) / first_hinge_load(M1=1, L=600) - 1:.0%}"
    '33%'
    """
    return 16 * M1 / L**2
