"""The thermal resistance of a borehole on CaCl2 brine at -5 °C, with pygfunction. Water has to run above freezing."""

from math import pi

from pygfunction import boreholes, pipes

from brine_backend import Brine

FLOW = 0.25  # kg/s
INNER, OUTER, ROUGHNESS = 0.0163, 0.020, 1e-6  # m
GROUND, GROUT, PIPE = 2.5, 1.5, 0.4  # W/(m K)
borehole = boreholes.Borehole(H=150.0, D=2.0, r_b=0.075, x=0.0, y=0.0)

print(f"{'':10}{'T, °C':>7}{'freezes, °C':>13}{'Re':>7}{'h, W/(m² K)':>13}{'resistance, m K/W':>19}")
for composition, T in (("CaCl2=20%", 268.15), ("water", 275.15)):
    brine = Brine(composition)
    fluid = brine.state(T=T)
    film = pipes.convective_heat_transfer_coefficient_circular_pipe(
        FLOW, INNER, fluid.mu, fluid.rho, fluid.k, fluid.cp, ROUGHNESS
    )
    to_wall = 1 / (2 * pi * INNER * film) + pipes.conduction_thermal_resistance_circular_pipe(INNER, OUTER, PIPE)
    tube = pipes.SingleUTube([(-0.04, 0.0), (0.04, 0.0)], INNER, OUTER, borehole, GROUND, GROUT, to_wall)
    resistance = tube.effective_borehole_thermal_resistance(FLOW, fluid.cp)
    reynolds, freezes = 2 * FLOW / (pi * INNER * fluid.mu), brine.freezing_point() - 273.15
    print(f"{composition:10}{T - 273.15:7.1f}{freezes:13.1f}{reynolds:7.0f}{film:13.0f}{resistance:19.4f}")
