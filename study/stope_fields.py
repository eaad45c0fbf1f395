"""The figures that underground shapes leave on the blocks, beside `mining_fields.STOPE`.

Shapes also take rock that the layer does not hold, which is waste with no metal. Every row has the
same totals, so that a statement can count that rock:

    tonnes = sum of (a row's tonnes x stope) + (stope_m3 - stope_own) x stope_dens
    metal = sum of (a row's tonnes x stope x grade), with a NULL grade taken as 0

A row's tonnes are those that a tonnage gives it, with its share and fraction. Each name fits a
shapefile. The fields of one run all end in that run's suffix.
"""

STOPE_VOLUME = "stope_m3"
"""All the rock in the shapes, in m³, whether or not the layer holds it."""
STOPE_OWN_VOLUME = "stope_own"
"""The m³ of that which the rows held, with or without a grade. If they no longer do, some have been
removed."""
STOPE_WASTE_DENSITY = "stope_dens"
"""The density of the rest, in t/m³."""
STOPE_CUTOFF = "stope_cut"
"""The cutoff that each shape meets, in the unit of the field that the shapes were made on."""

CROWN_PILLAR = "crown_pillar"
"""No field, but a fact of the step: the pillar that was left, in the coordinates' unit."""
