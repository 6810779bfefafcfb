"""A small run of the circular fits, on waveforms that the library itself makes."""

import numpy as np

from calibration import circular
from calibration.library import Library
from calibration.tables import constants_of
from calibration.training import thin
from validation.geometric import MODES, Binary, Start
from validation.ours import ours


def errors(library, constants, binary, waveform):
    """The largest error of the (2,2) phase, and of any mode's amplitude over the peak, at every sample."""
    t = waveform.t
    before, after = t <= 0, (t > 0) & (t < 100)
    drift = library.phase_and_frequency(binary, constants, t[before])[0] - waveform.phase22[before]
    amplitudes = [
        abs(evaluate(binary, constants, row, t[part])) - abs(waveform.h[mode][part])
        for row, mode in enumerate(MODES)
        for evaluate, part in ((library.envelope, before), (library.ringdown, after))
    ]
    return np.ptp(drift), abs(np.concatenate(amplitudes)).max() / abs(waveform.h[2, 2]).max()


def test_the_fits_recover_the_model_from_its_own_waveforms(tmp_path, monkeypatch):
    # At the first degree each constant has two terms, which two binaries settle.
    monkeypatch.setattr(circular, "settings_of", lambda name: circular.Settings(1, 1, 1e-13))
    library, start = Library(tmp_path), Start(0.025)
    waveforms = {b: ours(b, start, MODES) for b in (Binary(3, 0.5, -0.2), Binary(22, -0.3, 0.4))}
    examples = [circular.with_our_signs(library, thin(b, start, w, 300)) for b, w in waveforms.items()]
    tables = circular.fit_to_teacher(library, examples)

    for binary, waveform in waveforms.items():
        # Not to rounding: the phase fit penalises bending, and takes frequencies from differences 1 M wide.
        phase, amplitude = errors(library, constants_of(library, tables, binary), binary, waveform)
        assert phase < 1e-2
        assert amplitude < 1e-3
        # Where the fits started.
        phase, amplitude = errors(library, np.zeros(library.size), binary, waveform)
        assert phase > 10
        assert amplitude > 0.1
