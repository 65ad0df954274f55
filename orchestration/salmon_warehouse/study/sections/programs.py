"""The `programs` section."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, computed_field, model_validator

from salmon_warehouse.study.base import (
    Fraction,
    Name,
    Section,
    Source,
    Year,
    Years,
    listed,
    source_of,
)
from salmon_warehouse.study.sections.cohorts import SELECTIVE_RELEASE_MORTALITY, Selection, TrueZero


class ReleaseComparison(Section):
    treatment: Selection
    """The selection of releases whose survival is the numerator."""
    control: Selection
    """The selection that it is compared with."""


class ProgramTrueZero(TrueZero):
    releases: Annotated[Selection | None, Field(exclude=True)] = None
    """It holds for the programs that have a release with these values. By default it holds for all."""


class Representation(Section):
    untagged: Selection
    """A selection of releases that have no tags."""
    tagged: Selection | None = None
    """The releases whose tags represent them, within each species and brood. Without it, they add no fish."""


class Programs(Section):
    releases: Annotated[Selection | None, Field(exclude=True)] = None
    """Include only the releases with these values: columns of the release file, each with a value or a list."""
    exclude: Annotated[list[Selection], BeforeValidator(listed), Field(exclude=True)] = []
    """Releases to exclude: a selection like `releases`, or a list of them."""
    brood_years: Years = (1900, 2100)
    """The broods to include."""
    groups: Annotated[dict[Name, Selection], Field(exclude=True)] = {}
    """Programs of your own, each a name and a selection of releases, such as a list of tag codes."""
    group_by: Literal["program", "tag_code"] = "program"
    """`tag_code` makes each tag code a program of its own."""
    data_through: Year | None = None
    """The last fully reported run year. By default it is inferred for each reporting agency."""
    true_zeros: Annotated[list[ProgramTrueZero], BeforeValidator(listed)] = []
    """Places and years that have almost no tags because almost no fish were there, as when a fishery was closed.
    What a stock says of its tag codes holds here too."""
    home: Literal["basin", "hatchery_basin", "stream"] = "basin"
    """Where a fish is no stray: the basin of its hatchery or release site, the hatchery's basin, or its stream."""
    stream_characters: Annotated[int, Field(ge=3, le=19)] | None = None
    """For `home: stream`, the number of leading characters that a stream's location codes share."""
    other_streams: Annotated[list[Name], BeforeValidator(listed)] = []
    """For `home: stream`, prefixes of location codes that share those characters but are other streams."""
    site_totals: Annotated[Source | None, source_of("site_totals")] = None
    """Total counts by site and year, for the hatchery share (pHOS)."""
    comparisons: Annotated[dict[Name, ReleaseComparison], Field(exclude=True)] = {}
    """Named comparisons of releases, in addition to the automatic ones by placement."""
    pairs: Annotated[list[Annotated[list[Name], Field(min_length=2)]], Field(exclude=True)] = []
    """Double-index pairs that RMIS does not mark, each a list of its clipped and unclipped tag codes."""
    selective_release_mortality: Fraction = SELECTIVE_RELEASE_MORTALITY
    """The mortality of the unclipped fish that a mark-selective fishery releases. A stock's own value holds for its
    pairs."""
    untagged_match: Literal["site", "basin", "hatchery", "neighbor", "region"] = "basin"
    """The widest tier of tag codes that may represent an untagged release. Those beyond `basin` add marine catch
    only, and are doubtful."""
    represented_by: Annotated[
        list[Representation], BeforeValidator(listed), Field(exclude=True)
    ] = []
    """Your own matches of untagged releases to tag codes. The first that selects a release holds."""
    target_cv: Annotated[
        list[Annotated[float, Field(ge=0.02, le=1)]], BeforeValidator(listed), Field(min_length=1)
    ] = [0.1, 0.2]
    """The coefficients of variation (CV) for which tagging needs are computed."""
    simulated: bool = False
    """Mark its results as simulated in tables and figures."""

    @model_validator(mode="after")
    def _home_is_defined(self) -> Self:
        if (self.home == "stream") != (self.stream_characters is not None):
            raise ValueError(
                "`home: stream` and `stream_characters` go together: the second is the number of "
                "characters that a stream's location codes have in common"
            )
        if self.other_streams and self.home != "stream":
            raise ValueError("`other_streams` is for `home: stream`")
        return self

    @computed_field  # type: ignore[prop-decorator]
    @property
    def selectors(self) -> list[dict[str, str]]:
        """Every selection of releases as rows: its role and label, a column, and one allowed value."""
        selections = [
            *([("releases", "", self.releases)] if self.releases else []),
            *(
                ("exclude", str(number), excluded)
                for number, excluded in enumerate(self.exclude, 1)
            ),
            *(
                ("true_zero", str(number), zero.releases)
                for number, zero in enumerate(self.true_zeros, 1)
                if zero.releases
            ),
            *(("group", name, group) for name, group in self.groups.items()),
            *(
                ("treatment", name, comparison.treatment)
                for name, comparison in self.comparisons.items()
            ),
            *(
                ("control", name, comparison.control)
                for name, comparison in self.comparisons.items()
            ),
            *(
                ("pair", str(number), {"tag_code": tag_codes})
                for number, tag_codes in enumerate(self.pairs, 1)
            ),
            *(
                (role, str(number), selection)
                for number, match in enumerate(self.represented_by, 1)
                for role, selection in (("untagged", match.untagged), ("tagged", match.tagged))
                if selection
            ),
        ]
        return [
            {"role": role, "label": label, "name": name, "value": value}
            for role, label, selection in selections
            for name, values in selection.items()
            for value in values
        ]
