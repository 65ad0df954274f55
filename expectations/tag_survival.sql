select *, survival - marine_survival - river_survival - escapement_survival as missing_part,
  (survival > 1 and quality != 'unusable')::integer as is_impossible_and_usable
from tag_survival
