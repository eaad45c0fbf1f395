from .mining.block_values import Costs as Costs, Valuation as Valuation
from .mining.prices import MetalPrice as MetalPrice, PriceUnit as PriceUnit
