select *, carcasses - females - males as sex_unknown from carcass_summary
