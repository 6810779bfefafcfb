"""What PyCBC's entry points load. Only PyCBC imports this, so it can register the durations too.

They go straight into PyCBC's table. Its entry point `pycbc.waveform.length` would also replace our
time-domain function by an inverse FFT.
"""

import importlib

from periastron._adapters import APPROXIMANT
from periastron.pycbc import frequency_domain, frequency_sequence, length_in_time, time_domain

__all__ = ["frequency_domain", "frequency_sequence", "time_domain"]

# Last, since loading PyCBC asks this module for the names above.
importlib.import_module("pycbc.waveform.waveform")._filter_time_lengths[APPROXIMANT] = length_in_time
