from datetime import UTC, datetime

import numpy as np
import pytest

from support.check_messages import says
from support.running import built, refusal
from support.studies import (
    brood,
    recovery,
    release,
    stock,
    write_broods,
    write_rows,
    write_study,
)

RESULTS = ("cohort_rates", "brood_summary", "cohort_abundance", "fishery_rates")


def test_a_simulated_stock_is_recovered_for_every_birth_month_and_oldest_age(tmp_path):
    """Fish are followed forward here by the calendar, with none of the product's code."""
    random = np.random.default_rng(7)
    recoveries, releases, stocks, truth = [], [], {}, {}
    for number in range(12 * 5):
        birth_month, oldest = number % 12 + 1, number // 12 + 2
        name, code = f"stock {number}", f"06{number:04}"
        order = random.choice(["after_mortality", "before_mortality"]).item()
        releases.append(release(code, cwt_1st_mark_count=100_000, non_cwt_1st_mark_count=0))
        stocks[name] = stock(
            releases={"tag_code": code},
            birth_month=birth_month,
            max_age=oldest,
            nonlanded_mortality=False,
            maturation_order=order,
        )
        fish, year, month = 5000.0, 2001, birth_month
        for age in range(2, oldest + 1):
            start, caught, survival = fish, 0, 1 - (0.0561 if age == 2 else 0.0184)
            maturation = 1 if age == oldest else random.uniform(0.1, 0.7)
            for step in range(12):
                catch = fish * random.uniform(0.01, 0.1)
                date = f"{year}{month:02}15"
                recoveries.append(recovery(len(recoveries), date, 10, catch, code))
                caught, fish = caught + catch, fish - catch
                if step == 11:
                    run = fish * maturation * (survival if order == "after_mortality" else 1)
                    recoveries.append(recovery(len(recoveries), f"{2000 + age}", 54, run, code))
                    fish *= 1 - maturation
                fish *= survival
                year, month = year + month // 12, month % 12 + 1
            truth[name, age] = (start, caught / start, maturation)

    study = write_study(tmp_path, recoveries, releases, stocks, {"replicates": 0})
    rows = built(study, "cohort_rates").rows(
        "select stock, age, ocean_abundance, impact_rate, maturation_rate from cohort_rates"
    )
    assert len(rows) == len(truth)
    for name, age, *estimates in rows:
        assert estimates == pytest.approx(truth[name, age], rel=1e-9)


def baseline_of_fall(study):
    tables = built(study, *RESULTS)
    return [
        tables.rows(f"from {name} where stock = 'fall' and scenario = 'baseline'")
        for name in RESULTS
    ]


def test_results_depend_on_the_seed_and_not_on_row_order_other_stocks_or_scenarios(tmp_path):
    rows = [*brood(), recovery("charter", "20030620", 41, 3)]
    plain = baseline_of_fall(write_study(tmp_path / "plain", rows))
    crowded = write_study(
        tmp_path / "crowded",
        np.random.default_rng(1).permutation(rows + brood(2000, "050001")).tolist(),
        [release("050001", run=1), release()],
        {
            "early": stock(releases={"run": 1}),
            "fall": stock(scenarios={"all": {"fisheries": [10, 40, 41, 46, 50, 54]}}),
        },
    )
    assert baseline_of_fall(crowded) == plain

    reseeded = baseline_of_fall(write_study(tmp_path / "reseeded", rows, study={"seed": 2}))
    assert reseeded != plain


@pytest.fixture(scope="module")
def broods(tmp_path_factory):
    scenarios = {
        "same": {},
        "landed": {"nonlanded_mortality": False},
        "poached": {"escapement_multiplier": 1.5},
        "tags_only": {"expand_for_tagging": False},
        "early": {"data_through": 2006},
        "none_complete": {"data_through": 2003},
        "assumed": {"data_through": 2003, "assumed_maturation": {3: 0.5}},
    }
    sections = {
        "outside_series": {"index": {"path": "index.csv", "years_after_brood": 3}},
        "comparisons": {"c": {"outside_series": "index", "exclude_broods": [2001]}},
    }
    folder = write_broods(tmp_path_factory.mktemp("broods"), study=sections, scenarios=scenarios)
    write_rows(folder / "index.csv", [{"year": 2003 + n, "value": n**2} for n in range(5)])
    return built(folder, *RESULTS, "nonlanded_shares", "landings", "rate_correlations", "warnings")


def test_impacts_follow_the_fishing_arithmetic(broods):
    row = broods.record(
        "from fishery_rates where scenario = 'baseline' and brood_year = 2000 and year = 2002"
    )
    # In September of the third calendar year the mean is 25.5 in and the deviation 2.125.
    harvest, legal = 3.5 * 2, 0.9951765
    contacts = harvest / legal
    assert (row["age"], row["area"], row["sector"]) == (3, "SF", "recreational")
    assert row["contacts"] == pytest.approx(contacts)
    assert row["impacts"] == pytest.approx(harvest + (contacts - harvest) * 0.14 + contacts * 0.05)


def test_scenarios_share_their_draws(broods):
    query = "select * exclude (scenario) from cohort_rates where scenario = ?"
    assert broods.rows(query, "same") == broods.rows(query, "baseline")


