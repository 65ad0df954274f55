select *, unfished_run - spawners as lost from natural_cohorts
