select count(*) > 0 and bool_and(quality != 'sound' or abs(hatchery_share / 0.2 - 1) < 0.05) as holds
from hatchery_shares
