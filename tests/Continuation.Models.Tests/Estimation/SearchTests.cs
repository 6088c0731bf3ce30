using Continuation.Likelihood;
using Continuation.Models.Tests.Studies;
using static Continuation.Models.Distributions;

namespace Continuation.Models.Tests.Estimation;

public class SearchTests
{
    public static TheoryData<string> Models => [.. All.Select(model => model.Name)];

    [Theory]
    [InlineData("gev", -1.0)]
    [InlineData("gev-min", 1.0)]
    [InlineData("lognormal3", 0.0)]
    [InlineData("gamma3", null)]
    public void The_interior_candidates_are_those_of_a_dense_search(string name, double? lambda)
    {
        int found = 0;
        for (int seed = 0; seed < 25; seed++)
        {
            double[] x = RandomSamples.Smooth(seed, 6, 40);
            List<double> expected = BruteForce.Maxima(x, kappa => lambda ?? kappa);
            double[] actual =
            [
                .. Named(name).Fit(x).Candidates.Where(c => c.Outcome == Outcome.Interior).Select(c => c.LogLikelihood),
            ];
            Assert.Equal(expected.OrderDescending(), actual, (a, b) => Math.Abs(a - b) < 1e-7);
            found += expected.Count;
        }

        Assert.InRange(found, 8, 30);
    }

