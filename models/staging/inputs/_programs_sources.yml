sources:
  - name: raw
    tables:
      - name: site_totals
        description: All fish counted at a site in a year.

models:
  - name: stg_inputs__site_totals
    description: All fish counted at a site in a year, with the location codes and runs that the count covers.
