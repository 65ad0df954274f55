-- Each brood's shares add up to 1.
select program, brood_year, 1 - sum(share) as missing_share, min(tags) as fewest_tags
from program_distribution group by all
