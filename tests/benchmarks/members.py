"""A hundred thousand beams in one call, given as pandas columns."""

import numpy as np
import pandas as pd

import ha61
from tests.benchmarks import Figure, duration, seconds


def schedule(size):
    draw = np.random.default_rng(0)
    return pd.DataFrame(
        {
            "width": draw.uniform(18, 40, size),
            "depth": draw.uniform(35, 80, size),
            "Rk": draw.uniform(130, 300, size),
            "bars": draw.integers(2, 9, size),
            "spacing": draw.uniform(10, 30, size),
            "span": draw.uniform(300, 700, size),
            "permanent": draw.uniform(8, 25, size),
            "live": draw.uniform(4, 15, size),
            "environment": draw.choice(["protected", "outdoor", "aggressive"], size),
        }
    )


def verdicts(beams):
    def forces(load):
        return ha61.Forces(M=load * beams.span**2 / 8, T=load * beams.span / 2)

    section = ha61.Section(
        ha61.Rectangle(width=beams.width, depth=beams.depth),
        ha61.Concrete(characteristic_strength=beams.Rk),
        bottom=ha61.Bars(count=beams.bars, diameter=2, offset=5),
        top=ha61.Bars(count=2, diameter=1.2, offset=4),
    )
    report = ha61.Beam(
        section,
        length=beams.span,
        stirrups=ha61.Stirrups(diameter=0.8, spacing=beams.spacing),
        environment=beams.environment,
        actions=ha61.Actions(
            permanent=forces(beams.permanent), live=forces(beams.live)
        ),
    ).check()
    return report.verdict, report.governing


def run():
    beams = schedule(100_000)
    time = seconds(lambda: verdicts(beams))
    yield Figure("100,000 beams, every check", duration(time), "about 1 s", time < 1.5)
    one = next(beams.itertuples())
    yield Figure("One beam", duration(seconds(lambda: verdicts(one))))
