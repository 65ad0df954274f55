select *, impact_rate - commercial_impact_rate - recreational_impact_rate as rate_of_no_sector
from season_forecasts
