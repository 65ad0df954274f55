-- Each brood's shares add up to 1. An outside escapement has no tags.
select program, brood_year, 1 - sum(share) as missing_share, min(if(fate = 'outside_escapement', null, tags)) as fewest_tags
from program_distribution group by all
