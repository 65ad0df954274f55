select *, (hatchery_share > 1 and quality = 'sound')::integer as is_above_one_and_sound from hatchery_shares
