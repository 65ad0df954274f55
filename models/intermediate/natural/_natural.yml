models:
  - name: int_natural__accounts
    description: The identities of the natural-origin estimates, each computed by two routes.
  - name: int_natural__broods
    description: Each natural-origin brood with its quality.
  - name: int_natural__count_gaps
    description: The years in which a site's count lacks one of the names that it is the sum of.
  - name: int_natural__counts
    description: The count of each site and year. A carcass survey takes the place of any count on file.
  - name: int_natural__estimates
    description: >-
      One row per natural-origin series, with lists of its estimates by site, brood, age, month and run year.
  - name: int_natural__brood_recruits
    description: The recruits of each natural-origin brood, or the reason that it could not be reconstructed.
  - name: int_natural__site_spawners
    description: The natural-origin spawners of each series, site, year, sex and age.
  - name: int_natural__other_tags
    description: 'The tags at each site that are in no cohort: of other broods, or replaced by an outside escapement.'
  - name: int_natural__parents
    description: >-
      The parent spawners of each series and year, and the share of them that sites with no count usually hold.
  - name: int_natural__releases
    description: >-
      What the release file says of each hatchery brood of a series' tagged stock, in its brood years or not.
  - name: int_natural__scales
    description: The scales of each site that were read. The broodstock takes the river's.
  - name: int_natural__selectivity
    description: >-
      The share of the tagged stock's mark-selective catch that natural fish would also have died in. Agencies also
      flag the Chinook of fisheries that are selective for coho alone. So a stock with under 1% of its catch flagged
      keeps the published method, in which natural fish take the rates of clipped ones.
  - name: int_natural__site_cautions
    description: >-
      The cautions of a site in a year, or with no site those of the year. `share` is the part of its fish affected.
  - name: int_natural__spawner_tags
    description: >-
      The tagged stock's recoveries at hatcheries and spawning grounds, with the series' site if they have one. A
      count holds hatchery fish whether or not their tags are in a cohort.
  - name: int_natural__pool_contributions
    description: >-
      What each pool of the tagged stock adds to the totals that a series needs, so that they share its draws.
  - name: int_natural__unplaced_fish
    description: >-
      Hatchery fish that may be in a year's counts, and that no tag places at a site. They count as natural.
