"""One turbine in each format: 80 m on a 90 m hub, with 750 kW and a thrust of 0.75 at 8 m/s."""

POINTS = ((4, 100, 0.9), (12, 1400, 0.6), (14, 2000, 0.4), (25, 2000, 0.1))


def wtg_table(density, factor=1.0, mode="", points=POINTS, cut_out=25):
    rows = "".join(
        f'<DataPoint WindSpeed="{speed}" PowerOutput="{1000 * power * factor}" '
        f'ThrustCoEfficient="{thrust}"/>\n'
        for speed, power, thrust in points
    )
    return (
        f'<PerformanceTable AirDensity="{density}"><Comments>{mode}</Comments>\n'
        f'<StartStopStrategy LowSpeedCutIn="4" HighSpeedCutOut="{cut_out}"/>\n'
        f"<DataTable>\n{rows}</DataTable></PerformanceTable>\n"
    )


def wtg(*tables):
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        '<WindTurbineGenerator Description="Mølle 2" RotorDiameter="80">\n'
        f"<SuggestedHeights><Height>90.0</Height></SuggestedHeights>\n{''.join(tables)}"
        "</WindTurbineGenerator>\n"
    )


def _openwind_table(tag, column):
    speeds = "".join(f'<Velocity{at} value="{it[0]}"/>\n' for at, it in enumerate(POINTS))
    values = "".join(
        f"<Rho{density}>"
        + "".join(f'<v{place}-{at} value="{it[column] * factor}"/>' for at, it in enumerate(POINTS))
        + f"</Rho{density}>\n"
        for place, (density, factor) in enumerate((("1.100000", 0.9), ("1.225000", 1)))
    )
    return f"<{tag}><Velocities>{speeds}</Velocities><Values>{values}</Values></{tag}>\n"


WTG = wtg(wtg_table(1.1, 0.9), wtg_table(1.225))
TRBX = (
    "<WindTurbineGenerator><Name>Mølle 2</Name><RotorDiameter>80</RotorDiameter>\n"
    "<SelectedHeight>90</SelectedHeight><PerformanceTableList><PerformanceTable>\n"
    "<PowerCurveInfo><AirDensity>1.225</AirDensity><StartStopStrategy>\n"
    "<AdjustedHighSpeedCutOut>23</AdjustedHighSpeedCutOut><HighSpeedCutOut>25</HighSpeedCutOut>\n"
    "</StartStopStrategy></PowerCurveInfo><DataTable>\n"
    + "".join(
        f"<DataPoint><WindSpeed>{speed}</WindSpeed><PowerOutput>{1000 * power}</PowerOutput>"
        f"<ThrustCoEfficient>{thrust}</ThrustCoEfficient></DataPoint>\n"
        for speed, power, thrust in POINTS
    )
    + "</DataTable></PerformanceTable></PerformanceTableList></WindTurbineGenerator>\n"
)
OWTG = (
    '<!DOCTYPE Mill>\n<Mill><Name>Mølle 2</Name><HubHeight value="90"/>\n'
    '<RotorDiameter value="80"/><LowCutIn value="4"/><HighCutOut value="25"/>\n'
    f"<Power_Tables>{_openwind_table('Power_Table0', 1)}</Power_Tables>\n"
    f"{_openwind_table('Thrust_Table', 2)}</Mill>\n"
)
WASP_POW = """\
Mølle 2
90.0 80.0  hub height, and diameter
1.0 1000000.0  in MW
 4.0 0.100 0.900
12.0 1.400 0.600  From the maker's sheet, 2019
14.0 2.000 0.400
25.0 2.000 0.100
"""
_EACH_SPEED = [0, 0, 0, *(100 + 162.5 * step for step in range(9)), 1700, *[2000] * 12, *[0] * 5]
WINDPOWER_POW = "".join(
    f'"{value}"\n' for value in ("Mølle 2", 80, 0, 25, 4, *_EACH_SPEED, "Hub heights 90m, 110m")
)
FLORIS = """\
turbine_type: Mølle 2
hub_height: 90.0
rotor_diameter: 80.0
power_thrust_table:
  ref_air_density: 1.225
  wind_speed: [0, 3.9, 4, 12, 14, 25, 25.1, 50]
  power: [0, 0, 100, 1400, 2000, 2000, 0, 0]
  thrust_coefficient: [0, 0, 0.9, 0.6, 0.4, 0.1, 0, 0]
"""
WINDIO = """\
name: Mølle 2
hub_height: 90.0
rotor_diameter: 80.0
performance:
  power_curve:
    power_wind_speeds: [4, 12, 14, 25]
    power_values: [1.0e5, 1.4e6, 2.0e6, 2.0e6]
  Ct_curve:
    Ct_wind_speeds: [4, 10, 12, 14, 25]
    Ct_values: [0.9, 0.675, 0.6, 0.4, 0.1]
"""
TABLE = """\
Name,Mølle 2
Rotor diameter (m),80
Hub height (m),90

Wind speed (m/s),Power (kW),Cp,Ct
4.0,100.0,0.3,0.9
12.0,1400.0,0.3,0.6
14.0,2000.0,0.2,0.4
25.0,2000.0,0.1,0.1
"""

FILES = {
    "mill.wtg": WTG,
    "mill.trbx": TRBX,
    "mill.owtg": OWTG,
    "wasp.pow": WASP_POW,
    "windpower.pow": WINDPOWER_POW,
    "floris.yaml": FLORIS,
    "windio.yaml": WINDIO,
    "mill.csv": TABLE,
}
