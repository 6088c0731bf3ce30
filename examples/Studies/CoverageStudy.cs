using Continuation.Likelihood;
using Continuation.Models;
using Continuation.Models.Simulation;

namespace Studies;

/// <summary>How often the 95% profile-likelihood intervals hold the true value.</summary>
public static class CoverageStudy
{
    private static readonly int[] Sizes = [20, 50];

    private static readonly (
        string Label,
        ILikelihoodModel Model,
        double[] Parameters,
        double Censored,
        double P
    )[] Cases =
    [
        ("GEV 100-year level, ξ = −0.2", Distributions.Gev, [0, 1, -0.2], 0, 0.99),
        ("GEV 100-year level, ξ = 0.1", Distributions.Gev, [0, 1, 0.1], 0, 0.99),
        ("Weibull B10, half censored", Distributions.Weibull, [2, 1], 0.5, 0.1),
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
    public static IReadOnlyList<Table> Run(Experiment experiment, int replicates)
    {
        var table = new Table(
            "Coverage of 95% intervals",
            ["quantity", "profile covers", "with an open limit", "too low", "too high", "no interval", "Wald covers"],
            Decimals: 3
        );
        foreach ((string label, ILikelihoodModel model, double[] parameters, double censored, double p) in Cases)
        {
            Distribution population = model.Create(parameters);
            (Quantity quantity, double truth) = (Quantity.Quantile(p), population.Quantile(p));
            foreach (int n in Sizes)
            {
                (Verdict Profile, Verdict Wald)[] run = experiment.Repeat(replicates, random =>
                {
                    FitResult fit = experiment.Checked(
                        model.Fit(Simulator.Draw(population, n, random, censorAbove: censored))
                    );
                    ConfidenceInterval profile = fit.ProfileInterval(quantity);
                    if (profile.LowerKind == LimitKind.Failed || profile.UpperKind == LimitKind.Failed)
                        experiment.Fail(fit.Sample, $"{model.Name} {quantity}: {profile.Reason}");
                    return (Judge(profile, truth), Judge(fit.WaldInterval(quantity), truth));
                });
                Figure Share(params Verdict[] verdicts) =>
                    Figure.Share(run.Select(result => verdicts.Contains(result.Profile)));
                table.Rows.Add(
                    (
                        $"{label}, n = {n}",
                        [
                            Share(Verdict.Closed, Verdict.Open),
                            Share(Verdict.Open),
                            Share(Verdict.TooLow),
                            Share(Verdict.TooHigh),
                            Share(Verdict.NoInterval),
                            Figure.Share(run.Select(result => result.Wald == Verdict.Closed)),
                        ]
                    )
                );
            }
        }

        return [table];
    }

    // An open limit excludes nothing on its side.
    private static Verdict Judge(ConfidenceInterval interval, double truth)
    {
        static bool IsGiven(LimitKind kind) => kind is LimitKind.Found or LimitKind.Edge or LimitKind.NeverDrops;
        return !IsGiven(interval.LowerKind) || !IsGiven(interval.UpperKind) ? Verdict.NoInterval
            : interval.Upper < truth ? Verdict.TooLow
            : interval.Lower > truth ? Verdict.TooHigh
            : interval.Lower is null || interval.Upper is null ? Verdict.Open
            : Verdict.Closed;
    }
}
