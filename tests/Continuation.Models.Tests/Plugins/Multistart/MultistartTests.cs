using System.Globalization;
using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models.Plugins;

namespace Continuation.Models.Tests.Plugins;

/// <summary>Compares verdicts with an independent search. MULTISTART_SEEDS=first,count gives a longer run.</summary>
public class MultistartTests
{
    private static readonly int[] Seeds =
    [
        .. (Environment.GetEnvironmentVariable("MULTISTART_SEEDS") ?? "0,5")
            .Split(',')
            .Select(n => int.Parse(n, CultureInfo.InvariantCulture)),
    ];

    public static TheoryData<string> Hard => [.. HardModels.All.Select(entry => entry.Model.Name)];

    public static TheoryData<string> HeldOut => [.. HeldOutModels.All.Select(entry => entry.Model.Name)];

    [Theory]
    [MemberData(nameof(Hard))]
    public void No_verdict_is_wrong_for_a_hard_model(string name) => Compare(name);

    [Theory]
    [MemberData(nameof(HeldOut))]
    public void No_verdict_is_wrong_for_a_held_out_model(string name) => Compare(name);

    // The heights are SciPy's. The first maximum lies where a row's odds are 1e-177. The second rises 1e-4 above a
    // saddle, and one step of the tracer spans both. The third lies on the profile of a scale. The fourth lies
    // on a profile that is on an edge at the start.
    [Theory]
    [InlineData("odd-weibull", 20187, -47.609500008570)]
    [InlineData("split-normal", 20018, -61.761174850515)]
    [InlineData("normal-laplace", 50183, -43.494417117002)]
    [InlineData("lindley4", 60144, -34.766685895377)]
    public void A_hidden_maximum_is_found(string name, int seed, double height)
    {
        FitResult fit = Fit(name, seed);
        Assert.Equal(Outcome.Interior, fit.Outcome);
        Fits.Near(height, fit.Estimate.LogLikelihood, 1e-10);
    }

    // Written without cancellation in SciPy, these profiles rise all the way. The last has a false kink.
    [Theory]
    [InlineData("hyper-poisson", 30054)]
    [InlineData("hyper-poisson", 40699)]
    [InlineData("hyper-poisson", 44659)]
    [InlineData("exponentiated-gumbel", 30108)]
    public void Rounding_on_a_ridge_is_no_maximum(string name, int seed) =>
        Assert.Equal(Outcome.None, Fit(name, seed).Outcome);

    // By SciPy, the first sample has this maximum, where x/scale reaches 406. The second rises on beyond 709.
    [Fact]
    public void A_formula_serves_until_its_exponential_overflows_and_then_the_fit_fails()
    {
        (DistributionModel inLogs, double[] typical) = Find("gamma-gompertz");
        var plain = new Formula(inLogs)
        {
            Density = (x, p) =>
                Real.Log(p[1] / (p[0] * p[2])) + (x / p[0]) - ((p[1] + 1) * Real.Log1P(Real.ExpM1(x / p[0]) / p[2])),
        };
        Sample SampleOf(int seed) => Draw(inLogs, typical, seed, new(seed));
        Fits.HasEstimate(plain.Fit(SampleOf(10009)), [0.38161613, 0.03291403, 28.619155], 1e-5);
        Assert.Equal(Outcome.Failed, plain.Fit(SampleOf(10044)).Outcome);
        Assert.Equal(Outcome.Boundary, inLogs.Fit(SampleOf(10044)).Outcome);
    }

    private static (DistributionModel Model, double[] Typical) Find(string name) =>
        HardModels.All.Concat(HeldOutModels.All).Single(entry => entry.Model.Name == name);

    private static FitResult Fit(string name, int seed)
    {
        (DistributionModel model, double[] typical) = Find(name);
        return model.Fit(Draw(model, typical, seed, new(seed)));
    }

    private static void Compare(string name)
    {
        (DistributionModel model, double[] typical) = Find(name);
        List<string> faults = [];
        int compared = 0;
        for (int seed = Seeds[0]; seed < Seeds[0] + Seeds[1]; seed++)
        {
            var random = new Random(seed);
            Sample sample = Draw(model, typical, seed, random);
            FitResult fit = model.Fit(sample);
            var search = new Multistart(model, sample);
            var maxima = search.FindMaxima(typical, 10, random);
            compared += maxima.Count > 0 ? 1 : 0;
            if (FindFault(fit, search, maxima) is { } fault)
                faults.Add($"{name}, seed {seed}: {fault}, but the fit is {fit}");
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
        Assert.True(compared >= Seeds[1] / 5, $"The independent search found a maximum in only {compared} samples.");
    }

    // From the family itself or from outside it, and a third of them right-censored.
    internal static Sample Draw(DistributionModel model, double[] typical, int seed, Random random)
    {
        Distribution source = (seed % 5) switch
        {
            3 => Distributions.Weibull3.Create(2, 1 + (3 * random.NextDouble()), 10),
            4 => Distributions.Lognormal.Create(2, 0.2 + random.NextDouble()),
            _ => model.Create([.. typical.Select(p => p * Math.Exp(random.NextDouble() - 0.5))]),
        };
        int count = new[] { 12, 20, 30, 50, 100 }[random.Next(5)] * (seed % 11 == 10 ? 5 : 1);
        double[] Values(int length, int from) =>
            [.. source.Draw(length, from).Select(x => model.IsDiscrete ? Math.Floor(x) : x)];
        double[] values = Values(count, seed);
        double[] ends =
            seed % 3 == 2 && model.LogSurvival(1, [.. typical]) is not null ? Values(2 * count, -1 - seed) : null;
        double End(int i) => ends is null ? double.PositiveInfinity : Math.Max(ends[i], ends[count + i]);
        return Sample.FromObservations(
            values.Select((x, i) => x <= End(i) ? Observation.Exact(x) : Observation.RightCensored(End(i)))
        );
    }

    internal static string FindFault(FitResult fit, Multistart search, List<(double Value, string Place)> maxima)
    {
        if (fit.Outcome == Outcome.Failed)
            return fit.Message;
        double reached =
            fit.Outcome == Outcome.Interior
                ? fit.Estimate.LogLikelihood
                : fit.Floor?.LogLikelihood ?? double.NegativeInfinity;
        if (maxima.Exists(maximum => maximum.Value > reached + 1e-4))
            return $"there is a maximum of {maxima.Max()}";
        if (fit.Outcome != Outcome.Interior)
            return null;
        (double value, double gain) = search.Polish([.. fit.Estimate.Parameters.Values]);
        return Math.Abs(value - reached) > 1e-6 || gain > 1e-6
            ? $"the estimate has {value}, and a local search gains {gain}"
            : null;
    }
}
