"""The rows that describe one species at one hatchery."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

from salmon_warehouse.report.figure import REGIONS
from salmon_warehouse.report.site import Site
from salmon_warehouse.report.wording import Row

RECENT_YEARS = 5
_MAIN_PROGRAMS = 4
_MOST_SITES = 4
_LEAST_SITE_TAGS = 30
"""In all years. A site with fewer has only strays of this hatchery."""
_LEAST_FISHERY_SHARE = 0.01
_FEW_TAGS = 10
_OTHER_FISHERIES = "Other fisheries"
_SPECIES = {"1": "Chinook", "2": "coho", "3": "steelhead", "4": "sockeye", "5": "chum", "6": "pink"}
_CATCH = """
    select *, coalesce(fish_with_untagged, fish_in_tagged_releases) as fish
    from hatchery_contributions left join dim_fishery_groups using (fishery_group)
"""
_QUERIES = {
    "programs": "from programs where hatchery_location_code is not null order by tags desc, program",
    "broods": """
        select broods.*, hatchery_location_code, species from program_broods as broods join programs using (program)
        order by program, brood_year
    """,
    "releases": """
        with parts as (
            -- The tag codes that `programs` does not select are the hatchery's fish too.
            select hatchery_location_code, species, brood_year, tagged, all_fish - tagged as beside_tags
            from release_groups
            where mark != 'untagged' and rearing_type is distinct from 'W' and brood_year is not null
            union all by name
            select hatchery_location_code, species, brood_year,
                if(tier is null, 0, fish) as represented, if(tier is null, fish, 0) as unrepresented
            from untagged_releases
        )
        select hatchery_location_code, species, brood_year,
            (select bool_or(is_simulated) from programs) as is_simulated,
            coalesce(sum(columns('^(tagged|beside_tags|represented|unrepresented)$')), 0)
        from parts group by hatchery_location_code, species, brood_year order by brood_year
    """,
    "catch": f"""
        select hatchery_location_code, species, run_year, is_simulated, year_quality as quality,
            coalesce(region, 'other') as region, sum(fish) as fish, sum(tags)::integer as tags
        from ({_CATCH}) group by all order by region, run_year
    """,
    "catch_years": f"""
        select hatchery_location_code, species, run_year, is_simulated, year_quality as quality,
            max(if(year_quality = 'sound', null, reason)) as reason, sum(fish) as fish,
            count(fish_with_untagged) > 0 as lists_untagged, 'hatchery_contributions' as "table"
        from ({_CATCH}) group by all order by run_year
    """,
    "catch_by_fishery": f"""
        select hatchery_location_code, species, run_year, coalesce(group_name, '{_OTHER_FISHERIES}') as fishery,
            sum(fish) as fish, sum(tags)::integer as tags,
            -- A year's few tags do not make the mean of several doubtful.
            min(reason) filter (caught.tags >= {_FEW_TAGS}) as reason
        from ({_CATCH}) as caught group by all order by run_year
    """,
    "shares": f"""
        with places as (
            select *, concat_ws(', ', site, 'fishery ' || fishery, 'runs ' || runs) as place,
                sum(tags) over (partition by location_code, site, species, fishery, runs) as all_tags,
                hatchery_share_with_untagged is not null as lists_untagged
            from hatchery_shares
        )
        select hatchery_location_code, species, place, site, run_year, tags, is_simulated, all_tags,
            coalesce(hatchery_share_with_untagged, hatchery_share) as share, 'hatchery_shares' as "table",
            if(lists_untagged, quality_with_untagged, quality) as quality,
            if(lists_untagged, reason_with_untagged, reason) as reason
        from places where all_tags >= {_LEAST_SITE_TAGS}
        qualify dense_rank() over (partition by hatchery_location_code, species order by all_tags desc, place)
            <= {_MOST_SITES}
        order by all_tags desc, place, run_year
    """,
    "pairs": """
        select *, 'double_index_broods' as "table" from double_index_broods
        order by max(brood_year) over (partition by series) desc, series, brood_year
    """,
    "needs": """
        select needs.*, hatchery_location_code, species from tagging_needs as needs join programs using (program)
        where fish_to_tag is not null order by programs.tags desc, program, measure desc, target_cv
    """,
}


@dataclass(frozen=True)
class Evaluation:
    code: str
    name: str
    species_name: str
    labels: dict[str, str]
    """The names of its programs, without the hatchery's."""
    programs: list[Row]
    """With the most tags first."""
    broods: list[Row]
    releases: list[Row]
    catch: list[Row]
    catch_years: list[Row]
    catch_by_fishery: list[Row]
    shares: list[Row]
    pairs: list[Row]
    needs: list[Row]

    @property
    def last_brood(self) -> int:
        return int(max(row["last_brood"] for row in self.programs))

    @property
    def tags(self) -> int:
        return int(sum(row["tags"] for row in self.programs))

    @property
    def years_without_untagged(self) -> list[int]:
        """The run years whose catch is of tagged releases only."""
        return [row["run_year"] for row in self.catch_years if not row["lists_untagged"]]

    @property
    def paired_broods(self) -> list[Row]:
        return [row for row in self.pairs if row["brood_year"] is not None]

    @cached_property
    def main_programs(self) -> list[str]:
        return [row["program"] for row in self.programs[:_MAIN_PROGRAMS]]

    @cached_property
    def current_programs(self) -> list[str]:
        """The clipped ones that it still releases, or else all that it does."""
        current = [
            row for row in self.programs if row["last_brood"] > self.last_brood - RECENT_YEARS
        ]
        clipped = [row for row in current if row["mark"] != "unclipped"]
        return [row["program"] for row in clipped or current]

    @cached_property
    def recent_catch(self) -> list[Row]:
        return recent(self.catch_years)

    @cached_property
    def fisheries(self) -> list[Row]:
        """The mean catch of those years, with the largest first."""
        years = {row["run_year"] for row in self.recent_catch}
        fish: dict[str, float] = defaultdict(float)
        tags: dict[str, int] = defaultdict(int)
        doubts: dict[str, list[str]] = defaultdict(list)
        for row in self.catch_by_fishery:
            if row["run_year"] in years:
                fish[row["fishery"]] += row["fish"] / len(years)
                tags[row["fishery"]] += row["tags"]
                if row["reason"]:
                    doubts[row["fishery"]].append(f"In {row['run_year']}: {row['reason']}")
        total = sum(fish.values())
        for name in [name for name in fish if fish[name] < _LEAST_FISHERY_SHARE * total]:
            small_fish, small_tags = fish.pop(name), tags.pop(name)
            fish[_OTHER_FISHERIES] += small_fish
            tags[_OTHER_FISHERIES] += small_tags
        for name in (name for name in tags if tags[name] < _FEW_TAGS):
            doubts[name].append(f"It has under {_FEW_TAGS} tags in these years.")
        return [
            {
                "fishery": name,
                "fish": fish[name],
                "share": fish[name] / total if total else None,
                "tags": tags[name],
                "quality": "doubtful" if doubts[name] else self.recent_catch[0]["quality"],
                "reason": " ".join(doubts[name]) or self.recent_catch[0]["reason"],
                "is_simulated": self.recent_catch[0]["is_simulated"],
            }
            for name in sorted(fish, key=lambda name: (-fish[name], name))
        ]


