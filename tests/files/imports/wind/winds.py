"""A small file in each wind format, and a way to read one."""

import math

from wflo_app.files.imports.importing import import_file
from wflo_app.files.imports.reading import Surroundings


def imported(folder, name, text, /, kind=None, site=None, **answers):
    (folder / name).write_text(text, "utf-8")
    return import_file(folder / name, answers, Surroundings(**site or {}), kind)


def noted(result, words):
    return any(words in note for note in result.notes)


def weibull_mean(a, k):
    return a * math.gamma(1 + 1 / k)


def point(name, x, y, height, a_tenths):
    """A line of a resource file in its fixed columns, with the most wind from the west."""
    head = f"{name:<10}{x:10.1f}{y:10.1f}{12:8.0f}{height:5.1f}{8:5.2f}{2:6.3f}{400:15.4f}{4:3}"
    return head + "".join(f"{share:4}{a_tenths:4}{200:5}" for share in (100, 200, 300, 400)) + "\n"


TAB = """\
Højby mast, 2019
 55.5 8.25 60.0 ! position and height
 4 1.0 0.0
       10.0  20.0  30.0  40.0
  4.0 500.0 250.0   0.0 100.0
  8.0 500.0 500.0 500.0 400.0
 12.0   0.0 250.0 500.0 500.0
"""
LIB = """\
Højby <coordinates>8.25,55.5,0.0</coordinates>
2 2 4
0.000 0.030
50.0 100.0
10.0 20.0 30.0 40.0
9.0 9.0 9.0 9.0
2.000 2.000 2.000 2.000
10.0 10.0 10.0 10.0
2.000 2.000 2.000 2.000
10.0 20.0 40.0 30.0
7.0 7.0
7.0 7.0
2.000 2.000 2.000 2.000
8.0 8.0 8.0 8.0
2.000 2.000 2.000 2.000
"""
GWC = """\
<?xml version="1.0" encoding="UTF-8"?>
<RveaGeneralisedMeanWindClimate Description="Højby">
<WindAtlasWeibullWindRose RoughnessLength="0.03" ReferenceHeight="50">
<WeibullWind CentreAngleDegrees="180" SectorFrequency="0.75" WeibullA="8" WeibullK="2"/>
<WeibullWind CentreAngleDegrees="0" SectorFrequency="0.25" WeibullA="4" WeibullK="2"/>
</WindAtlasWeibullWindRose>
</RveaGeneralisedMeanWindClimate>
"""
WRG = "2 1 500000.0 6100000.0 200.0\n" + "".join(
    point("GridPoint", x, 6100000, 90, a) for x, a in ((500000, 80), (500200, 90))
)
ROSE = """\
ws,wd,freq_val
12.5,270,0.4
5.5,0,0.1
12.5,90,0.05
5.5,180,0.2
5.5,270,0.1
5.5,90,0.15
"""
SECTORS = """\
Sector,Frequency (%),Weibull A (m/s),Weibull k
N,10.5,6.5,2.0
E,19.5,6.5,2.0
S,25.0,6.5,2.0
W,45.0,9.5,2.0
"""
WINDIO = """\
name: Højby
wind_resource:
  wind_direction: [180, 0]
  wind_speed: [10, 6]
  reference_height: 90
  shear: {alpha: 0.11, h_ref: 90}
  sector_probability: {data: [0.75, 0.25], dims: [wind_direction]}
  probability:
    data: [[0.8, 0.4], [0.2, 0.6]]
    dims: [wind_speed, wind_direction]
  turbulence_intensity: {data: [0.06, 0.1], dims: [wind_direction]}
"""
SAM = """\
1,Højby,,DK,2019,55.5,8.25,12,1,8760
A test
Temperature,Pressure,Speed,Direction,Speed,Direction
C,atm,m/s,degrees,m/s,degrees
50,50,50,50,100,100
9.5,0.99,5.5,90,6.5,180
9.5,0.99,7.5,90,8.5,180
9.5,0.99,9.5,10,10.5,20
"""
NRG = """\
-----Sensor Information-----
Channel #\t1
Description\tNRG #40 Anem. mph
Height\t100 ft
Units\tmph

Channel #\t2
Description\tNRG #40 Anem. m/s
Height\t60   m
Units\tm/s

Channel #\t7
Description\t#200P Wind Vane
Height\t58 m
Units\tdeg

Channel #\t9
Description\tNRG #110S Temp
Height\t2 m
Units\tDegrees F

Date & Time Stamp\tCH1Avg\tCH1SD\tCH2Avg\tCH2SD\tCH7Avg\tCH7SD\tCH9Avg
01/31/2019 23:50:00\t10.0\t1.5\t5.5\t0.5\t241\t8\t41.5
02/01/2019 00:00:00\t20.0\t1.5\t9.5\t0.5\t238\t8\t41.5
"""
CAMPBELL = """\
"TOA5","Højby","CR1000","1","CR1000.Std.32","CPU:mast.CR1","1","Table10"
"TIMESTAMP","RECORD","WS_80m_1","WS_80m_2","WindDir_SD1_WVT","WindDir_D1_WVT"
"TS","RN","meters/second","meters/second","Deg","Deg"
"","","Max","Avg","WVc","WVc"
"2019-01-01 00:10:00",0,9.5,6.5,5.5,301.5
"2019-01-01 00:20:00",1,9.5,"NAN",5.5,301.5
"2019-01-01 00:30:00",2,12.5,8.5,5.5,299.5
"""
WINDOGRAPHER = """\
Created 2020-01-05 by Windographer

Latitude = N 55.5
Elevation = 12 m
Calm threshold = 0 m/s
Time stamps indicate the beginning of the time step.

Date/Time\tSpeed 40 m [m/s]\tSpeed 80 m SD [m/s]\tSpeed 80 m [m/s]\tDirection 78 m [°]
2019-01-01 00:00\t6.25\t0.5\t7.25\t359.5
2019-01-01 00:10\t9999\t0.5\t8.25\t360
2019-01-01 00:20\t30.25\t0.5\t9999\t120
2019-01-01 00:30\t8.25\t0.5\t9.25\t0
2019-01-01 00:40\t7.25\t0.5\t8.25\t90
"""

# Each file with its height, mean speed and dominant direction, worked out by hand
FILES = {
    "mast.tab": (TAB, 60, 0.1 * 4 + 0.2 * 6 + 0.3 * 8 + 0.4 * 7.6, 270),
    "atlas.lib": (LIB, 100, weibull_mean(8, 2), 180),
    "atlas.gwc": (GWC, 50, weibull_mean(7, 2), 180),
    "map.wrg": (WRG, 90, weibull_mean(8, 2), 270),
    "rose.csv": (ROSE, None, 0.45 * 12.5 + 0.55 * 5.5, 270),
    "sectors.csv": (SECTORS, None, weibull_mean(0.55 * 6.5 + 0.45 * 9.5, 2), 270),
    "resource.yaml": (WINDIO, 90, 0.75 * 9.2 + 0.25 * 7.6, 180),
    "sam.srw": (SAM, 100, 8.5, 180),
    "nrg.txt": (NRG, 60, 7.5, 240),
    "campbell.dat": (CAMPBELL, 80, 7.5, 300),
    "windographer.txt": (WINDOGRAPHER, 80, 8.25, 0),
}
