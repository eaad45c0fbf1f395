# Public names that are to be listed in __init__.pyi.
from .estimation.estimable_blocks import estimable_blocks as estimable_blocks
from .estimation.model_estimate import (
    ModelEstimate as ModelEstimate,
    never_negative_grades as never_negative_grades,
)
