// periastron._core. It reads Python's Params by attribute and returns tuples, from which the typed layer
// in periastron/ builds its results.
#include <algorithm>
#include <array>
#include <complex>
#include <cstddef>
#include <exception>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/complex.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <periastron/modes.hpp>
#include <periastron/periastron.hpp>
#include <periastron/pipeline/frequency_domain.hpp>
#include <periastron/pipeline/guard.hpp>

namespace nb = nanobind;
using namespace periastron;

namespace {

[[noreturn]] void refuse(const char* field, nb::handle value, const std::string& remedy) {
  throw InvalidParameter(std::string(field) + " = " + nb::repr(value).c_str() + ": " + remedy);
}

/// NumPy's complex scalars convert to float by dropping this part, with only a warning.
bool has_imaginary_part(nb::handle value) {
  if (PyFloat_Check(value.ptr()) || PyLong_Check(value.ptr()) || value.is_none()) return false;
  double imaginary = 0;
  return nb::try_cast(nb::getattr(value, "imag", nb::none()), imaginary) && imaginary != 0;
}

template <class T>
void convert(const char* field, nb::handle value, T& out, const char* remedy) {
  if (has_imaginary_part(value) || !nb::try_cast(value, out)) refuse(field, value, remedy);
}

template <class T>
void read(nb::handle owner, const char* field, T& out, const char* remedy = "must be a real number") {
  convert(field, nb::object(owner.attr(field)), out, remedy);
}

/// `names` are in the order of the enumerators.
template <class Enum>
Enum choice(nb::handle owner, const char* field, std::initializer_list<const char*> names) {
  const nb::object value = owner.attr(field);
  std::string listed;
  int number = 0;
  for (const char* name : names) {
    if (nb::isinstance<nb::str>(value) && value.equal(nb::str(name))) return static_cast<Enum>(number);
    listed += std::string(number++ == 0 ? " '" : ", '") + name + "'";
  }
  refuse(field, value, "must be one of" + listed);
}

Params params_from(nb::handle from) {
  Params p;
  for (const auto& [name, field] : {std::pair{"mass1_msun", &Params::mass1_msun},
                                    {"mass2_msun", &Params::mass2_msun},
                                    {"spin1z", &Params::spin1z},
                                    {"spin2z", &Params::spin2z},
                                    {"eccentricity", &Params::eccentricity},
                                    {"mean_anomaly", &Params::mean_anomaly},
                                    {"f_lower_hz", &Params::f_lower_hz},
                                    {"sample_rate_hz", &Params::sample_rate_hz},
                                    {"distance_mpc", &Params::distance_mpc},
                                    {"inclination", &Params::inclination},
                                    {"phi_ref", &Params::phi_ref},
                                    {"long_asc_nodes", &Params::long_asc_nodes},
                                    {"spin1x", &Params::spin1x},
                                    {"spin1y", &Params::spin1y},
                                    {"spin2x", &Params::spin2x},
                                    {"spin2y", &Params::spin2y}}) {
    read(from, name, p.*field);
  }
  read(from, "f_ref_hz", p.f_ref_hz);
  read(from, "nyquist_l_max", p.nyquist_l_max, "must be an integer");
  read(from, "max_output_bytes", p.max_output_bytes, "must be an integer, and not negative");
  std::vector<std::pair<int, int>> modes;
  read(from, "modes", modes, "must be a sequence of pairs of integers, such as [(2, 2), (3, 3)]");
  for (const auto& [l, m] : modes) p.modes.push_back({l, m});
  p.model = choice<Model>(from, "model", {"calibrated", "paper", "paper_as_published"});
  p.eccentricity_kind = choice<EccentricityKind>(from, "eccentricity_kind", {"time", "gw"});
  if (!from.attr("kepler").is_none())
    p.kepler = choice<KeplerSolver>(from, "kepler", {"root", "bessel_series"});
  if (!from.attr("conditioning").is_none()) {
    p.conditioning = choice<Conditioning>(from, "conditioning", {"none", "taper", "early_start"});
  }
  return p;
}

FrequencyGrid grid_from(nb::handle from) {
  FrequencyGrid grid;
  read(from, "delta_f_hz", grid.delta_f_hz);
  read(from, "f_max_hz", grid.f_max_hz);
  grid.time_origin = choice<TimeOrigin>(from, "time_origin", {"epoch", "merger"});
  grid.long_signal = choice<LongSignal>(from, "long_signal", {"refuse", "cut", "fold"});
  return grid;
}

/// Moves the vector to where it lives as long as the capsule does.
template <class T>
std::pair<std::vector<T>&, nb::capsule> owned_by_python(std::vector<T>& series) {
  auto owned = std::make_unique<std::vector<T>>(std::move(series));
  const nb::capsule owner(owned.get(),
                          [](void* held) noexcept { delete static_cast<std::vector<T>*>(held); });
  return {*owned.release(), owner};
}

/// Hands the vector's memory to NumPy.
template <class T>
nb::ndarray<nb::numpy, T, nb::ndim<1>> array(std::vector<T>& series) {
  const auto [kept, owner] = owned_by_python(series);
  return {kept.data(), {kept.size()}, owner};
}

nb::ndarray<nb::numpy, double, nb::ndim<2>> rows(std::vector<std::array<double, 3>>& series) {
  const auto [kept, owner] = owned_by_python(series);
  return {kept.data(), {kept.size(), 3}, owner};
}

nb::tuple fields(const Info& i) {
  return nb::make_tuple(i.t_ref_s, i.f_start_hz, i.taper_end_s, i.merger_eccentricity, i.remnant_mass_msun,
                        i.remnant_spin, i.extrapolated, i.ringdown_aliased, i.start_cut);
}

nb::tuple fields(Waveform& w) {
  return nb::make_tuple(w.epoch_s, w.delta_t_s, array(w.h_plus), array(w.h_cross), fields(w.info));
}

nb::tuple fields(Spectrum& s) {
  return nb::make_tuple(s.epoch_s, s.delta_f_hz, array(s.h_plus), array(s.h_cross), fields(s.info));
}

template <class Work>
auto without_gil(nb::handle params, const Work& work) {
  const Params p = params_from(params);
  const nb::gil_scoped_release released;
  return work(p);
}

nb::object exception_object(const char* type, const char* message) {
  return nb::module_::import_("periastron._errors").attr(type)(message);
}

/// Rethrows whatever is not one of the library's two errors.
nb::object python_error(const std::exception_ptr& thrown) {
  try {
    std::rethrow_exception(thrown);
  } catch (const InvalidParameter& error) {
    return exception_object("InvalidParameter", error.what());
  } catch (const OutOfDomain& error) {
    return exception_object("OutOfDomain", error.what());
  }
}

/// `run` takes the entries that could be read, and the threads. `member` is what a result holds.
template <class Run, class Result, class Value>
nb::list batch(const std::vector<nb::object>& entries, nb::handle thread_count, const Run& run,
               Value Result::*member) {
  int threads = 0;
  convert("threads", thread_count, threads, "must be a positive integer, or 0 for one a core");
  std::vector<Params> readable;
  std::vector<std::exception_ptr> unreadable(entries.size());
  for (std::size_t i = 0; i < entries.size(); ++i) {
    try {
      readable.push_back(params_from(entries[i]));
    } catch (const InvalidParameter&) {
      unreadable[i] = std::current_exception();
    }
  }
  std::vector<Result> results;
  {
    const nb::gil_scoped_release released;
    results = run(readable, threads);
  }
  nb::list out;
  auto result = results.begin();
  for (const std::exception_ptr& error : unreadable) {
    Result entry = error ? Result{{}, error} : std::move(*result++);
    out.append(entry.ok() ? fields(entry.*member) : python_error(entry.error));
  }
  return out;
}

using Bins = nb::ndarray<std::complex<double>, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

/// Writes into the arrays if they have the right length. Otherwise the result has new ones.
nb::tuple spectrum_into(nb::handle params, nb::handle frequencies, const Bins& plus, const Bins& cross) {
  const FrequencyGrid grid = grid_from(frequencies);
  Spectrum fresh;
  const auto memory_for = [&](std::size_t bins) {
    if (plus.size() != bins || cross.size() != bins) {
      fresh.h_plus.resize(bins);
      fresh.h_cross.resize(bins);
      return detail::SpectrumMemory{fresh.h_plus.data(), fresh.h_cross.data()};
    }
    for (const Bins* series : {&plus, &cross}) std::fill_n(series->data(), bins, 0);
    return detail::SpectrumMemory{plus.data(), cross.data()};
  };
  const auto header = without_gil(params, [&](const Params& p) {
    return detail::guarded(p, [&] { return detail::write_spectrum(p, grid, memory_for); });
  });
  fresh.epoch_s = header.epoch_s;
  fresh.delta_f_hz = header.delta_f_hz;
  fresh.info = header.info;
  return fields(fresh);
}

/// The fields that at_reference changes. `target` is a Params that holds the frequency and the kind wanted.
nb::dict moved_fields(nb::handle params, nb::handle target) {
  const Params wanted = params_from(target);
  if (!wanted.f_ref_hz)
    refuse("f_ref_hz", nb::none(), "must be the frequency at which to describe the binary");
  const Params moved = without_gil(
      params, [&](const Params& p) { return at_reference(p, *wanted.f_ref_hz, wanted.eccentricity_kind); });
  nb::dict changed;
  changed["f_ref_hz"] = *wanted.f_ref_hz;
  for (const auto& [name, field] : {std::pair{"eccentricity", &Params::eccentricity},
                                    {"mean_anomaly", &Params::mean_anomaly},
                                    {"inclination", &Params::inclination},
                                    {"phi_ref", &Params::phi_ref},
                                    {"long_asc_nodes", &Params::long_asc_nodes}}) {
    changed[name] = moved.*field;
  }
  for (const auto& [name, spin] : detail::spin_fields(moved)) changed[name] = spin;
  return changed;
}

}  // namespace

