select series, includes_hatchery_goals, production_fraction, min(probability) as lowest, max(probability) as highest
from escapement_outcomes group by all
