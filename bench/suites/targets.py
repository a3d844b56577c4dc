"""A table of figures beside their targets, which several suites share."""

from pathlib import Path

import runs
from graphs import name_of
from report import Section, figure, met
from runs import Run
from settings import Settings


class Targets:
    def __init__(self, settings: Settings, section: Section) -> None:
        self.settings = settings
        self.section = section
        self.rows: list[list[str]] = []

    def at_most(self, label: str, number: float | None, most: float, unit: str = "") -> None:
        target = f"≤ {most:,g}{unit}"
        shown = figure(number) + ("" if number is None else unit)
        self.rows.append([label, shown, target, met(number is not None and number <= most)])

    def at_least(self, label: str, number: float | None, least: float) -> None:
        self.rows.append([label, figure(number), f"≥ {least:,g}", met((number or 0) >= least)])

    def equal(self, label: str, found: object, wanted: object) -> None:
        self.rows.append([label, str(found or "–"), str(wanted), met(found == wanted)])

    def prove(self, path: Path, words: str, limit: float, value: int | None = None) -> Run:
        """A checked run. Unless it ends with a proof, it has no time and no memory to show."""
        run = runs.minlob(self.settings, path, words, limit)
        if not self.section.check(f"{name_of(path)}, {words}", run, value):
            run.seconds = run.solver_seconds = run.megabytes = None
        return run

    def prove_in(self, path: Path, words: str, seconds: float, value: int | None = None) -> Run:
        """A proof may take a little longer than its target, to show a near miss as one."""
        run = self.prove(path, words, seconds + min(2 * seconds, 10), value)
        outcome = f"{run.value}" if run.proof_time() else "not proven"
        self.at_most(f"`{words}` on {name_of(path)} ({outcome})", run.seconds, seconds, " s")
        return run

    def finish(self) -> Section:
        self.section.add_table(["Measure", "Result", "Target", "Met"], self.rows)
        return self.section
