"""Makes the training waveforms, fits, and rewrites include/periastron/fits/tables.

Every stage keeps its result in the work folder, so an interrupted run resumes. Delete a stage's .npz
there, and those of the later ones, to fit it again.
"""

import argparse
from collections.abc import Callable
from pathlib import Path

from calibration import circular, tables
from calibration.eccentric import fit_eccentric
from calibration.library import ROOT, Library
from calibration.precessing_library import PrecessingLibrary
from calibration.precessing_training import TILTED_SETS, tilted_training_set
from calibration.precession import fit_precession, fit_remnant
from calibration.simulations import training_simulations
from calibration.tables import Table, Tables
from calibration.training import SETS, Example, thin, training_set
from validation.catalogue import circular_runs

ANCHORS = 800
TABLES = ROOT / "include/periastron/fits/tables"


def stage(path: Path, fit: Callable[[], Tables]) -> Tables:
    if not path.exists():
        print(f"== {path.stem}", flush=True)
        tables.save(fit(), path)
    return tables.load(path)


def calibrate_precession(catalogue: Path, work: Path) -> None:
    """On the aligned tables that the headers now hold."""
    runs, library = circular_runs(catalogue), PrecessingLibrary(work)

    def fit() -> Tables:
        sets = {name: tilted_training_set(name, work) for name in TILTED_SETS}
        precession = fit_precession(library, sets, work)
        return {"precession": precession, "remnant": fit_remnant(library, precession, runs)}

    tables.write_headers(stage(work / "precession.npz", fit), TABLES)


def main() -> None:
    parser = argparse.ArgumentParser(prog="calibration/run", description=__doc__)
    what = parser.add_mutually_exclusive_group(required=True)
    what.add_argument("simulations", type=Path, nargs="?", help="folder of numerical-relativity waveforms")
    what.add_argument(
        "--modulation",
        action="store_true",
        help="fit only the plunge's shift and the modulation; circular waveforms and what e means stay",
    )
    what.add_argument(
        "--precession",
        type=Path,
        metavar="CATALOGUE",
        help="fit only precession, and its remnant to this table of simulations",
    )
    parser.add_argument("--work", type=Path, default=ROOT / "build/calibration", help="default: %(default)s")
    arguments = parser.parse_args()
    work: Path = arguments.work
    work.mkdir(parents=True, exist_ok=True)
    if arguments.precession:
        calibrate_precession(arguments.precession, work)
        return
    library = Library(work)

    def examples(name: str) -> list[Example]:
        return [circular.with_our_signs(library, example) for example in training_set(name, work)]

    def corrected() -> Tables:
        simulations = training_simulations(arguments.simulations)
        print("fitting to", *(simulation.name for simulation in simulations))
        thinned = [thin(s.binary, s.start, s.waveform, 300) for s in simulations]
        anchors = examples("circular")[:ANCHORS]
        return circular.correct_towards_relativity(library, teacher, anchors, examples("surrogate"), thinned)

    def eccentric(held: Table | None = None) -> Tables:
        # On the teacher's own circular waveform, so that these constants hold only the effect of e.
        waveforms = [
            example for name in SETS if name.endswith("eccentric") for example in training_set(name, work)
        ]
        return {"eccentric": fit_eccentric(library, teacher, waveforms, work, held)}

    if arguments.modulation:
        teacher = stage(
            work / "teacher-22.npz",
            lambda: circular.fit_to_teacher(library, examples("circular"), dominant_only=True),
        )
        slot = library.slots["eccentric"]
        held = tables.read_header(TABLES / "eccentric.hpp", "eccentric", slot.stop - slot.start)
        tables.write_headers(stage(work / "modulation.npz", lambda: eccentric(held)), TABLES)
        return

    teacher = stage(work / "teacher.npz", lambda: circular.fit_to_teacher(library, examples("circular")))
    fitted = stage(work / "corrected.npz", corrected) | stage(work / "eccentric.npz", eccentric)
    tables.write_headers(fitted, TABLES)


if __name__ == "__main__":
    main()