NB_MODULE(_core, core) {  // NOLINT(performance-unnecessary-value-param): the macro's own signature
  nb::register_exception_translator([](const std::exception_ptr& thrown, void* /*payload*/) {
    const nb::object error = python_error(thrown);
    PyErr_SetObject(error.type().ptr(), error.ptr());
  });
  core.attr("solar_mass_s") = solar_mass_s;
  core.attr("solar_mass_m") = solar_mass_m;
  core.attr("megaparsec_m") = megaparsec_m;
  nb::list modes;
  for (const auto& [l, m] : detail::known_modes) modes.append(nb::make_tuple(l, m));
  core.attr("known_modes") = nb::tuple(modes);
  core.def("generate", [](nb::handle params) {
    Waveform w = without_gil(params, [](const Params& p) { return generate(p); });
    return fields(w);
  });
  core.def("generate_modes", [](nb::handle params) {
    ModeSet set = without_gil(params, generate_modes);
    nb::dict series;
    for (auto& [mode, h] : set.modes) series[nb::make_tuple(mode.l, mode.m)] = array(h);
    return nb::make_tuple(set.epoch_s, set.delta_t_s, series, fields(set.info));
  });
  core.def("generate_fd", [](nb::handle params, nb::handle frequencies) {
    const FrequencyGrid grid = grid_from(frequencies);
    Spectrum s = without_gil(params, [&](const Params& p) { return generate_fd(p, grid); });
    return fields(s);
  });
  core.def("generate_fd_into", spectrum_into, nb::arg(), nb::arg(), nb::arg().noconvert(),
           nb::arg().noconvert());
  core.def(
      "generate_fd_at",
      [](nb::handle params, const nb::ndarray<const double, nb::ndim<1>, nb::c_contig>& hertz,
         nb::handle duration) {
        std::optional<double> seconds;
        convert("max_duration_s", duration, seconds, "must be a real number, or None");
        const std::vector<double> frequencies(hertz.data(), hertz.data() + hertz.size());
        SpectrumAt s =
            without_gil(params, [&](const Params& p) { return generate_fd_at(p, frequencies, seconds); });
        return nb::make_tuple(array(s.h_plus), array(s.h_cross), fields(s.info));
      },
      nb::arg(), nb::arg(), nb::arg().none());
  core.def("generate_orbit", [](nb::handle params) {
    Orbit o = without_gil(params, generate_orbit);
    return nb::make_tuple(o.epoch_s, o.delta_t_s, array(o.x), array(o.eccentricity), array(o.mean_anomaly),
                          array(o.separation), array(o.orbital_phase), fields(o.info));
  });
  core.def("generate_spins", [](nb::handle params) {
    SpinSeries s = without_gil(params, generate_spins);
    return nb::make_tuple(s.epoch_s, s.delta_t_s, rows(s.spin1), rows(s.spin2), rows(s.orbit_normal),
                          fields(s.info));
  });
  core.def("final_state", [](nb::handle params) {
    const FinalState state = without_gil(params, final_state);
    return nb::make_tuple(state.mass_msun, state.spin, state.recoil_km_s);
  });
  core.def("max_eccentricity", [](nb::handle params) { return without_gil(params, max_eccentricity); });
  core.def("at_reference", moved_fields);
  core.def("duration", [](nb::handle params) { return without_gil(params, duration); });
  core.def(
      "generate_batch",
      [](const std::vector<nb::object>& entries, nb::handle threads) {
        return batch(entries, threads, generate_batch, &BatchResult::waveform);
      },
      nb::arg(), nb::arg().none());
  core.def(
      "generate_fd_batch",
      [](const std::vector<nb::object>& entries, nb::handle frequencies, nb::handle threads) {
        const auto run = [grid = grid_from(frequencies)](const std::vector<Params>& readable, int count) {
          return generate_fd_batch(readable, grid, count);
        };
        return batch(entries, threads, run, &SpectrumResult::spectrum);
      },
      nb::arg(), nb::arg(), nb::arg().none());
}