    [Fact]
    public void The_four_parameter_fit_has_every_maximum_of_a_dense_search_in_lambda()
    {
        int found = 0;
        for (int seed = 0; seed < 4; seed++)
        {
            double[] x = RandomSamples.Smooth(seed, 30, 50);
            double Profile(double lambda)
            {
                // The first maximum over the endpoint, from a coarse grid.
                List<double> maxima = BruteForce.Maxima(x, _ => lambda, gridStep: 1);
                return maxima.Count == 0 ? double.NaN : maxima[0];
            }

            double[] grid = [.. Enumerable.Range(-14, 28).Select(i => Math.Sinh((i + 0.5) * 0.15))],
                values = [.. grid.Select(Profile)];
            IReadOnlyList<Candidate> candidates = Eggm4.Fit(x).Candidates;
            foreach (
                int i in Enumerable
                    .Range(1, grid.Length - 2)
                    .Where(i => values[i] > values[i - 1] && values[i] > values[i + 1])
            )
            {
                double expected = Profile(BruteForce.Golden(Profile, grid[i - 1], grid[i + 1]));
                Assert.Contains(candidates, c =>
                    c.Outcome == Outcome.Interior && Math.Abs(c.LogLikelihood - expected) < 1e-7
                );
                found++;
            }
        }

        Assert.True(found >= 2, $"only {found} maxima were compared");
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Awkward_samples_never_fail_and_no_estimate_is_below_its_floor(string name)
    {
        ILikelihoodModel model = Named(name);
        int fits = 0,
            estimates = 0,
            floors = 0;
        for (int seed = 0; seed < 150; seed++)
        {
            Sample sample = Sample.FromValues(
                RandomSamples.SuitedTo(model, RandomSamples.Awkward(seed, 3, seed < 120 ? 100 : 10_000))
            );
            if (model.WhyUnsuited(sample) is not null)
                continue;
            FitResult fit = model.Fit(sample);
            Assert.True(fit.Outcome != Outcome.Failed, $"seed {seed}: {fit.Message}");
            Assert.All(fit.Candidates, c =>
                Assert.All([c.LogLikelihood, .. c.Parameters.Values], v => Assert.True(double.IsFinite(v)))
            );
            fits++;
            if (fit.Estimate is not { } estimate)
                continue;
            estimates++;
            foreach (Candidate floor in model.GrowsFrom.Select(a => a.Simpler.Fit(sample).Estimate).OfType<Candidate>())
            {
                Assert.True(estimate.LogLikelihood >= floor.LogLikelihood - 1e-6, $"seed {seed}");
                floors++;
            }
        }

        Assert.InRange(fits, 140, 150);
        Assert.InRange(estimates, 75, 150);
        Assert.True(floors >= 75 * model.GrowsFrom.Count, $"only {floors} floors were compared");
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Each_candidate_has_the_likelihood_of_its_distribution(string name)
    {
        int candidates = 0;
        for (int seed = 0; seed < 10; seed++)
        {
            // The last is large enough to be thinned and summed in parts.
            double[] x = RandomSamples.SuitedTo(
                Named(name),
                seed < 9 ? RandomSamples.Smooth(seed, 10, 3000) : RandomSamples.Smooth(1, 70_000, 70_000)
            );
            foreach (Candidate candidate in Named(name).Fit(x).Candidates)
            {
                Assert.Equal(x.Sum(candidate.Distribution.DensityLn), candidate.LogLikelihood, 1e-9 * x.Length);
                candidates++;
            }
        }

        Assert.True(candidates >= 8, $"only {candidates} candidates were compared");
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Units_origin_and_order_change_nothing(string name)
    {
        ILikelihoodModel model = Named(name);
        int estimates = 0;
        for (int seed = 0; seed < 20; seed++)
        {
            // Multiples of 2⁻²⁰ survive the shift exactly.
            double[] x =
            [
                .. RandomSamples
                    .SuitedTo(model, RandomSamples.Smooth(seed, 8, 200))
                    .Select(v => Math.Round(v * 1048576) / 1048576),
            ];
            FitResult plain = model.Fit(x);
            AssertSame(plain, model.Fit([.. x.Select(v => v * 1e200)]), new(0, 1e200));
            AssertSame(plain, model.Fit([.. x.Select(v => v * 1e-200)]), new(0, 1e-200));
            if (model.SupportMinimum < 0)
                AssertSame(plain, model.Fit([.. x.Select(v => v + 1e7)]), new(1e7, 1));
            new Random(seed).Shuffle(x);
            Assert.Equal(
                plain.Candidates.SelectMany(c => c.Parameters.Values),
                model.Fit(x).Candidates.SelectMany(c => c.Parameters.Values)
            );
            estimates += plain.Estimate is null ? 0 : 1;
        }

        Assert.InRange(estimates, 15, 20);
    }

    [Theory]
    [InlineData("gev", "gev-min")]
    [InlineData("gumbel", "gumbel-min")]
    [InlineData("lognormal3", "lognormal3")]
    [InlineData("gamma3", "gamma3")]
    [InlineData("eggm4", "eggm4")]
    public void A_mirrored_sample_has_the_mirrored_fit(string name, string mirror)
    {
        int estimates = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            double[] x = RandomSamples.Smooth(seed, 8, 200);
            FitResult fit = Named(name).Fit(x),
                mirrored = Named(mirror).Fit([.. x.Select(v => -v)]);
            Assert.Equal(fit.Outcome, mirrored.Outcome);
            Assert.Equal(
                fit.Candidates.Select(c => c.LogLikelihood),
                mirrored.Candidates.Select(c => c.LogLikelihood),
                (a, b) => Math.Abs(a - b) < 1e-8
            );
            Assert.Equal(
                fit.Estimate?.Distribution.Quantile(0.1) ?? 0,
                -mirrored.Estimate?.Distribution.Quantile(0.9) ?? 0,
                1e-7
            );
            estimates += fit.Estimate is null ? 0 : 1;
        }

        Assert.InRange(estimates, 45, 60);
    }

    [Fact]
    public void A_symmetric_sample_has_its_maximum_at_the_simpler_model()
    {
        double[] x = [-3, -1.5, -1, -0.25, 0, 0.25, 1, 1.5, 3];
        foreach (ILikelihoodModel model in new[] { Lognormal3, Gamma3 })
        {
            FitResult fit = model.Fit(x);
            Assert.Equal(Outcome.Interior, fit.Outcome);
            Assert.Equal(0, fit.Estimate.Parameters["shape"], 1e-10);
        }
    }

    [Fact]
    public void A_higher_edge_is_listed_and_mentioned_but_not_chosen()
    {
        FitResult fit = Eggm4.Fit(DataFiles.Complete("kako-2"));
        Assert.Equal((Outcome.Interior, Outcome.Boundary), (fit.Outcome, fit.Candidates[0].Outcome));
        Assert.Contains("higher still", fit.Message);
    }

    [Fact]
    public void The_Weibull_whose_shape_diverges_ends_on_the_Gumbel()
    {
        Sample sample = DataFiles.Complete("kako-2");
        foreach (FitResult fit in new[] { Weibull3.Fit(sample), Route.From(GumbelMin).Then(Weibull3).Fit(sample) })
            Assert.Equal((Outcome.Boundary, GumbelMin), (fit.Outcome, fit.Estimate.Form));
    }

    [Theory]
    [InlineData("gev")]
    [InlineData("weibull")]
    [InlineData("lognormal3")]
    [InlineData("exponential2")]
    public void A_large_sample_seen_twice_has_the_same_estimate_and_twice_the_log_likelihood(string name)
    {
        double[] x = Weibull.Create(2.5, 10).Draw(70_000, seed: 1);
        Candidate once = Named(name).Fit(x).Estimate,
            twice = Named(name).Fit([.. x, .. x]).Estimate;
        Assert.Equal(
            [2 * once.LogLikelihood, .. once.Parameters.Values],
            (IEnumerable<double>)[twice.LogLikelihood, .. twice.Parameters.Values],
            (a, b) => Math.Abs(a - b) <= 1e-9 * Math.Abs(a)
        );
    }

    [Fact]
    public void The_thread_count_changes_no_bit()
    {
        double[] x = RandomSamples.Smooth(2, 300_000, 300_000);
        FitResult one = Gev.Fit(Sample.FromValues(x), new() { Threads = 1 }),
            three = Gev.Fit(Sample.FromValues(x, threads: 3), new() { Threads = 3 });
        Assert.Equal(
            [one.Estimate.LogLikelihood, .. one.Estimate.Parameters.Values],
            [three.Estimate.LogLikelihood, .. three.Estimate.Parameters.Values]
        );
    }

    [Theory]
    [InlineData("gev", "All values are equal", 2.0, 2.0, 2.0, 2.0)]
    [InlineData("eggm4", "needs at least 4, and the sample has 3", 1.0, 2.0, 3.0, 3.0)]
    [InlineData("weibull", "needs positive values, but the sample has 0", 0.0, 1.0, 2.0)]
    public void An_unsuited_sample_is_refused_with_the_cause(string name, string cause, params double[] x) =>
        Assert.Contains(cause, Assert.Throws<ArgumentException>("sample", () => Named(name).Fit(x)).Message);

    [Fact]
    public void A_fit_can_be_cancelled() =>
        Assert.Throws<OperationCanceledException>(() =>
            Eggm4.Fit(DataFiles.Complete("kako-2"), new() { Cancellation = new CancellationToken(canceled: true) })
        );

    internal static ILikelihoodModel Named(string name) => All.Single(model => model.Name == name);

    private static void AssertSame(FitResult plain, FitResult moved, Frame frame)
    {
        Assert.Equal(plain.Outcome, moved.Outcome);
        Assert.Equal(plain.Candidates.Select(c => c.Form), moved.Candidates.Select(c => c.Form));
        foreach ((Candidate a, Candidate b) in plain.Candidates.Zip(moved.Candidates))
        {
            Assert.Equal(a.LogLikelihood, b.LogLikelihood + (plain.Sample.Count * Math.Log(frame.Unit)), 1e-8);

            // Both of the Gompertz's parameters are rates, for which there is no kind.
            foreach ((string name, ParameterKind kind) in a.Parameters.Definitions)
                Assert.Equal(
                    a.Parameters[name],
                    a.Form == Gompertz ? b.Parameters[name] * frame.Unit : frame.FromData(b.Parameters[name], kind),
                    1e-7 * (1 + Math.Abs(a.Parameters[name]))
                );
        }
    }
}
