select *, survival - marine_survival - river_survival - escapement_survival as missing_part,
  (survival is null and quality != 'unusable')::integer as is_usable_and_null,
  (survival > 1 and quality != 'unusable')::integer as is_impossible_and_usable
from tag_survival
