# Simulated. The stocks differ only in their random lengths. Each has an age-3 impact rate of 0.133. The test
# adds two more that are in the files.
format: 2
replicates: 300
max_lag_years: null
inputs: {releases: releases.csv, recoveries: recoveries.csv.gz}
stocks:
  s0:
    simulated: true
    releases: {run: 1}
    brood_years: [2000, 2001]
    birth_month: 9
    max_age: 4
    fit_sizes: true
  s1:
    simulated: true
    releases: {run: 2}
    brood_years: [2000, 2001]
    birth_month: 9
    max_age: 4
    fit_sizes: true
  s2:
    simulated: true
    releases: {run: 3}
    brood_years: [2000, 2001]
    birth_month: 9
    max_age: 4
    fit_sizes: true
  s4:
    simulated: true
    releases: {run: 5}
    brood_years: [2000, 2001]
    birth_month: 9
    max_age: 4
    fit_sizes: true
  s5:
    simulated: true
    releases: {run: 6}
    brood_years: [2000, 2001]
    birth_month: 9
    max_age: 4
    fit_sizes: true
  s6:
    simulated: true
    releases: {run: 7}
    brood_years: [2000, 2001]
    birth_month: 9
    max_age: 4
    fit_sizes: true
  s7:
    simulated: true
    releases: {run: 8}
    brood_years: [2000, 2001]
    birth_month: 9
    max_age: 4
    fit_sizes: true
  s8:
    simulated: true
    releases: {run: 9}
    brood_years: [2000, 2001]
    birth_month: 9
    max_age: 4
    fit_sizes: true
  s9:
    simulated: true
    releases: {run: 10}
    brood_years: [2000, 2001]
    birth_month: 9
    max_age: 4
    fit_sizes: true
  s10:
    simulated: true
    releases: {run: 11}
    brood_years: [2000, 2001]
    birth_month: 9
    max_age: 4
    fit_sizes: true
  s11:
    simulated: true
    releases: {run: 12}
    brood_years: [2000, 2001]
    birth_month: 9
    max_age: 4
    fit_sizes: true
  s12:
    simulated: true
    releases: {run: 13}
    brood_years: [2000, 2001]
    birth_month: 9
    max_age: 4
    fit_sizes: true
  s13:
    simulated: true
    releases: {run: 14}
    brood_years: [2000, 2001]
    birth_month: 9
    max_age: 4
    fit_sizes: true
  s14:
    simulated: true
    releases: {run: 15}
    brood_years: [2000, 2001]
    birth_month: 9
    max_age: 4
    fit_sizes: true
  s15:
    simulated: true
    releases: {run: 16}
    brood_years: [2000, 2001]
    birth_month: 9
    max_age: 4
    fit_sizes: true
  s16:
    simulated: true
    releases: {run: 17}
    brood_years: [2000, 2001]
    birth_month: 9
    max_age: 4
    fit_sizes: true
  s17:
    simulated: true
    releases: {run: 18}
    brood_years: [2000, 2001]
    birth_month: 9
    max_age: 4
    fit_sizes: true
  s19:
    simulated: true
    releases: {run: 20}
    brood_years: [2000, 2001]
    birth_month: 9
    max_age: 4
    fit_sizes: true
  s20:
    simulated: true
    releases: {run: 21}
    brood_years: [2000, 2001]
    birth_month: 9
    max_age: 4
    fit_sizes: true
  s21:
    simulated: true
    releases: {run: 22}
    brood_years: [2000, 2001]
    birth_month: 9
    max_age: 4
    fit_sizes: true
  s22:
    simulated: true
    releases: {run: 23}
    brood_years: [2000, 2001]
    birth_month: 9
    max_age: 4
    fit_sizes: true
  s23:
    simulated: true
    releases: {run: 24}
    brood_years: [2000, 2001]
    birth_month: 9
    max_age: 4
    fit_sizes: true
