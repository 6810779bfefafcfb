// Times the entry points on four binaries, and the parts of one call.
#include <array>
#include <cstddef>
#include <vector>

#include <benchmark/benchmark.h>

#include <periastron/inspiral_ode.hpp>
#include <periastron/periastron.hpp>

namespace {

using namespace periastron;

struct Case {
  const char* name;
  double mass1, mass2, eccentricity, f_lower, sample_rate;
};

constexpr std::array<Case, 4> cases{{{"heavy", 60, 45, 0.2, 10, 2048},
                                     {"typical", 30, 20, 0.1, 20, 4096},
                                     {"light", 10, 8, 0.3, 20, 8192},
                                     {"long", 10, 8, 0.4, 10, 8192}}};

const Case& case_of(const benchmark::State& state) {
  return cases.at(static_cast<std::size_t>(state.range(0)));
}

Params params_of(benchmark::State& state, Model model = Model::calibrated) {
  const Case& c = case_of(state);
  state.SetLabel(c.name);
  Params p;
  p.mass1_msun = c.mass1;
  p.mass2_msun = c.mass2;
  p.spin1z = model == Model::calibrated ? 0.3 : 0;
  p.spin2z = model == Model::calibrated ? -0.2 : 0;
  p.eccentricity = c.eccentricity;
  p.mean_anomaly = 1;
  p.f_lower_hz = c.f_lower;
  p.sample_rate_hz = c.sample_rate;
  p.inclination = 1.0471975511965976;
  p.model = model;
  return p;
}

/// As in a sampler, the mass changes on every call and the output is reused.
void time_generate(benchmark::State& state, Params p) {
  Waveform out = generate(p);
  for ([[maybe_unused]] auto turn : state) {
    p.mass1_msun *= 1 + 1e-9;
    generate(p, out);
    benchmark::DoNotOptimize(out.h_plus.data());
  }
  state.counters["samples"] = static_cast<double>(out.h_plus.size());
}

void calibrated(benchmark::State& state) { time_generate(state, params_of(state)); }
void precessing(benchmark::State& state) {
  Params p = params_of(state);
  p.spin1x = 0.5;
  p.spin1y = 0.2;
  p.spin2x = -0.3;
  p.spin2y = 0.4;
  time_generate(state, p);
}
void given_e_gw(benchmark::State& state) {
  Params p = params_of(state);
  p.eccentricity_kind = EccentricityKind::gw;
  time_generate(state, p);
}
void paper(benchmark::State& state) { time_generate(state, params_of(state, Model::paper)); }

/// The typical binary, from the starting frequency that the second argument gives in tenths of a hertz.
void by_length(benchmark::State& state) {
  Params p = params_of(state);
  p.f_lower_hz = static_cast<double>(state.range(1)) / 10;
  time_generate(state, p);
}

/// One sample, to which the Python layer's cost is compared.
void shortest(benchmark::State& state) {
  Params p;
  p.mass1_msun = 30;
  p.mass2_msun = 20;
  p.f_lower_hz = 200;
  p.sample_rate_hz = 1;
  p.nyquist_l_max = 0;
  time_generate(state, p);
}

/// 64 waveforms, on as many threads as the second argument.
void batch(benchmark::State& state) {
  const std::vector<Params> entries(64, params_of(state));
  for ([[maybe_unused]] auto turn : state)
    benchmark::DoNotOptimize(generate_batch(entries, static_cast<int>(state.range(1))));
}

/// Checking the input, reducing the tables, and the slow evolution.
void part_evolution(benchmark::State& state) {
  const Params p = params_of(state);
  for ([[maybe_unused]] auto turn : state) benchmark::DoNotOptimize(duration(p));
}

/// Plain 3PN evolution over the same range, by the adaptive integrator.
void part_evolution_by_odeint(benchmark::State& state) {
  const Params p = params_of(state);
  const detail::Source source = detail::make_request(p).source;
  const AlignedSpinRates<> rates(source.binary);
  const double x = detail::x_of(source.omega_ref);
  for ([[maybe_unused]] auto turn : state)
    benchmark::DoNotOptimize(Inspiral<>(rates, {x, p.eccentricity}, x, 0.17).last());
}

/// Notes the times at which the sampler asks for the physics.
class Recorder final : public detail::Signal {
 public:
  Recorder(const detail::Signal& signal, std::vector<detail::Nodes>& asked)
      : signal_(signal), asked_(asked) {}
  [[nodiscard]] detail::Span span_from(double t) const override { return signal_.span_from(t); }
  void evaluate(const detail::Nodes& times, detail::ComplexNodes* out) const override {
    asked_.push_back(times);
    signal_.evaluate(times, out);
  }

 private:
  const detail::Signal& signal_;
  std::vector<detail::Nodes>& asked_;
};

/// The modes at the sampler's nodes.
void part_nodes(benchmark::State& state) {
  const Params p = params_of(state);
  const detail::Plan plan(p, Conditioning::none);
  const auto radiation = plan.radiation(detail::mode_count);
  const detail::Polarisations signal(*radiation, p, plan.request());
  std::vector<detail::Nodes> asked;
  detail::sample(Recorder(signal, asked), {detail::Destination{}},
                 detail::time_grid(plan, plan.timeline().end, 16));
  for ([[maybe_unused]] auto turn : state) {
    for (const detail::Nodes& times : asked) benchmark::DoNotOptimize(radiation->modes(times));
  }
  state.counters["nodes"] = static_cast<double>(asked.size() * detail::node_count);
}

}  // namespace

BENCHMARK(calibrated)->DenseRange(0, 3);
BENCHMARK(precessing)->DenseRange(0, 3);
BENCHMARK(given_e_gw)->Arg(1);
BENCHMARK(paper)->DenseRange(0, 3);
BENCHMARK(shortest);
BENCHMARK(part_evolution)->DenseRange(0, 3);
BENCHMARK(part_evolution_by_odeint)->DenseRange(0, 3);
BENCHMARK(part_nodes)->DenseRange(0, 3);
BENCHMARK(by_length)->ArgsProduct({{1}, {400, 200, 100, 50, 21, 9}});
BENCHMARK(batch)->ArgsProduct({{1, 2}, {1, 2}})->UseRealTime();
BENCHMARK_MAIN();