def test_intervals_hold_the_estimate_and_are_null_for_pinned_rates(broods):
    rows = broods.records("from cohort_rates where scenario = 'baseline' and brood_year = 2000")
    age2, age3, age4, age5 = rows
    assert age3["impact_rate_lower"] < age3["impact_rate"] < age3["impact_rate_upper"]
    assert (age2["impact_rate"], age2["impact_rate_upper"]) == (0, None)
    assert (age4["maturation_rate"], age4["maturation_rate_lower"]) == (1, None)
    assert (age5["ocean_abundance"], age5["impact_rate"]) == (0, None)


def test_an_interval_that_rests_on_one_tag_is_null(tmp_path):
    study = write_study(tmp_path, [*brood(), recovery("old", "20050615", 10, 5)])
    row = built(study, "cohort_rates").record("from cohort_rates where age = 5")
    assert row["impact_rate"] > 0
    assert row["impact_rate_lower"] is row["ocean_abundance_upper"] is None


def test_tagging_and_poaching_scale_the_fish(broods):
    totals = dict(
        broods.rows(
            "select scenario, (released, spawners) from brood_summary where brood_year = 2002"
        )
    )
    assert totals["baseline"] == (20000, 2 * (2 + 12 * 6.5 + 3 * 5.5))
    assert totals["tags_only"] == (10000, totals["baseline"][1] / 2)
    assert totals["poached"][1] == pytest.approx(totals["baseline"][1] * 1.5)


def test_young_broods_are_projected_with_the_mean_maturation_of_complete_ones(broods):
    rows = broods.rows(
        "select status, maturation_rate from cohort_rates where scenario = 'early' and age = 3"
    )
    statuses, rates = zip(*rows, strict=True)
    assert statuses == ("complete", "complete", "projected", "projected", "too_recent")
    assert rates[3] == pytest.approx((rates[0] + rates[1]) / 2)
    assert rates[4] is None
    unseen = "select impact_rate from cohort_rates where scenario = 'early' and brood_year = 2003 and age = 4"
    assert broods.one(unseen) is None


def test_with_no_complete_brood_a_rate_must_be_assumed(broods):
    query = "select status, maturation_rate from cohort_rates where scenario = ? and brood_year = 2000 and age = 3"
    assert broods.one(query, "none_complete") == ("too_recent", None)
    assert broods.one(query, "assumed") == ("projected", pytest.approx(0.5))
    warning = broods.one("select message from warnings where code = 'brood_not_projected'")
    assert says(warning, "brood_not_projected", brood_year=2000)


def test_nonlanded_share_equals_a_landed_only_scenario(broods):
    rates = dict(
        broods.rows(
            "select scenario, impact_rate from cohort_rates where brood_year = 2000 and age = 3"
        )
    )
    share = broods.one(
        "select nonlanded_share from nonlanded_shares "
        "where scenario = 'baseline' and brood_year = 2000 and age = 3"
    )
    assert share == pytest.approx(1 - rates["landed"] / rates["baseline"])


def test_landings_are_split_by_sector(broods):
    shares = broods.column("select harvest_share from landings where scenario = 'baseline'")
    assert shares == pytest.approx([11 / 14.5, 3.5 / 14.5])


def test_correlation_with_an_outside_series_leaves_out_chosen_broods(broods):
    rates = broods.column(
        "select impact_rate from cohort_rates where scenario = 'baseline' and age = 3 and brood_year != 2001"
    )
    found = broods.one(
        "select broods, correlation from rate_correlations where measure = 'impact_rate' and age = 3"
    )
    assert found == (4, pytest.approx(np.corrcoef(rates, [0, 4, 9, 16])[0, 1]))


def test_too_many_replicates_and_cells_are_refused(tmp_path):
    study = write_study(tmp_path, study={"replicates": 1_000_000})
    assert "exceed the limit" in refusal(study, "cohort_rates")


def test_more_fish_than_were_released_is_a_warning_and_no_survival(tmp_path):
    tables = built(write_study(tmp_path, releases=[release(cwt_1st_mark_count=10)]), "warnings")
    assert tables.one("select early_life_survival from brood_summary") is None
    assert tables.one("select count(*) from warnings where code = 'more_fish_than_released'") == 1


@pytest.mark.parametrize(
    ("years_ago", "fisheries", "stated", "check_id", "values"),
    [
        (1, (50, 54), False, None, {}),
        (1, (50,), False, "last_run_may_be_partial.fishery", {"fishery": 54}),
        (0, (50, 54), False, "last_run_may_be_partial", {}),
        (0, (50,), True, None, {}),
    ],
)
def test_a_last_run_that_may_be_partly_reported_is_a_warning(
    tmp_path, years_ago, fisheries, stated, check_id, values
):
    last = datetime.now(UTC).year - years_ago
    runs = [(last - 1, 50), (last - 1, 54), *((last, fishery) for fishery in fisheries)]
    rows = [recovery(f"N{n}", f"{year}0101", fishery) for n, (year, fishery) in enumerate(runs)]
    fall = stock(brood_years=[last - 4, last - 4], data_through=last if stated else None)
    study = write_study(tmp_path, rows, [release(brood_year=last - 4)], {"fall": fall})
    messages = built(study, "warnings").column(
        "select message from warnings where code = 'last_run_may_be_partial'"
    )
    assert len(messages) == (check_id is not None)
    assert all(says(message, check_id, year=last, **values) for message in messages)
