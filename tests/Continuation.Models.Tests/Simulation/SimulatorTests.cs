using Continuation.Likelihood;
using Continuation.Models.Simulation;
using static Continuation.Models.Distributions;

namespace Continuation.Models.Tests.Simulation;

public class SimulatorTests
{
    [Fact]
    public void The_generator_gives_the_values_of_an_independent_implementation()
    {
        var random = new ReplicateRandom(7, 3);
        Assert.Equal(
            [4966999267854705, 2439868241082109, 5662641782741381, 3290884529238357],
            Enumerable.Range(0, 4).Select(_ => (long)Math.ScaleB(random.NextDouble(), 53)).ToArray()
        );
        Assert.Equal([-2, -1, 0, 1, 2], Enumerable.Range(0, 200).Select(_ => random.Next(-2, 3)).Distinct().Order());
    }

    [Fact]
    public void Replicates_come_in_order_across_batches_with_rising_progress()
    {
        var progress = new Reports();
        Assert.Equal(
            Enumerable.Range(0, 7000).Select(i => new ReplicateRandom(5, i).NextDouble()),
            Replicates.Run(7000, 5, random => random.NextDouble(), new() { Threads = 3, Progress = progress }).ToArray()
        );
        Assert.Equal(progress.Order(), progress);
        Assert.Equal(7000, progress[^1]);
        Assert.InRange(progress.Count, 100, 1000);
    }

    [Fact]
    public void Only_the_replicates_that_are_asked_for_are_run()
    {
        int calls = 0;
        Assert.Equal(
            3,
            Replicates
                .Run(int.MaxValue, 1, _ => Interlocked.Increment(ref calls), new() { Threads = 2 })
                .Take(3)
                .Count()
        );
        Assert.InRange(calls, 3, 10_000);
    }

    [Fact]
    public void Cancellation_and_the_earliest_exception_come_through_unwrapped()
    {
        using var source = new CancellationTokenSource();
        int calls = 0;
        bool Cancel(Random _)
        {
            Interlocked.Increment(ref calls);
            source.Cancel();
            return true;
        }

        Assert.Throws<OperationCanceledException>(() =>
            Replicates.Run(1000, 1, Cancel, new() { Threads = 2, Cancellation = source.Token }).ToList()
        );
        Assert.InRange(calls, 1, 2);
        var error = Assert.Throws<FormatException>(() =>
            Replicates.Run<int>(99, 1, r => throw new FormatException($"{r.Next()}")).ToList()
        );
        Assert.Equal($"{new ReplicateRandom(1, 0).Next()}", error.Message);
    }

