"""What a statement says in the log."""

from __future__ import annotations

from ...engine.core.messages import listing
from ...engine.resources.resource import Resource
from ...reports.common.constraints import Limit
from ...reports.statement_mining import Mining
from ..framework.run import Run
from ..parameters.grades import read_cutoffs
from .statement_blocks import StatementBlocks


def log_doubts(run: Run, model: StatementBlocks, limit: Limit, unassayed_holes: list[str]) -> None:
    if limit is Limit.UNKNOWN and model.classes:
        run.log.about(model.layer.name).warn(
            "Nothing shows what limits its blocks, so they are not called a resource."
        )
    if model.shapes and not model.pit and read_cutoffs(run):
        run.log.warn(
            "The cutoff is not used, since all the rock in the underground shapes counts. For "
            "another cutoff, run 'Mineable shapes' again."
        )
    if unassayed_holes:
        run.log.info(
            "Holes with no assays that cross the estimated blocks: {count:,} ({names}).",
            count=len(unassayed_holes),
            names=listing(unassayed_holes, 20),
        )
    if model.classes:
        model.classes.report()


def log_resource(run: Run, resource: Resource, mining: Mining, grade: str) -> None:
    """Says what limits the resource, and what each part holds. `grade` is the leading one."""
    if mining.pit_field:
        run.log.info("The open pit is the rock that '{field}' marks.", field=mining.pit_field)
    if mining.break_even:
        run.log.info("No cutoff was given, so the pit has the break-even one.")
    if (mining.pit and mining.pit.has_changed) or (mining.shapes and mining.shapes.has_changed):
        run.log.warn(
            "The blocks have changed since the pit or the shapes were made. Only those that "
            "are left are reported."
        )
    if resource.blocks:
        _log_blocks(run, resource.parts[0].row(), resource.blocks.cutoff_field)
    if resource.shapes:
        total = resource.parts[-1].row()
        if total["tonnes"]:
            run.log.info(
                "The underground shapes hold {tonnes:,.1f} t at {grade:.5g} of {name}.",
                tonnes=total["tonnes"],
                grade=total[grade],
                name=grade,
            )
        else:
            run.log.warn("Nothing in the total is in the underground shapes.")


def _log_blocks(run: Run, total: dict[str, float], grade: str) -> None:
    if total["tonnes"]:
        run.log.info(
            "{tonnes:,.1f} t at a grade of {grade:.5g} have {name} at or above {cutoff:g}.",
            tonnes=total["tonnes"],
            grade=total[grade],
            name=grade,
            cutoff=total["cutoff"],
        )
    else:
        run.log.warn(
            "Nothing in the total has {name} at or above {cutoff:g}.",
            name=grade,
            cutoff=total["cutoff"],
        )
    if total["unestimated_t"]:
        run.log.warn(
            "{tonnes:,.0f} t have no estimate of {name}, and are neither ore nor waste.",
            tonnes=total["unestimated_t"],
            name=grade,
        )
    if total["excluded_t"]:
        run.log.info(
            "{tonnes:,.1f} t at or above the cutoff are in a class that is outside the total.",
            tonnes=total["excluded_t"],
        )
