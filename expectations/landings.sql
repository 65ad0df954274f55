select *, sum(harvest_share) over (partition by stock, scenario) as all_shares from landings