def recent(rows: list[Row], quality: str = "quality") -> list[Row]:
    """The last few sound rows, or if there are none the last doubtful ones. `rows` are in order of their years."""
    for grade in ("sound", "doubtful"):
        if chosen := [row for row in rows if row[quality] == grade]:
            return chosen[-RECENT_YEARS:]
    return []


def evaluations(site: Site) -> list[Evaluation]:
    """With the most tags first."""
    data: dict[tuple[str, str], dict[str, list[Row]]] = defaultdict(
        lambda: {name: [] for name in _QUERIES}
    )
    for name, query in _QUERIES.items():
        for row in site.rows(query):
            data[row["hatchery_location_code"], row["species"]][name].append(row)
    found = []
    for (code, species), rows in data.items():
        if not rows["programs"]:
            continue
        names = (row["hatchery_name"] for row in rows["programs"] if row["hatchery_name"])
        name = next(names, code)
        for row in rows["catch"]:
            row["region"] = REGIONS.get(row["region"], row["region"].capitalize())
        labels = {
            row["program"]: site.name(row["program"], row["program_name"]).removeprefix(f"{name} ")
            for row in rows["programs"]
        }
        found.append(
            Evaluation(
                code=code,
                name=site.name(code, name),
                species_name=_SPECIES.get(species, "salmon"),
                labels=labels,
                **rows,
            )
        )
    return sorted(found, key=lambda one: (-one.tags, one.code, one.species_name))
