select *,
  (quality = 'unusable' and coalesce(spawner_reduction_rate, early_life_survival) is not null)::integer
    as has_unusable_rate,
  (quality != 'unusable' and spawners = 0 and spawner_reduction_rate > 0)::integer as has_rate_without_spawners
from brood_summary
