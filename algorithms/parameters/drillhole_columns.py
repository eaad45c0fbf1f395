"""The layers that hold drillhole tables, and the parameters that choose their columns."""

from __future__ import annotations

from collections.abc import Mapping

from ...engine.core.messages import Message
from ...formats.tables import headings
from ...formats.tables.drillholes import Chosen
from ...formats.tables.heading_matching import Role
from ...formats.tables.table import Table
from ...study.form_layout import Holds, Topic
from ..framework.form import Form
from ..framework.help_texts import RECOGNISED_BY_NAME
from ..framework.input_kinds import Field, Layer
from ..framework.run import Run

_INTERVALS_HINT = Message("Hole, from, to, and the assays or codes.")

COLLARS = Layer(
    "COLLARS",
    Message("Collars"),
    holds=Holds.COLLARS,
    hint=Message("Hole, easting, northing, elevation and, if known, depth."),
)
SURVEYS = Layer(
    "SURVEYS",
    Message("Surveys"),
    holds=Holds.SURVEYS,
    optional=True,
    hint=Message(
        "Hole, depth, azimuth and dip. If you give no surveys, each hole follows the azimuth and "
        "dip in the collar table, or else is vertical."
    ),
)
INTERVALS = Layer("INTERVALS", Message("Intervals"), holds=Holds.INTERVALS, hint=_INTERVALS_HINT)
OTHER = Layer("OTHER", Message("Other intervals"), holds=Holds.INTERVALS, hint=_INTERVALS_HINT)
DOMAINS = Layer("DOMAINS", Message("Domains"), holds=Holds.INTERVALS)


class ColumnChoices:
    """The parameters that choose the columns of one table, such as COLLAR_HOLE and COLLAR_X.

    `roles` has the part that each column plays, under the key by which the readers know it.
    """

    def __init__(self, layer: Layer, prefix: str, roles: Mapping[str, Role]) -> None:
        self.layer = layer
        self.roles = roles
        self._by_role = {
            key: Field(
                f"{prefix}_{key.upper()}",
                Message("{table}: {role} column", table=layer.label, role=role.title),
                layer,
                hint=RECOGNISED_BY_NAME,
            )
            for key, role in roles.items()
        }

    @property
    def parameters(self) -> list[Field]:
        return list(self._by_role.values())

    def declare(self, form: Form) -> None:
        captions = [role.title for role in self.roles.values()]
        form.on(Topic.COLUMNS).row(self.layer.label, self.parameters, captions)

    def chosen(self, run: Run) -> Chosen:
        """The heading that the user chose for each role, or None."""
        return {key: run.get(parameter) for key, parameter in self._by_role.items()}

    def headings(self, run: Run, table: Table, *roles: Role) -> list[str]:
        """The headings of the columns that have these roles, whether chosen or recognised."""
        names = [
            run.get(self._by_role[key]) or next(iter(table.fitting(role)), None)
            for key, role in self.roles.items()
            if role in roles
        ]
        return [table.heading(name) for name in names if name]


_COLLAR_ROLES = {
    "hole": headings.HOLE,
    "x": headings.X,
    "y": headings.Y,
    "z": headings.Z,
    "depth": headings.HOLE_DEPTH,
}
_SURVEY_ROLES = {
    "hole": headings.HOLE,
    "depth": headings.STATION,
    "azimuth": headings.AZIMUTH,
    "dip": headings.DIP,
}
_INTERVAL_ROLES = {"hole": headings.HOLE, "from": headings.FROM, "to": headings.TO}

COLLAR_COLUMNS = ColumnChoices(COLLARS, "COLLAR", _COLLAR_ROLES)
SURVEY_COLUMNS = ColumnChoices(SURVEYS, "SURVEY", _SURVEY_ROLES)
INTERVAL_COLUMNS = ColumnChoices(INTERVALS, "INTERVAL", _INTERVAL_ROLES)
OTHER_COLUMNS = ColumnChoices(OTHER, "OTHER", _INTERVAL_ROLES)
DOMAIN_COLUMNS = ColumnChoices(DOMAINS, "DOMAIN", _INTERVAL_ROLES)

Tables = Mapping[ColumnChoices, Table | None]
"""The tables of one run, each under the parameters that choose its columns."""
