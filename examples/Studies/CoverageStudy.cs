using Continuation.Likelihood;
using Continuation.Models;
using Continuation.Models.Simulation;

namespace Studies;

/// <summary>How often the 95% intervals hold the true value.</summary>
public static class CoverageStudy
{
    // A tail of 2.5% is then 5 in 200 exactly. More replicates make a limit steadier, and hardly change its coverage.
    private const int InnerReplicates = 199;

    // Adjusted percentiles lie farther out.
    private const int BootstrapReplicates = 499;

    private static readonly int[] Sizes = [20, 50];

    private static readonly Case[] Cases =
    [
        new("GEV 100-year level, ξ = −0.2", Distributions.Gev, [0, 1, -0.2], 0, 0.99),
        new("GEV 100-year level, ξ = 0.1", Distributions.Gev, [0, 1, 0.1], 0, 0.99),
        new("Weibull B10, half censored", Distributions.Weibull, [2, 1], 0.5, 0.1),
    ];

    private static readonly Case[] OtherCases =
    [
        new("L-moments, GEV 100-year level, ξ = −0.2", Distributions.Gev, [0, 1, -0.2], 0, 0.99, Estimators.LMoments),
        new("L-moments, GEV 100-year level, ξ = 0.1", Distributions.Gev, [0, 1, 0.1], 0, 0.99, Estimators.LMoments),
        new("spacings, `weibull3` B10, shape 1.5", Distributions.Weibull3, [1, 1.5, 1], 0, 0.1, Estimator.Spacings),
    ];

    private enum Verdict
    {
        Closed,
        Open,
        TooLow,
        TooHigh,
        NoInterval,
    }

    /// <summary>Every share is of all samples, so one without an interval counts against the coverage.</summary>
    public static IReadOnlyList<Table> Run(Experiment experiment, int replicates) =>
        [Measure(experiment, replicates, "profile", Cases, (fit, quantity, _) => fit.ProfileInterval(quantity))];

    /// <summary>The same samples, with calibrated limits.</summary>
    public static IReadOnlyList<Table> RunCalibrated(Experiment experiment, int replicates) =>
        [
            Measure(experiment, replicates, "calibrated", Cases, (fit, quantity, random) =>
                fit.CalibratedIntervals([quantity], Inner(InnerReplicates, random))[0].Interval
            ),
        ];

    /// <summary>Bootstrap limits for the estimators without a likelihood.</summary>
    public static IReadOnlyList<Table> RunBootstrap(Experiment experiment, int replicates) =>
        [
            Measure(experiment, replicates, "bootstrap", OtherCases, (fit, quantity, random) =>
                fit.BootstrapIntervals([quantity], Inner(BootstrapReplicates, random))[0].Interval
            ),
        ];

    private static BootstrapOptions Inner(int replicates, Random random) =>
        new()
        {
            Replicates = replicates,
            Seed = random.NextInt64(),
            Threads = 1,
        };

    private static Table Measure(
        Experiment experiment,
        int replicates,
        string kind,
        Case[] cases,
        Func<FitResult, Quantity, Random, ConfidenceInterval> limits
    )
    {
        // Wald limits stand beside the profile's, once.
        int columns = kind == "profile" ? 6 : 5;
        string[] headings =
        [
            $"{kind} covers",
            "with an open limit",
            "too low",
            "too high",
            "no interval",
            "Wald covers",
        ];
        var table = new Table($"Coverage of 95% {kind} intervals", ["quantity", .. headings[..columns]], Decimals: 4);
        foreach (
            (
                string label,
                ILikelihoodModel model,
                double[] parameters,
                double censored,
                double p,
                Estimator? by
            ) in cases
        )
        {
            var options = new FitOptions { Estimator = by ?? Estimator.MaximumLikelihood };
            Distribution population = model.Create(parameters);
            (Quantity quantity, double truth) = (Quantity.Quantile(p), population.Quantile(p));
            foreach (int n in Sizes)
            {
                (Verdict Own, Verdict Wald)[] run = experiment.Repeat(replicates, random =>
                {
                    FitResult fit = experiment.Checked(
                        model.Fit(Simulator.Draw(population, n, random, censorAbove: censored), options)
                    );
                    ConfidenceInterval interval = limits(fit, quantity, random);
                    if (interval.LowerKind == LimitKind.Failed || interval.UpperKind == LimitKind.Failed)
                        experiment.Fail(fit.Sample, $"{model.Name} {quantity}: {interval.Reason}");
                    return (Judge(interval, truth), Judge(fit.WaldInterval(quantity), truth));
                });
                Figure Share(params Verdict[] verdicts) =>
                    Figure.Share(run.Select(result => verdicts.Contains(result.Own)));
                Figure[] figures =
                [
                    Share(Verdict.Closed, Verdict.Open),
                    Share(Verdict.Open),
                    Share(Verdict.TooLow),
                    Share(Verdict.TooHigh),
                    Share(Verdict.NoInterval),
                    Figure.Share(run.Select(result => result.Wald == Verdict.Closed)),
                ];
                table.Rows.Add(($"{label}, n = {n}", figures[..columns]));
            }
        }

        return table;
    }

    // An open limit excludes nothing on its side.
    private static Verdict Judge(ConfidenceInterval interval, double truth)
    {
        static bool IsGiven(double? limit, LimitKind kind) =>
            limit is not null || kind is LimitKind.Edge or LimitKind.NeverDrops;
        return !IsGiven(interval.Lower, interval.LowerKind) || !IsGiven(interval.Upper, interval.UpperKind)
                ? Verdict.NoInterval
            : interval.Upper < truth ? Verdict.TooLow
            : interval.Lower > truth ? Verdict.TooHigh
            : interval.Lower is null || interval.Upper is null ? Verdict.Open
            : Verdict.Closed;
    }

    private sealed record Case(
        string Label,
        ILikelihoodModel Model,
        double[] Parameters,
        double Censored,
        double P,
        Estimator? Estimator = null
    );
}
