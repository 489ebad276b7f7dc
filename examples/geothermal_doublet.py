"""A geothermal doublet in TESPy: production pump, pipe, heat exchanger and valve, with brine and with water."""

from tespy.components import Pipe, Pump, SimpleHeatExchanger, Sink, Source, Valve
from tespy.connections import Connection
from tespy.networks import Network

from brine_adapters.tespy import BrineWrapper

BRINE = "NaCl[0.1]&CaCl2[0.05]"


def doublet(fluid: str) -> Network:
    """80 L/s at 147 °C and 10.2 bar, cooled to 60 °C. TESPy's default units are SI."""
    pump, pipe, exchanger, valve = Pump("pump"), Pipe("pipe"), SimpleHeatExchanger("exchanger"), Valve("valve")
    parts = [Source("production well"), pump, pipe, exchanger, valve, Sink("injection well")]
    links = [Connection(parts[i], "out1", parts[i + 1], "in1", label=str(i)) for i in range(5)]
    network = Network(iterinfo=False)
    network.add_conns(*links)
    engines = {} if fluid == "water" else {fluid: BrineWrapper}
    links[0].set_attr(fluid={fluid: 1}, fluid_engines=engines, T=420.15, p=10.2e5, v=0.080)
    links[1].set_attr(p=25e5)
    links[3].set_attr(T=333.15)
    links[4].set_attr(p=8e5)
    pump.set_attr(eta_s=0.75)
    pipe.set_attr(Q=-50e3, L=800, D=0.2, ks=1e-4)
    exchanger.set_attr(pr=0.95)
    network.solve("design")
    network.assert_convergence()
    return network


if __name__ == "__main__":
    print(f"{'':24}{'kg/s':>8}{'heat, MW':>10}{'pump, kW':>10}{'pipe loss, bar':>16}")
    for name in (BRINE, "water"):
        solved = doublet(name)
        flow, heat = solved.get_conn("0").m.val_SI, -solved.get_comp("exchanger").Q.val_SI / 1e6
        power, loss = solved.get_comp("pump").P.val_SI / 1e3, solved.get_comp("pipe").dp.val_SI / 1e5
        print(f"{name:24}{flow:8.1f}{heat:10.2f}{power:10.1f}{loss:16.2f}")
