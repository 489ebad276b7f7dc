"""The area of a shell-and-tube exchanger that takes 5 MW from brine in its tubes, with `ht`."""

from math import pi

from ht import LMTD, Nu_conv_internal

from brine_backend import Brine

DUTY = 5e6  # W
HOT_IN, HOT_OUT, COLD_IN, COLD_OUT = 413.15, 353.15, 333.15, 383.15  # K
PRESSURE, TUBES, DIAMETER = 2e6, 80, 0.016  # Pa, count, m
OTHER_RESISTANCES = 2.5e-4  # shell side, wall and fouling, m² K/W

print(f"{'':22}{'kg/s':>7}{'Re':>9}{'h, W/(m² K)':>13}{'area, m²':>10}")
for composition in ("NaCl=18%, CaCl2=6%", "water"):
    fluid = Brine(composition)
    flow = DUTY / (fluid.enthalpy(HOT_IN, PRESSURE) - fluid.enthalpy(HOT_OUT, PRESSURE))
    mean = fluid.state(T=(HOT_IN + HOT_OUT) / 2, P=PRESSURE)
    reynolds = 4 * flow / (TUBES * pi * DIAMETER * mean.mu)
    film = Nu_conv_internal(Re=reynolds, Pr=mean.Pr) * mean.k / DIAMETER
    area = DUTY * (1 / film + OTHER_RESISTANCES) / LMTD(HOT_IN, HOT_OUT, COLD_IN, COLD_OUT)
    print(f"{composition:22}{flow:7.1f}{reynolds:9.0f}{film:13.0f}{area:10.1f}")
