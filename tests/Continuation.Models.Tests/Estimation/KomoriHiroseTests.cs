using Continuation.Likelihood;
using Continuation.Models.Tests.Studies;
using Continuation.Paths;
using static Continuation.Models.Distributions;

namespace Continuation.Models.Tests.Estimation;

/// <summary>Komori and Hirose (2004). Table II's maxima were recomputed off the paper's grid.</summary>
public class KomoriHiroseTests
{
    [Theory]
    [InlineData("bearings", "0.9095404", "-131.07841", "144.1150")]
    [InlineData("vehicles", "0.7029054", "28.375237", "-40.36850")]
    [InlineData("fibres-15cm", "-0.2952676", "0.5980821", "2.025559")]
    [InlineData("menon", "1.9063427", "0.01263939", "-0.00663018")]
    [InlineData("pollution", "2.5134146", "-272.63357", "108.47139")]
    public void Table_II_by_their_method_and_by_augmentation(string data, string lambda, string tau, string threshold)
    {
        Sample sample = DataFiles.Complete(data);
        foreach (FitResult fit in new[] { Lognormal3.Fit(sample), Route.From(Normal).Then(Lognormal3).Fit(sample) })
        {
            Digits.Equal(lambda, fit.Estimate.In("komori")["lambda"]);
            Digits.Equal(tau, fit.Estimate.In("komori")["tau"]);
            Digits.Equal(threshold, fit.Estimate.In("threshold")["threshold"]);
        }
    }

    [Fact]
    public void Their_sixth_sample_has_no_maximum()
    {
        FitResult fit = Lognormal3.Fit(DataFiles.Complete("no-maximum"));
        Assert.Equal(Outcome.None, fit.Outcome);
        Assert.Null(fit.Estimate);
        Assert.Contains("Use normal instead", fit.Message);
        Assert.Equal(Outcome.None, Route.From(Normal).Then(Lognormal3).Fit(fit.Sample).Outcome);
    }

    [Theory]
    [InlineData(0.85, "-121.010596", "-43.451174")]
    [InlineData(0.90, "-129.475564", "-43.437956")]
    [InlineData(0.95, "-137.837398", "-43.443326")]
    public void The_plain_grid_gives_their_profile_of_the_bearings(double lambda, string tau, string f)
    {
        KomoriHirosePoint point = KomoriHirose
            .Grid(DataFiles.Complete("bearings"))
            .Single(p => Math.Abs(p.Lambda - lambda) < 1e-9);
        Digits.Equal(tau, point.Tau);
        Digits.Equal(f, point.F);
    }

    [Fact]
    public void The_grid_runs_through_zero_to_six_on_both_sides_between_their_bounds()
    {
        double[] x = DataFiles.Values("bearings");
        IReadOnlyList<KomoriHirosePoint> grid = KomoriHirose.Grid(Sample.FromValues(x));
        Assert.Equal(241, grid.Count);
        Assert.Equal(Math.Sqrt(x.Average(v => Math.Pow(v - x.Average(), 2))), grid[120].Tau, 1e-9);
        KomoriHirosePoint[] inner = [.. grid.Where(p => p.Lambda != 0 && Math.Abs(p.Lambda) < 3)];
        Assert.Equal(2 * 59, inner.Length);
        foreach (KomoriHirosePoint p in inner)
        {
            double nearest = p.Lambda > 0 ? x[0] : x[^1],
                decay = Math.Exp(-p.Lambda * p.Lambda);
            Assert.Equal(-p.Lambda * (nearest - (x.Average() * decay)) / (1 - decay), p.UpperTau.Value, 1e-8);
            Assert.InRange(p.Tau, p.LowerTau, p.UpperTau.Value);
            Assert.Equal(F(x, p.Lambda, p.Tau), p.F, 1e-7);
            Assert.Equal(F(x, p.Lambda, p.UpperTau.Value), p.FAtUpperTau.Value, 1e-7);
        }
    }

    [Fact]
    public void The_path_profile_holds_the_maximum_and_reaches_as_far_as_theirs()
    {
        IReadOnlyList<KomoriHirosePoint> profile = KomoriHirose.Profile(DataFiles.Complete("bearings"));
        Assert.Contains(profile, point => Math.Abs(point.Lambda - 0.9095404) < 1e-7);
        Assert.Equal((-6, 6), (profile[0].Lambda, profile[^1].Lambda));
    }

    [Fact]
    public void The_augmentation_runs_along_their_profile()
    {
        double[] x = DataFiles.Values("vehicles");
        IReadOnlyList<PathPoint> points = Route.From(Normal).Then(Lognormal3).Fit(x).Stages[^1].Path.Points;
        Assert.True(points.Count > 5);
        foreach (PathPoint point in points.Skip(1))
        {
            KomoriHirosePoint theirs = KomoriHirose.Grid(Sample.FromValues(x), point["shape"], point["shape"])[^1];
            Assert.Equal(theirs.LogLikelihood, point["logLikelihood"], 1e-9);
            Assert.Equal(theirs.Tau, point["scale"] - (point["shape"] * point["location"]), 1e-5);
        }
    }

    // Moving the least value towards that of the sample with no maximum makes the maximum as shallow as one likes.
    [Fact]
    public void A_maximum_is_found_for_as_long_as_a_dense_search_finds_one()
    {
        static double[] With(double least) => [least, .. DataFiles.Values("no-maximum").Skip(1)];
        (double exists, double lost) = (-1.5, -0.912527);
        for (int i = 0; i < 14; i++)
        {
            double middle = (exists + lost) / 2;
            bool expected = BruteForce.Maxima(With(middle), _ => 0, gridStep: 0.004).Count > 0;
            Assert.Equal(expected, Lognormal3.Fit(With(middle)).Candidates.Count > 0);
            (exists, lost) = expected ? (middle, lost) : (exists, middle);
        }

        Assert.InRange(exists, -1.49, -0.92);
    }

    private static double F(double[] x, double lambda, double tau)
    {
        double[] logs = [.. x.Select(v => Math.Log((lambda * v) + tau))];
        return (((Math.Pow(logs.Sum(), 2) / x.Length) - logs.Sum(v => v * v)) / (2 * lambda * lambda)) - logs.Sum();
    }
}
