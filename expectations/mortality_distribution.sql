select *, sum(share) over (partition by stock, scenario, year) as all_shares from mortality_distribution
