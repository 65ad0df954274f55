models:
  - name: int_programs__brood_totals
    description: The totals of each program and brood, and whether it is finished.
  - name: int_programs__broods
    description: Those totals with their grades.
  - name: int_programs__cautions
    description: Why a program's brood is doubtful or unusable, and which of its estimates that affects.
  - name: int_programs__code_totals
    description: The sums of each selected tag code, with zeros for one that was never recovered.
  - name: int_programs__codes
    description: Every tagged release, with its program. That is null for a release that the study does not select.
  - name: int_programs__contrast_sides
    description: The totals of the treatment and of the control of each comparison, by brood.
  - name: int_programs__lengths
    description: Lengths by program, brood, age, sex and length code.
  - name: int_programs__adult_recoveries
    description: The sums of adult recoveries with their program, and for escapement whether it is at home.
  - name: int_programs__outside_escapement
    description: The stocks' outside escapement by tag code and age.
  - name: int_programs__stock_accounts
    description: >-
      The tagged fish of each brood of a stock whose tag codes are all in programs, as the programs and as the stock
      count them, with each difference named.
  - name: int_programs__places
    description: The name, basin, stream and area of each recovery location.
  - name: int_programs__recoveries
    description: The recoveries of tagged releases that are not omitted.
  - name: int_programs__releases
    description: Every release, tagged or not, with its names, basins and placement.
  - name: int_programs__weights
    description: >-
      The fish that each tagged fish represents, by tag code, kind of catch and the hatchery that released them.
  - name: int_programs__code_weights
    description: The same, added up over the hatcheries.
  - name: int_programs__production
    description: The fish that each hatchery released, by brood and site, and whether a tag code represents them.
  - name: int_programs__production_years
    description: The same in each run year, with the fish that such releases usually give at that age.
  - name: int_programs__absent_broods
    description: >-
      The share of a hatchery's catch or escapement of each run year that is usually of ages whose broods have no
      recovery in the inputs.
  - name: int_programs__late_fisheries
    description: >-
      For each hatchery and newest run year, the share of its catch of the three years before that was in fisheries
      with no tag since.
  - name: int_programs__absent_fleets
    description: >-
      For each hatchery, run year and fishery group, the largest agency and fishery code of nearby years that has
      almost no tags.
  - name: int_programs__catch_years
    description: What each run year of a hatchery's catch lacks.
  - name: int_programs__site_records
    description: What the catch/sample records say of each year's escapement at one location.
  - name: int_programs__site_checks
    description: The catch/sample records of each counted site and year, added up.
  - name: int_programs__site_conflicts
    description: >-
      For the recoveries of a counted site, how far their hatchery fish exceed its count or fall short of its clipped
      fish, and the shares of the count that was not sampled and of its decoded tags that the inputs lack.
  - name: int_programs__site_rows
    description: The recovery rows that belong to each count of a site, and those of its unclaimed reaches.
  - name: int_programs__site_tags
    description: Those rows summed, as hatchery fish or by the reason why they are not.
  - name: int_programs__site_supply
    description: The main hatchery of each counted site, and what the releases and recoveries that supply it lack.
  - name: int_programs__site_accounts
    description: The tags at each counted site, as they were found and as they were used.
  - name: int_programs__reporting
    description: >-
      The age through which each program's fish return, and the year through which its agencies have reported.
  - name: int_programs__selections
    description: The releases that each of the section's selections matches.
  - name: int_programs__site_fish
    description: The hatchery fish at each site that has a total count, from all tag codes, selected or not.
  - name: int_programs__sites
    description: >-
      Each total count of a site and year, from the study's file or else from RMIS's catch/sample records.
  - name: int_programs__recovery_sums
    description: >-
      Recoveries summed by tag code, run year, fishery and location. All else but lengths follows from these.
  - name: int_programs__years
    description: The recoveries of each program, run year, age and agency.
