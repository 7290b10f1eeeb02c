"""The same section in structuralcodes, which knows the stress block but not the cap."""

import numpy as np
import shapely
from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import ElasticPlastic, UserDefined
from structuralcodes.sections import BeamSection


def peer_section(outline, R, bars, A, integrator="marin"):
    """`bars` are (x, y, diameter). The origin is moved to the concrete's centroid."""
    step = -0.0035 / 4
    block = UserDefined([-0.0035, step - 1e-10, step + 1e-10, 0, 1], [-R, -R, 0, 0, 0])
    steel = GenericMaterial(7850, ElasticPlastic(E=2_100_000, fy=A, eps_su=10))
    centre = shapely.Polygon(outline).centroid.y
    polygon = shapely.Polygon(np.asarray(outline) - np.array([0, centre]))
    geometry = SurfaceGeometry(polygon, GenericMaterial(2400, block), concrete=True)
    for x, y, diameter in bars:
        geometry = add_reinforcement(geometry, (x, y - centre), diameter, steel)
    return BeamSection(geometry, integrator=integrator)


def peer_moment(section, N, **options):
    return -section.section_calculator.calculate_bending_strength(n=-N, **options).m_y
