"""Collars, surveys and intervals, joined and checked."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..core.arrays import Flags, Floats, Ints, Labels, floats, ints, labels
from ..core.errors import InputError
from ..core.messages import Log, listing
from ..core.names import Names, name_key
from ..meshes.mesh import Mesh
from ..samples.samples import Samples
from .ground_surface import GroundSurface
from .intervals import TOUCHING, Sorted, sort_intervals
from .problems import Problem, ProblemKind, Problems
from .surface_collars import OffGround, in_the_air, lone_risers, off_ground, over_the_workings
from .surveys import stations, surveyed_depths
from .tables import Collars, DipConvention, Intervals, Surveys
from .traces import Traces
from .wedges import counted_once, find_wedges

_LEAST_MARGIN = 100.0
"""The least width by which a topography reaches past the holes, in metres, unless it is chosen."""
_VERTICAL = 85.0
"""Degrees of dip over which a hole is as good as vertical."""


@dataclass(frozen=True, eq=False)
class LocatedIntervals:
    """Intervals, each with the point on its trace at its mid depth."""

    intervals: Intervals
    xyz: Floats
    ground: Floats
    """The ground's elevation over each point. It is NaN if no hole is from the surface."""

    def samples(self, *grades: str, domain: str | None = None) -> Samples:
        """The named grades, or all of them, as samples for estimation. `domain` names a code."""
        table = self.intervals
        values = {name: table.grades[name] for name in grades or table.grades}
        domains = None if domain is None else table.codes[domain]
        return Samples(self.xyz, values, table.hole, domains, table.length, ground=self.ground)


