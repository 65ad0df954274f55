select bool_and(quality != 'sound' or spawner_reduction_rate < 0.55)
    or (select count(*) > 0 from warnings where message ilike '%coho%') as holds
from brood_summary
