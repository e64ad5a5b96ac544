"""Planning our studies. They have forty times the paper's runs, and its targets never load this."""

from collections import Counter, defaultdict
from typing import Any

from pydantic import create_model

from incentive_bandits.beyond.settings import Beyond
from incentive_bandits.dag.plan import Plan
from incentive_bandits.dag.schema import Config
from incentive_bandits.dag.simulate import Pack, run_name, split
from incentive_bandits.model.settings import Settings
from incentive_bandits.paper.design import Designs, Labelled
from incentive_bandits.paper.settings import FIGURES, TABLES
from incentive_bandits.report.studies import STUDIES
from incentive_bandits.settings.problems import build
from incentive_bandits.study import Given
from incentive_bandits.support import fingerprint
from incentive_bandits.support.errors import InputError

_AUDIT: dict[str, Any] = {
    name: (study.settings | None, None)
    for name, study in STUDIES.items()
    if study.folder == "audit"
}
Audit = create_model("Audit", __base__=Settings, __module__=__name__, **_AUDIT)


class WholeConfig(Config):
    """The config, with the studies' sections checked too."""

    audit: Audit  # type: ignore[valid-type]
    beyond: Beyond | None = None  # type: ignore[assignment]

    def of_study(self, name: str) -> Any:
        """The study's settings, or None if it is left out."""
        return getattr(self.audit if name in _AUDIT else self, name)


def whole(config: Config) -> WholeConfig:
    return build(WholeConfig, dict(config))


def check_declarations() -> None:
    """Refuse now what would otherwise fail only after all the simulations."""
    for kind in ("figures", "tables"):
        counts = Counter(name for study in STUDIES.values() for name in getattr(study, kind))
        for name in (name for name, count in counts.items() if count > 1):
            owners = [study.name for study in STUDIES.values() if name in getattr(study, kind)]
            raise InputError(f"{' and '.join(owners)} both have {kind} named '{name}'. Rename one.")
    for study in STUDIES.values():
        source = fingerprint.PACKAGE / study.place.replace(".", "/")
        template = source / "method.md.jinja" if source.is_dir() else f"{source}.md.jinja"
        if not (fingerprint.PACKAGE / template).is_file():
            raise InputError(f"the study {study.name} needs its method, so write {template}.")


class Studies:
    """Adds to a plan the runs of the studies that its config selects, and that apply to it."""

    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self.names: list[str] = []
        with plan.checking():
            self.config = whole(plan.config)
            designs = Designs(self.config.replication())
            for name in STUDIES:
                if self._add(name, designs):
                    self.names.append(name)
            for notice in designs.notices:
                plan.tell(notice)

    def tables(self, table: str) -> list[str]:
        """The tidy CSVs that this config builds under that name, the paper's or a study's."""
        if table in (*TABLES, *FIGURES):
            return self._plan.tables(table, self.config.replication().protocols)
        owners = [STUDIES[name] for name in self.names if table in STUDIES[name].tables]
        return [f"{self.config.figures_dir}/{study.folder}/{table}.csv" for study in owners]

    def given(self, name: str) -> Given[Any]:
        """What a study's analysis is given."""
        runs = self._plan.runs(f"{STUDIES[name].folder}/{name}")
        files = {table: paths for table in STUDIES[name].reads if (paths := self.tables(table))}
        follow_up = f"{self._plan.follow_ups}/{name}.npz" if STUDIES[name].follow_up else ""
        return Given(self.config.of_study(name), self.config.replication(), runs, files, follow_up)

    def _add(self, name: str, designs: Designs) -> bool:
        study, settings = STUDIES[name], self.config.of_study(name)
        if settings is None:
            return False
        runs = study.runs(designs, settings) if study.runs else []
        if applies := bool(runs if study.runs else any(map(self.tables, study.reads))):
            self._pack(name, f"{study.folder}/{name}", runs)
        return applies

    def _pack(self, study: str, item: str, runs: list[Labelled]) -> None:
        """One job for each policy, split if it would take long. Earlier items' runs are shared."""
        plan, names = self._plan, [run_name(run) for _, run in runs]
        # One label can stand for two kinds: under Gaussian noise, klUCB takes the form of UCB1.
        policies: dict[tuple[str, str], Pack] = defaultdict(dict)
        for name, (labels, run) in zip(names, runs, strict=True):
            if name not in plan.paths:
                policies[labels.get("policy", run.policy.kind), run.policy.kind][name] = run
        for (policy, kind), own in policies.items():
            for pack in split(own):
                key = fingerprint.digest(*pack)[:16]
                file = f"{self.config.results_dir}/studies/{study}-{kind}-{key}.npz"
                plan.add_pack(file, pack, f"{item}, policy '{policy}'")
        pairs = zip(names, runs, strict=True)
        plan.items[item] = [labels | {"path": plan.paths[name]} for name, (labels, _) in pairs]
