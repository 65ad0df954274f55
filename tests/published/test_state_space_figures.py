"""State-space fits with the authors' priors, against ../shared/state-space/published.csv."""

import csv

import numpy as np
import pytest

from benchmarks import state_space_stocks as stocks
from support.running import built, needs_shared

pytestmark = needs_shared


@pytest.fixture(scope="module")
def fitted(tmp_path_factory):
    folder = stocks.write_study(tmp_path_factory.mktemp("published"), stocks.series())
    return built(folder, "spawner_recruit_fits", "yield_profiles", "int_goals__posteriors")


def table(name):
    with (stocks.FOLDER / name).open() as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize("stock", ["karluk_chinook", "speel_sockeye", "fraser_pink"])
def test_the_posterior(fitted, stock):
    given = {row["quantity"].removesuffix("_corrected") if "s_msy" in row["quantity"] else row["quantity"]: row
             for row in table("published.csv") if row["stock"] == stock}  # fmt: skip
    ours = fitted.record(
        "from spawner_recruit_fits where series = ? and model = 'state_space'", stock
    )
    for theirs, column, tolerance in (
        ("s_msy", "s_msy", {"rel": 0.05}),
        ("sigma", "sigma", {"rel": 0.03}),
        ("beta", "beta", {"rel": 0.07}),
        ("ln_alpha", "log_alpha", {"abs": 0.07}),
        ("phi", "autocorrelation", {"abs": 0.04}),
    ):
        assert ours[column] == pytest.approx(float(given[theirs]["median"]), **tolerance), column
    limits = [ours["s_msy_lower"], ours["s_msy_upper"]]
    if given["s_msy"]["interval_level"] == "0.8":
        limits = fitted.one(
            "select quantile_cont(draw.s_msy, [0.1, 0.9]) from "
            "(select unnest(loop_draws) as draw from int_goals__posteriors where model = 'state_space')"
        )
    assert limits == pytest.approx(
        [float(given["s_msy"][end]) for end in ("lower", "upper")], rel=0.2
    )


def test_the_profiles(fitted):
    query = "from yield_profiles where series = ? and model = 'state_space' and yield_fraction = ?"
    published = table("speel_sockeye/published_profiles.csv")
    for percent in (70, 80, 90):
        ours = fitted.records(query, "speel_sockeye", percent / 100)
        for kind in ("yield", "overfishing"):
            found = np.interp(
                [float(row["escapement"]) for row in published],
                *zip(*((row["spawners"], row[f"{kind}_probability"]) for row in ours), strict=True),
            )
            assert found == pytest.approx(
                [float(row[f"{kind}_{percent}"]) for row in published], abs=0.04
            )
    ends = fitted.records(f"{query} and is_existing_goal", "karluk_chinook", 0.7)
    assert [row["yield_probability"] for row in ends] == pytest.approx([0.68, 0.68], abs=0.04)
