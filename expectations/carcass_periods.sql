select *, least(handled - released, handled - recaptured, abundance - handled) as least_slack from carcass_periods
