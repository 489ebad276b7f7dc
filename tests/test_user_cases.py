"""Needs seen in the issue trackers of property libraries. The expected values are those of the requests."""

import subprocess
import sys

import numpy as np
import pytest
from iapws import IAPWS95

from brine_backend import Brine, CompositionError, CompositionWarning, RangeWarning

FIELDS = ("rho", "cp", "mu", "k", "Pr", "h", "s")


def test_ordinary_names():
    brines = {Brine(text) for text in ("CaCl2-20%", "CaCl2[0.2]", "calcium chloride=20%", "cacl2=20 %")}
    assert len(brines) == 1
    assert 1185 <= brines.pop().density(273.15) <= 1187


def test_no_placeholders():
    state = Brine("LiBr=55%").state(373.15)
    assert (state.k, state.mu) == pytest.approx((0.48, 1.5e-3), rel=0.03)


@pytest.mark.parametrize("salt", ["NaCl", "CaCl2", "KNO3", "MgSO4", "H3PO4"])
def test_brine_blends_into_water_on_one_datum(salt):
    water, trace = (Brine({salt: w}).state(293.15, 101325) for w in (0.0, 1e-9))
    assert round(water.k, 4) == round(trace.k, 4) == 0.5980
    assert [getattr(trace, name) for name in FIELDS] == pytest.approx(
        [getattr(water, name) for name in FIELDS], rel=1e-7
    )
    assert Brine({salt: 1e-9}).enthalpy(450, 5e6) == pytest.approx(1e3 * IAPWS95(T=450, P=5).h, rel=1e-6)


@pytest.mark.parametrize("composition", ["seawater", "NaCl=20%", "CaCl2=25%", "MgCl2=15%", "water"])
def test_the_freezing_point_is_a_usable_lower_bound(composition):
    brine = Brine(composition, out_of_range="raise")
    assert np.isfinite(brine.state(brine.freezing_point()).Pr)


def test_seawater_freezes_at_271_k():
    assert Brine("seawater").freezing_point() == pytest.approx(271.2, abs=0.1)


def test_sane_when_cold():
    with pytest.warns(RangeWarning, match="freezes"):
        assert 3200 < Brine("KOH=10%").heat_capacity(250) < 4000


def test_consistent_enthalpy():
    brine, T = Brine("seawater=120 g/kg"), np.linspace(283, 393, 12)
    assert (brine.enthalpy(T + 0.01, 3e5) - brine.enthalpy(T - 0.01, 3e5)) / 0.02 == pytest.approx(
        brine.heat_capacity(T, 3e5), rel=1e-6
    )


def test_enthalpy_feels_pressure():
    assert np.diff(Brine("seawater").enthalpy(298.15, [1e5, 70e5]))[0] == pytest.approx(6e3, rel=0.05)


def test_per_volume_amounts():
    assert Brine("NaCl=1.832 mol/L").density(293.15) == pytest.approx(Brine("NaCl=10%").density(293.15), abs=0.1)


def test_bare_element_names():
    assert Brine({"Na": 4600, "Ca": 2004, "Cl": 10636}, "mg/L") == Brine(
        {"Na+": 4600, "Ca+2": 2004, "Cl-": 10636}, "mg/L"
    )


def test_cations_only():
    with pytest.raises(CompositionError, match="anions are missing"):
        Brine({"Na": 313, "Ca": 146, "Mg": 10}, "mg/L")


def test_unbalanced_ions():
    with pytest.warns(CompositionWarning, match=r"5\.3%"):
        brine = Brine({"Na": 1.0, "Cl": 0.9}, "mol/kg")
    assert "balanced by scaling" in brine.explain(300)
    assert Brine("NaCl=0.9 mol/kg").density(300) < brine.density(300) < Brine("NaCl=1 mol/kg").density(300)


def test_salinity_alone():
    with pytest.warns(CompositionWarning, match="taken as NaCl"):
        brine = Brine("TDS=220 g/kg")
    assert brine.density(300) == pytest.approx(Brine("NaCl=22%").density(300))
    assert "taken as NaCl" in brine.explain(300)


def test_ranges_are_visible():
    with pytest.warns(RangeWarning, match=r"473 K.*magomedov"):
        Brine("NaCl=10%").thermal_conductivity(573, method="magomedov")


def test_past_100_mpa():
    with pytest.warns(RangeWarning, match="100 MPa"):
        assert Brine("NaCl=10%").thermal_conductivity(423, 120e6) > Brine("NaCl=10%").thermal_conductivity(423, 100e6)


def test_throttling():
    brine = Brine("NaCl=4%")
    with pytest.warns(RangeWarning, match="boiling"):
        brine.state(P=0.5e5, h=brine.enthalpy(378, 1.5e5))


def test_strong_brine_above_waters_boiling_point_is_no_steam():
    assert Brine("NaCl=25%").thermal_conductivity(378, 101325) == pytest.approx(0.65, abs=0.01)


def test_the_same_with_and_without_coolprop():
    code = (
        "from brine_adapters import coolprop as cp; from brine_adapters.thermo import register;"
        "from thermo import Mixture; register();"
        "m = Mixture(['water', 'NaCl', 'ethanol'], ws=[0.8, 0.1, 0.1], T=320.0);"
        "n = Mixture(['water', 'NaCl'], ws=[0.9, 0.1], T=320.0);"
        "state = cp.AbstractState('BRINE', 'NaCl[0.1]'); state.update(cp.PT_INPUTS, 1e5, 320);"
        "print(m.k, n.k, n.rho, n.mu, n.Cp, n.H, state.hmass(),"
        "cp.PropsSI('L', 'T', 320, 'P', 1e5, 'BRINE::NaCl[0.1]'))"
    )
    outputs = {
        subprocess.run([sys.executable, "-c", start + code], capture_output=True, text=True, check=True).stdout
        for start in ("", "import sys; sys.modules['CoolProp'] = None;")
    }
    assert len(outputs) == 1