class Drillholes:
    """A drillhole database: collars, surveys and intervals, joined, checked and desurveyed.

    Each fault in the tables is dealt with by a stated rule, and listed in `problems`. Holes follow
    minimum curvature between their surveys: each stretch is the circular arc that has the two
    measured directions at its ends. They are straight above the first survey and below the last,
    and vertical if they have none.

    `domains` is a second interval table, such as a lithology log. `depth_scale` is the collars'
    length units in one unit of depth: 0.3048 for depths in feet and coordinates in metres.
    `unit` is the metres in the collars' length unit, by which wedges and underground collars are
    judged. `known_problems` is those met while reading the tables. `titles` is what the log calls
    each of "collars", "surveys", "intervals" and "domains".
    """

    def __init__(
        self,
        collars: Collars,
        surveys: Surveys | None,
        intervals: Intervals | None,
        domains: Intervals | None = None,
        *,
        dips: DipConvention = DipConvention.AUTOMATIC,
        depth_scale: float = 1.0,
        unit: float = 1.0,
        known_problems: Iterable[Problem] = (),
        titles: Mapping[str, str] | None = None,
        log: Log | None = None,
    ) -> None:
        self._log = log or Log()
        self.unit = unit
        """The metres in one unit of the coordinates."""
        self._titles = dict(titles or {})
        self.problems = Problems(known_problems)
        self._known = Names(collars.hole)
        self.names: Labels = labels(self._known.names)
        """The holes' names, in order. Elsewhere a hole is known by its place among them."""
        self._collars = collars
        self._collar_row = self._choose_collars(collars)
        stated_depth = np.asarray(collars.depth)[self._collar_row]
        stated_depth[(self._collar_row < 0) | ~(stated_depth > 0)] = np.nan
        self.has_stated_depth: Flags = ~np.isnan(stated_depth)
        """Whether the collar table says how long each hole is."""

        self.given = Intervals(labels([]), *np.empty((2, 0))) if intervals is None else intervals
        """The interval table as it came."""
        self.given_hole = self._join(self.given, "intervals")
        """The hole of each of its rows, or -1."""
        self.logged = sort_intervals(self.given, self.given_hole, "intervals", self.problems)
        """The intervals, each in the hole that the table gives it."""
        self.intervals = self.logged
        """The same, but with the assays of a wedge's shared trace in its parent only."""
        self.domains = None
        if domains is not None:
            hole = self._join(domains, "domains")
            self.domains = sort_intervals(domains, hole, "domains", self.problems)
        self.length = np.nan_to_num(stated_depth)
        """Each hole's depth: the collar's, or else that of its deepest interval or survey."""
        if intervals is not None:
            self._extend("intervals", self.intervals, stated_depth)
            self._flag_holes(
                ProblemKind.NO_INTERVALS, ~np.isin(range(len(self.names)), self.given_hole)
            )
        if self.domains is not None:
            self._extend("domains", self.domains, stated_depth)

        surveys = Surveys(labels([]), *np.empty((3, 0))) if surveys is None else surveys
        self.traces, dips_read_as = self._trace(surveys, stated_depth, dips, depth_scale)
        self._metric_traces = self.traces.in_metres(unit)
        if dips == DipConvention.AUTOMATIC:
            self._refuse_holes_in_the_air()
            if dips_read_as == DipConvention.POSITIVE_DOWN:
                self._refuse_mirrored_fans()
        self.start = np.zeros(len(self.names))
        """The depth at which each hole's own core starts: 0, or where a wedge leaves its parent."""
        self.without_assays = self.collared[:0]
        """The holes that have no assay, where others have."""
        if self.given.assayed.any():
            self._find_unassayed_holes()
            self._count_wedges_once()

        self.problems.sort(key=lambda problem: (problem.table, problem.row))
        self.problems.summarise(self._log, self._titles)
        self._log_rows(collars=collars, surveys=surveys, intervals=intervals, domains=domains)

    @property
    def collared(self) -> Ints:
        """The holes that have a usable collar."""
        return np.flatnonzero(self._collar_row >= 0)

    @property
    def plan_reach(self) -> float:
        """The greatest distance in plan from a hole's collar to its toe."""
        offsets = self._toes() - self.traces.collars(self.collared)
        return float(np.linalg.norm(offsets[:, :2], axis=1).max(initial=0))

    @cached_property
    def off_ground(self) -> dict[int, OffGround]:
        """The holes that are not collared on the ground, each with the reason."""
        return off_ground(self._metric_traces, self.collared, self.length)

    @cached_property
    def ground(self) -> GroundSurface | None:
        """The surface through the other collars, or None if every hole is from underground."""
        return _ground_through(self.traces, self.collared, self.off_ground, self.unit)

    def topography(self, margin: float | None = None) -> Mesh:
        """The ground as triangles that reach `margin` past every collar and toe.

        By default the margin is the width of the drilling or the longest hole, whichever is more.
        """
        if self.ground is None:
            raise InputError(
                "Every hole seems to be from underground, so the collars tell nothing of the "
                "ground. If they are from the surface, check the dip convention."
            )
        ends = np.vstack([self.traces.collars(self.collared), self._toes()])
        if margin is None:
            longest = self.length[self.collared].max() * self.traces.scale
            margin = max(np.ptp(ends, axis=0).max(), longest, _LEAST_MARGIN / self.unit)
        return self.ground.mesh(ends.min(axis=0) - margin, ends.max(axis=0) + margin)

    def locate(self, hole: Ints, table: Intervals) -> LocatedIntervals:
        """Places intervals at their mid depths. `hole` is each one's place in `names`."""
        middle = (table.depth_from + table.depth_to) / 2
        named = replace(table, hole=self.names[hole])
        xyz = self.traces.locate(hole, floats(middle))
        if self.ground is None:
            return LocatedIntervals(named, xyz, np.full(len(xyz), np.nan))
        # Core is rock, even where the surface through the collars would pass under it.
        ground = np.maximum(self.ground.elevation(xyz).round(6), xyz[:, 2])
        return LocatedIntervals(named, xyz, ground)

    def desurvey(self) -> LocatedIntervals:
        """Places every interval at its mid depth, with no compositing."""
        return self.locate(*self.logged)

    def hole_of(self, names: Labels) -> Ints:
        """The hole that each name stands for, or -1 if it has no usable collar."""
        hole = self._known.find(names)
        hole[self._collar_row[hole] < 0] = -1
        return hole

    def collar_codes(self, holes: Labels) -> dict[str, Labels]:
        """The collar table's codes, for each of these holes."""
        if not self._collars.codes:
            return {}
        rows = self._collar_row[self._known.find(holes)]
        return {name: codes[rows] for name, codes in self._collars.codes.items()}

    def check_intervals(
        self, table: Intervals, name: str, title: str, known_problems: Iterable[Problem] = ()
    ) -> None:
        """Adds one more interval table's faults to `problems`, with those met in reading it."""
        self._titles[name] = title
        earlier = len(self.problems)
        logged = sort_intervals(table, self._join(table, name), name, self.problems)
        self._flag_past_end(name, logged, np.asarray(self._collars.depth)[self._collar_row])
        self.problems.extend(known_problems)
        Problems(self.problems[earlier:]).summarise(self._log, self._titles)

    def _about(self, name: str) -> Log:
        return self._log.about(self._titles.get(name, name))

    def _log_rows(self, **tables: Collars | Surveys | Intervals | None) -> None:
        """Says how many rows of each table are used as they are."""
        for name, table in tables.items():
            if table:
                listed = len({problem.row for problem in self.problems if problem.table == name})
                self._about(name).info(
                    "{rows:,} rows: {used:,} used as they are, and {listed:,} in the problems "
                    "table.",
                    rows=len(table),
                    used=len(table) - listed,
                    listed=listed,
                )

    def _toes(self) -> Floats:
        return self.traces.locate(self.collared, self.length[self.collared])

    def _trace(
        self, surveys: Surveys, stated_depth: Floats, dips: DipConvention, depth_scale: float
    ) -> tuple[Traces, DipConvention]:
        """The traces, and how their dips were read. A hole of no stated depth is lengthened."""
        hole = self._join(surveys, "surveys")
        deepest = np.maximum(
            self.length, surveyed_depths(surveys, hole, self.length, self.problems)
        )
        self.length = np.where(np.isnan(stated_depth), deepest, self.length)
        usable, unsurveyed, read_as = stations(
            surveys, hole, self.length, dips, self.problems, self._about("surveys")
        )
        self._flag_holes(ProblemKind.NO_SURVEY, unsurveyed)
        xyz = np.column_stack([self._collars.x, self._collars.y, self._collars.z])
        return Traces(xyz[self._collar_row], *usable, depth_scale), read_as

    def _choose_collars(self, collars: Collars) -> Ints:
        """Each hole's row in the collar table, or -1."""
        hole = self._known.find(collars.hole)
        placed = np.isfinite(collars.x + collars.y + collars.z)
        self.problems.add(ProblemKind.NO_HOLE_NAME, "collars", collars, np.flatnonzero(hole < 0))
        self.problems.add(
            ProblemKind.NO_COORDINATES, "collars", collars, np.flatnonzero(~placed & (hole >= 0))
        )
        rows = np.flatnonzero(placed & (hole >= 0))
        if not len(rows):
            raise InputError(
                "{table}: No collar has a name and three coordinates. Check the columns chosen.",
                table=self._titles.get("collars", "collars"),
            )
        first = rows[np.unique(hole[rows], return_index=True)[1]]
        self.problems.add(
            ProblemKind.REPEATED_COLLAR, "collars", collars, np.setdiff1d(rows, first)
        )
        chosen = np.full(len(self.names), -1)
        chosen[hole[first]] = first
        return chosen

    def _join(self, table: Surveys | Intervals, name: str) -> Ints:
        """Each row's hole, or -1."""
        hole = self.hole_of(table.hole)
        if len(table) and (hole < 0).all():
            raise InputError(
                "{table}: No hole matches a collar. Its holes are {theirs}, and the collars are "
                "{ours}. Check that the tables belong together, and the hole columns chosen.",
                table=self._titles.get(name, name),
                theirs=listing(dict.fromkeys(table.hole), 4),
                ours=listing(self.names, 4),
            )
        if respelt := self._known.respelt(table.hole):
            self._about(name).info(
                "{count:,} hole names match a collar that is spelt otherwise: {names}.",
                count=len(respelt),
                names=listing(respelt, 4),
            )
        for row in np.flatnonzero(hole < 0).tolist():
            kind = ProblemKind.NO_COLLAR if name_key(table.hole[row]) else ProblemKind.NO_HOLE_NAME
            self.problems.add(kind, name, table, [row])
        return hole

    def _extend(self, name: str, logged: Sorted, stated_depth: Floats) -> None:
        """Lengthens each hole to its deepest interval."""
        hole, table = logged
        if not len(table):
            raise InputError(
                "{table}: No interval has a collar and a from less than its to. Check the columns "
                "chosen.",
                table=self._titles.get(name, name),
            )
        self._flag_past_end(name, logged, stated_depth)
        np.maximum.at(self.length, hole, table.depth_to)

    def _flag_past_end(self, name: str, logged: Sorted, stated_depth: Floats) -> None:
        hole, table = logged
        end = stated_depth[hole]
        past = np.flatnonzero((table.depth_to > end + 100 * TOUCHING) & (end > 0))
        self.problems.add(
            ProblemKind.PAST_END, name, table, past, [f"> {depth:g}" for depth in end[past]]
        )

    def _refuse_holes_in_the_air(self) -> None:
        """Refuses holes that would leave the ground, because their dips have the other sign."""
        traces = self._metric_traces
        rising = lone_risers(traces, self.collared)
        others = np.setdiff1d(self.collared, rising)
        if not (len(rising) and len(others)):
            return
        ground = _ground_through(traces, others, off_ground(traces, others, self.length))
        if ground:
            aloft = in_the_air(traces, rising, self.length, ground)
        else:
            aloft = over_the_workings(traces, rising, others)
        if len(aloft):
            raise InputError(
                "{table}: {count:,} holes would rise into the air, since their dips have the other "
                "sign: {holes}. If so, choose 'All holes go down' as the dip convention, under the "
                "advanced parameters. If they are from underground, choose the downward sign.",
                table=self._titles.get("surveys", self._titles.get("collars", "surveys")),
                count=len(aloft),
                holes=listing(self.names[aloft]),
            )

    def _refuse_mirrored_fans(self) -> None:
        """Refuses positive dips from workings, where most holes may go up as well as down."""
        fanning = (OffGround.LEVEL_OR_UPWARD, OffGround.FAN, OffGround.NO_SURFACE)
        workings = ints([hole for hole, reason in self.off_ground.items() if reason in fanning])
        vertical = self.collared[self.traces.dip_at_collar(self.collared) > _VERTICAL]
        half = self.length[self.collared].sum() / 2
        # Most of the drilling is never straight up.
        if self.length[workings].sum() > half >= self.length[vertical].sum():
            raise InputError(
                "{table}: Most dips are positive, and the holes fan out as from underground, so "
                "they may go up or down: {holes}. Under the advanced parameters, choose the "
                "downward sign as the dip convention, or 'All holes go down'.",
                table=self._titles.get("surveys", self._titles.get("collars", "surveys")),
                holes=listing(sorted(self.names[workings])),
            )

    def _find_unassayed_holes(self) -> None:
        hole, table = self.intervals
        self.without_assays = np.setdiff1d(self.collared, hole[table.assayed])
        self._flag_holes(
            ProblemKind.NO_ASSAYS, np.intersect1d(self.without_assays, self.given_hole)
        )

    def _count_wedges_once(self) -> None:
        wedges = find_wedges(
            self._metric_traces, self.collared, self.names, self.length, self.intervals
        )
        self.intervals = counted_once(self.intervals, wedges)
        for hole, parent, depth in wedges:
            self.start[hole] = depth
            row = int(self._collars.row[self._collar_row[hole]])
            self.problems.append(
                Problem(
                    "collars",
                    row,
                    self.names[hole],
                    0.0,
                    depth,
                    ProblemKind.SHARED_TRACE,
                    self.names[parent],
                )
            )

    def _flag_holes(self, kind: ProblemKind, which: np.ndarray) -> None:
        """Adds a problem at the collar's row of each of these holes."""
        rows = self._collar_row[which]
        self.problems.add(kind, "collars", self._collars, rows[rows >= 0])


def _ground_through(
    traces: Traces, holes: Ints, left_out: Iterable[int], unit: float = 1.0
) -> GroundSurface | None:
    """The surface through the collars of those `holes` that are not left out, if there are any."""
    surface = np.setdiff1d(holes, ints(list(left_out)))
    return GroundSurface(traces.collars(surface), unit) if len(surface) else None
