"""Every pair of options, from tags to harvest limits, against a population with a known truth."""

from itertools import combinations, product

import pytest
from allpairspy import AllPairs
from pydantic import ValidationError

from salmon_warehouse.study.document import Study
from support import populations
from support.check_messages import says
from support.options import CONFLICTS, METHODS, OF_COUNTS, POOLED, RIVER_RUNS, case_of
from support.populations import described
from support.running import built

TOLERANCE = 0.01


def pairwise(factors):
    return [
        dict(zip(factors, row, strict=True))
        for row in AllPairs([list(one) for one in factors.values()])
    ]


def each_level(factors):
    """The fewest rows that have every level of every factor. Beside one more option, they are all its pairs."""
    levels = {name: list(one) for name, one in factors.items()}
    return [
        {name: one[(row + place) % len(one)] for place, (name, one) in enumerate(levels.items())}
        for row in range(max(map(len, levels.values())))
    ]


def compatible_cases(method):
    factors = METHODS[method][1]
    cases = [case_of(method, levels) for levels in pairwise(factors)]
    if method == "monthly":
        cases += [case_of(method, levels, POOLED) for levels in each_level(factors)]
    others = {name: one for name, one in factors.items() if name not in OF_COUNTS}
    return cases + [case_of(method, levels, RIVER_RUNS) for levels in each_level(others)]


def conflicting_cases():
    for name, (conflict, replaced, check_id) in CONFLICTS.items():
        factors = {key: one for key, one in METHODS["monthly"][1].items() if key not in replaced}
        for row, levels in enumerate(each_level(factors)):
            method = "annual" if row % 2 and "method" not in replaced else "monthly"
            case = case_of(
                method, {k: v for k, v in levels.items() if k in METHODS[method][1]}, conflict
            )
            case.label = f"{name}; {case.label}"
            yield case, check_id


def run(folder, cases):
    tables = built(populations.write_cases(folder, cases), *populations.TABLES)
    assert tables.problems("error") == ""
    assert not tables.rows("from fish_accounts where abs(accounted_fish - expected_fish) > 0.01")
    return populations.estimates(tables), populations.reasons(tables)


@pytest.mark.parametrize("method", METHODS)
def test_the_rows_cover_every_pair(method):
    factors = METHODS[method][1]
    rows = pairwise(factors)
    for one, other in combinations(factors, 2):
        assert {(row[one], row[other]) for row in rows} == set(
            product(factors[one], factors[other])
        )


@pytest.mark.parametrize("method", METHODS)
def test_compatible_options_recover_the_truth(tmp_path, method):
    cases = compatible_cases(method)
    found, reasons = run(tmp_path, cases)
    wrong, ungraded = {}, {}
    for case in cases:
        own = found[case.name]
        missed = populations.misses(own, case.truth(), TOLERANCE)
        wrong[case.label] = {key: one for key, one in missed.items() if one[2] == "sound"}
        # The first and last years lack broods, and say so.
        assert sum(quality == "sound" for _, quality in own.values()) > 0.85 * len(own), (
            reasons[case.name],
            case.label,
        )
        chain = [("recruits", 2005), ("reduction", 2005), ("s_msy", 0), ("allowed_rate", 2016)]
        ungraded[case.label] = {
            key: reasons[case.name] for key in chain if own.get(key, (0, ""))[1] != "sound"
        }
    assert not described(wrong), described(wrong)
    assert not described(ungraded), described(ungraded)


def test_conflicting_options_are_graded_with_their_reason(tmp_path):
    cases, wanted = zip(*conflicting_cases(), strict=True)
    found, reasons = run(tmp_path, cases)
    wrong = {}
    for case, check_id in zip(cases, wanted, strict=True):
        missed = populations.misses(found[case.name], case.truth(), TOLERANCE)
        wrong[case.label] = {key: one for key, one in missed.items() if one[2] == "sound"}
        assert check_id in reasons[case.name] or says(reasons[case.name], check_id), case.label
    assert not described(wrong), described(wrong)


def test_pooled_ages_with_the_annual_method_are_rejected():
    with pytest.raises(ValidationError, match="`pooled_ages` needs the monthly method"):
        Study.model_validate(populations.study_of([case_of("annual", {}, POOLED)]))
