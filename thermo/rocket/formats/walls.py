"""An engine's wall as files for CAD, in millimetres, with the injector face at the origin."""

import io

from thermo.base.export import to_csv
from thermo.rocket.nozzle.geometry import Contour

POINTS = 600


def as_csv(shape: Contour) -> str:
    x, y = (1e3 * shape.x).tolist(), (1e3 * shape.radius).tolist()
    return to_csv({"x [mm]": x, "y [mm]": y, "z [mm]": [0.0] * len(x)})


def as_dxf(shape: Contour) -> str:
    """One polyline on the layer WALL, to be revolved about the line on the layer AXIS."""
    from ezdxf import units
    from ezdxf.filemanagement import new

    drawing, text = new("R2000", units=units.MM), io.StringIO()
    drawing.layers.add("WALL")
    drawing.layers.add("AXIS", color=1)
    points = list(zip((1e3 * shape.x).tolist(), (1e3 * shape.radius).tolist(), strict=True))
    drawing.modelspace().add_lwpolyline(points, dxfattribs={"layer": "WALL"})
    drawing.modelspace().add_line((0.0, 0.0), (points[-1][0], 0.0), dxfattribs={"layer": "AXIS"})
    drawing.write(text)
    return text.getvalue()
