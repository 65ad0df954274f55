select *, (accounted_fish - expected_fish) / greatest(expected_fish, 1000) as imbalance from fish_accounts