    [Fact]
    public void A_seed_gives_the_same_bits_on_any_number_of_threads()
    {
        static MonteCarloEstimate[] Run(int threads, int seed)
        {
            SimulationResult result = Simulator.Run(Gev, [0, 1, -0.3], 10, 300, seed, new() { Threads = threads });
            Assert.Equal(1, result.Outcomes.Values.Sum(share => share.Value), 1e-12);
            Assert.InRange(result.Outcomes[Outcome.Boundary].Value, 0.01, 0.99);
            return [.. result.Outcomes.Values, .. result.Mean, .. result.Covariance.SelectMany(row => row)];
        }

        Assert.Equal(Run(1, 9), Run(5, 9));
        Assert.NotEqual(Run(1, 9), Run(1, 10));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e100)]
    public void A_censored_exponential_has_its_exact_sampling_law(double scale)
    {
        // With r failures the estimate is gamma with shape r and mean θ: its variance is θ²/r and its excess kurtosis
        // 6/r.
        const int Failures = 12,
            Count = 6000;
        SimulationResult result = Simulator.Run(Exponential, [scale], 20, Count, 1, new() { CensorAbove = 0.4 });
        (MonteCarloEstimate mean, MonteCarloEstimate variance, double exact) = (
            result.Mean[0],
            result.Covariance[0][0],
            scale * scale / Failures
        );
        Assert.Equal(scale, mean.Value, 3.5 * mean.Error);
        Assert.Equal(exact, variance.Value, 3.5 * variance.Error);
        Assert.Equal(1, mean.Error / Math.Sqrt(exact / Count), 0.04);
        Assert.Equal(1, variance.Error / (exact * Math.Sqrt((2 + (6.0 / Failures)) / Count)), 0.12);
    }

    [Fact]
    public void The_running_moments_equal_those_of_two_passes()
    {
        const int N = 50;
        SimulationResult result = Simulator.Run(Weibull, [2, 30], 8, N, 4);
        ParameterValues[] fits =
        [
            .. Replicates.Run(N, 4, random =>
                Weibull.Fit(Simulator.Draw(Weibull.Create(2, 30), 8, random)).Estimate.Parameters
            ),
        ];
        (double shape, double scale) = (fits.Average(p => p["shape"]), fits.Average(p => p["scale"]));
        double Moment(int a, int b) =>
            fits.Average(p => Math.Pow(p["shape"] - shape, a) * Math.Pow(p["scale"] - scale, b));
        double variance =
            (Moment(2, 2) - (Math.Pow(Moment(1, 1), 2) * (N - 2) / (N - 1)) + (Moment(2, 0) * Moment(0, 2) / (N - 1)))
            / N;
        Assert.Equal(scale, result.Mean[1].Value, 1e-11);
        Assert.Equal(Moment(1, 1) * N / (N - 1), result.Covariance[1][0].Value, 1e-11);
        Assert.Equal(Math.Sqrt(variance), result.Covariance[0][1].Error, 1e-11);
    }

    [Fact]
    public void Censoring_moves_the_extremes_to_the_nearest_value_left()
    {
        Sample all = Simulator.Draw(Normal.Create(0, 1), 100, new ReplicateRandom(1, 0));
        Sample cut = Simulator.Draw(Normal.Create(0, 1), 100, new ReplicateRandom(1, 0), 0.07, 0.5);
        Assert.Equal(all.Exact.Values[7..50], cut.Exact.Values);
        Assert.Equal(
            [Observation.RightCensored(all.Exact.Values[49], 50), Observation.LeftCensored(all.Exact.Values[7], 7)],
            cut.GetObservations().Skip(43)
        );
    }

    [Fact]
    public void A_fixed_parameter_does_not_vary()
    {
        SimulationResult result = Simulator.Run(
            Normal,
            [3, 2],
            10,
            200,
            1,
            new() { Fixed = new Dictionary<string, double> { ["scale"] = 2 } }
        );
        Assert.Equal(new(2, 0), result.Mean[1]);
        Assert.Equal(0.4, result.Covariance[0][0].Value, 3.5 * result.Covariance[0][0].Error);
    }

    [Fact]
    public void A_draw_that_cannot_be_fitted_is_counted()
    {
        // Most values of this lognormal overflow or underflow.
        SimulationResult result = Simulator.Run(Lognormal, [0, 1e5], 20, 30, 1);
        Assert.Equal((1.0, 0, null), (result.Unsuited.Value, result.InteriorCount, result.Mean));
        Assert.Contains("too large", result.UnsuitedReason);
    }

    [Fact]
    public void What_would_refuse_every_sample_is_refused_at_once()
    {
        Assert.Throws<ArgumentException>("n", () => Simulator.Run(Gev, [0, 1, 0], 2, 10, 1));
        Assert.Throws<ArgumentException>("n", () =>
            Simulator.Run(Gev, [0, 1, 0], 10, 10, 1, new() { CensorBelow = 0.5, CensorAbove = 0.5 })
        );
        Assert.Throws<ArgumentException>("parameters", () => Simulator.Run(Gev, [0, -1, 0], 10, 10, 1));
        Assert.Throws<ArgumentOutOfRangeException>("censorAbove", () =>
            Simulator.Run(Gev, [0, 1, 0], 10, 10, 1, new() { CensorAbove = double.NaN })
        );
        Assert.Throws<ArgumentException>("options", () =>
            Simulator.Run(Gev, [0, 1, 0], 10, 10, 1, new() { Fixed = new Dictionary<string, double> { ["x"] = 1 } })
        );
    }

    private sealed class Reports : List<int>, IProgress<int>
    {
        public void Report(int value) => Add(value);
    }
}
