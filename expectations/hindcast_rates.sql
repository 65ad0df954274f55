select *, greatest(commercial_impact_rate, recreational_impact_rate) - impact_rate as sector_above_total
from hindcast_rates
