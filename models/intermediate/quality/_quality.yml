models:
  - name: int_quality__ages
    description: Why an age of a brood may be doubtful although the brood is sound.
  - name: int_quality__assumptions
    description: Broods with many fish that are used on a doubtful assumption.
  - name: int_quality__broods
    description: Each cohort with its quality.
  - name: int_quality__calendar_years
    description: >-
      Each year that has a rate, graded by the share of its fish from doubtful broods and by the ages that it lacks.
  - name: int_quality__cautions
    description: The cautions that the data show before anything is estimated.
    columns:
      - {name: stock, description: '{{ doc("stock") }}'}
      - {name: scenario, description: '{{ doc("scenario") }}'}
      - {name: brood_year, description: '{{ doc("brood_year") }}'}
      - {name: cohort_id, description: '{{ doc("cohort_id") }}'}
      - {name: code, description: '{{ doc("caution_code") }}'}
      - {name: quality, description: "What this cause makes the brood: doubtful or unusable."}
      - {name: share, description: "The share of the brood's catch, run or fish that the cause affects, where it has one. [fraction]"}
      - {name: tags, description: '{{ doc("caution_tags") }}'}
      - {name: message, description: "The finding and its remedy."}
      - {name: finding, description: '{{ doc("finding") }}'}
      - {name: remedy, description: '{{ doc("remedy") }}'}
      - {name: indicates_bias, description: "Whether the check catalog says that this cause biases the brood's estimates."}
  - name: int_quality__dam_gaps
    description: >-
      The runs whose survival past dams is the mean of other years, and the spawners by which those years differ.
  - name: int_quality__estimates
    description: The cautions that only a brood's own estimates show.
  - name: int_quality__hatcheries
    description: >-
      Broods of a stock with several hatcheries, one of which seems not to have reported a year's return. The others
      hide that gap from int_quality__years. The tags that a hatchery's fish should have given at a hatchery follow
      from their tags elsewhere, and from how the two usually compare at that age.
  - name: int_quality__excluded_tags
    description: Broods with a sizeable share of their catch, or of their river tags, excluded.
  - name: int_quality__outside_escapement
    description: Broods whose outside escapement or dam survival does not cover the same fish as their recoveries.
  - name: int_quality__outside_gaps
    description: The ages that an outside escapement lacks, where the recoveries alone are known to fall short.
  - name: int_quality__recoveries
    description: 'Each cohort''s recoveries of adults, counted: those that are used and those that should have been.'
  - name: int_quality__regulations
    description: Broods with much of their catch in fisheries that the study's own tables of rules exclude.
  - name: int_quality__sampled_years
    description: >-
      Each brood's years in each place, and whether they seem to have been sampled. The tags that a brood should have
      in a year follow from its tags in its other years, and from how the stock's tags usually fall by age and place:
      the ocean, river fisheries, hatcheries and spawning grounds.
  - name: int_quality__sampling
    description: >-
      Broods that were fished where the catch was not sampled. A fishery group and age is taken to hold the share of
      the brood's catch that it holds in the stock's broods together.
  - name: int_quality__tags
    description: Broods whose used tags are too few to carry their rates.
  - name: int_quality__years
    description: Broods that need a year in which the river or the ocean was not sampled, or seems not to have been.
