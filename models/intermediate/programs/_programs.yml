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
    description: >-
      The cleaned recoveries of tagged releases, each with its fate and expansion, and with the corrections of the
      stock that selects its tag code. One with no `exclusion` counts in its brood's totals, and one that `is_at_site`
      in the tables of sites.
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
  - name: int_programs__untagged
    description: >-
      The share of the hatchery fish of each state, run and brood whose release group has no tags.
  - name: int_programs__years
    description: The recoveries of each program, run year, age and agency.
