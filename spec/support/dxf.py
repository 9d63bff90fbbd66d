"""An independent view of DXF, through ezdxf.

  dxf.py write FILE   draws one part with each kind of entity
  dxf.py binary FILE  draws a line and a Cyrillic text in binary R12 and R2000: FILE.R12, FILE.R2000
  dxf.py read FILE    audits a file, and prints its units and each entity as JSON
"""
import json
import math
import sys

import ezdxf
from ezdxf import path


def write(name):
    document = ezdxf.new("R2010")
    document.units = ezdxf.units.CM
    document.layers.new("Cut", dxfattribs={"color": 1})
    document.layers.new("Engrave", dxfattribs={"color": 5})
    document.layers.new("Off").off()
    space, cut = document.modelspace(), {"layer": "Cut"}
    flipped = {"layer": "Cut", "extrusion": (0, 0, -1)}

    space.add_circle((0, 0), 2, cut)
    space.add_circle((0, 0), 1, cut)
    space.add_line((1.2, 0), (1.8, 0), cut)
    space.add_circle((0, 1.5), 0.2, {"layer": "Engrave"})
    space.add_ellipse((10, 0), (2, 2), 0.5, dxfattribs=cut)
    space.add_lwpolyline([(20, 0, 0), (24, 0, 1), (24, 2, 0), (20, 2, -1)], "xyb", close=True, dxfattribs=cut)
    polyline = space.add_polyline2d([(30, 0), (34, 0)], close=True, dxfattribs=cut)
    polyline[1].dxf.bulge = 1
    space.add_arc((-40, 0), 3, 0, 90, dxfattribs=flipped)  # from (37, 0) to (40, 3)
    space.add_line((40, 0), (37, 0), cut)
    space.add_line((40, 0), (40, 3.001), cut)
    space.add_open_spline([(50, 0), (53, 6), (56, 0)], 2, dxfattribs=cut)
    space.add_line((50, 0), (56, 0), cut)
    space.add_rational_spline([(65, 0), (65, 5), (60, 5)], [1, math.sqrt(0.5), 1], 2, dxfattribs=cut)
    space.add_lwpolyline([(60, 5), (60, 0), (65, 0)], dxfattribs=cut)
    space.add_ellipse((70, 0), (4, 0), 0.5, 0, math.pi / 2, flipped)  # from (74, 0) to (70, -2)
    space.add_lwpolyline([(74, 0), (70, 0), (70, -2)], dxfattribs=cut)

    document.blocks.new("Wedge", base_point=(1, 1)).add_lwpolyline([(1, 1), (3, 1), (1, 2)], close=True)
    document.blocks.new("Pair").add_blockref("Wedge", (0, 0), {"xscale": -2, "rotation": 30})
    space.add_blockref("Pair", (90, 0), cut).grid((2, 3), (10, 10))
    space.add_circle((0, 30), 5, {"layer": "Off"})
    space.add_text("note", dxfattribs={"insert": (0, 50)})
    document.saveas(name)


def binary(name):
    for version in ("R12", "R2000"):
        document = ezdxf.new(version)
        document.encoding = "cp1251"
        document.appids.new("SHOP")
        line = document.modelspace().add_line((0.1, 2), (30, 40), {"color": 3})
        line.set_xdata("SHOP", [(1004, b"\0\n\0"), (1071, 7), (1040, 1.5)])
        document.modelspace().add_text("Полка")
        document.saveas(f"{name}.{version}", fmt="bin")


def described(entity):
    found = {"type": entity.dxftype(), "layer": entity.dxf.layer, "colour": entity.dxf.color, "points": []}
    if entity.dxftype() in ("TEXT", "MTEXT"):
        found["text"] = entity.plain_text()
    elif entity.dxftype() == "HATCH":
        found["angles"] = [line.angle for line in entity.pattern.lines] if entity.pattern else []
    elif entity.dxftype() != "POINT":
        found["points"] = [[point.x, point.y] for point in path.make_path(entity).flattening(0.005)]
    found["groups"] = {key: str(value) for key, value in entity.dxfattribs().items()}
    return found


def read(name):
    document = ezdxf.readfile(name)
    audit = document.audit()
    entities = [described(entity) for entity in document.modelspace()]
    faults = len(audit.errors) + len(audit.fixes)
    json.dump({"units": document.units, "faults": faults, "entities": entities}, sys.stdout)


{"write": write, "binary": binary, "read": read}[sys.argv[1]](sys.argv[2])
