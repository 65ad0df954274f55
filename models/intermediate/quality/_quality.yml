models:
  - name: int_quality__unclipped
    description: Why the unclipped rate of a brood or a calendar year is less certain than the clipped one.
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
      - {name: gap, description: '{{ doc("caution_gap") }}'}
      - {name: indicates_bias, description: "Whether the check catalog says that this cause biases the brood's estimates."}
  - name: int_quality__dam_gaps
    description: >-
      The runs whose survival past dams is the mean of other years, and the spawners by which those years differ.
  - name: int_quality__estimates
    description: The cautions that only a brood's own estimates show.
  - name: int_quality__filling
    description: Broods with many fish from counts and stated rates, or with a counted site that could not be filled.
  - name: int_quality__gaps
    description: Broods whose estimates the coverage model finds to be moved by missing fish.
  - name: int_quality__excluded_tags
    description: Broods whose excluded catch or river tags move their estimates, with the reasons.
  - name: int_quality__outside_escapement
    description: Broods whose outside escapement or dam survival does not cover the same fish as their recoveries.
  - name: int_quality__outside_gaps
    description: The ages that an outside escapement lacks, where the recoveries alone are known to fall short.
  - name: int_quality__recoveries
    description: 'Each cohort''s recoveries of adults, counted: those that are used and those that should have been.'
  - name: int_quality__regulations
    description: Broods with much of their catch in fisheries that the study's own tables of rules exclude.
  - name: int_quality__sampling
    description: >-
      Broods that were fished where the catch was not sampled. A fishery group and age is taken to hold the share of
      the brood's catch that it holds in the stock's broods together.
  - name: int_quality__tags
    description: Broods whose used tags are too few to carry their rates.
  - name: int_quality__unsampled_years
    description: Broods that need a year in which the study says that the river or the ocean was not sampled.
