"""Brine at 240 °C is throttled to 6 bar in thermo: how much steam is there, and what brine is left?"""

from thermo import EquilibriumStream

from brine_adapters.thermo import flasher

flash = flasher(["water", "NaCl", "KCl"])

print(f"{'':8}{'steam, % by mass':>18}{'T, °C':>8}{'salt left in the liquid, %':>28}")
for name, ws in (("brine", [0.865, 0.12, 0.015]), ("water", [1.0, 0.0, 0.0])):
    well = EquilibriumStream(flash, ws=ws, m=100.0, T=513.15, P=50e5)
    separator = EquilibriumStream(flash, ws=ws, m=100.0, P=6e5, H=well.H())
    steam, salt = separator.betas_mass[0], 1 - separator.liquid0.ws()[0]
    print(f"{name:8}{100 * steam:18.1f}{separator.T - 273.15:8.1f}{100 * salt:28.1f}")
