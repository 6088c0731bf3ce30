using Continuation.Likelihood;
using Continuation.Models;
using Continuation.Models.Simulation;
using static System.FormattableString;

namespace Studies;

/// <summary>Harter and Moore's Table 2: their estimates from the lognormal with μ = 4, σ = 2 and τ = 10.</summary>
public static class HarterMooreStudy
{
    private const string Symbols = "μστ";

    private static readonly string[] Names = ["mu", "sigma", "threshold"];
    private static readonly double[] Truth = [4, 2, 10];

    // The last is used twice: without the samples that need the modified procedure, and with them.
    private static readonly (int N, double Below, double Above)[] Settings =
    [
        (50, 0, 0),
        (100, 0, 0),
        (200, 0, 0),
        (100, 0, 0.5),
        (100, 0.01, 0),
        (100, 0.01, 0.5),
    ];

    // One symbol is a mean and two are a covariance; those after the slash are known. Then a figure for each setting.
    private static readonly string[] Printed =
    [
        "μ/      3.9172  3.9624  3.9903  3.9838  3.8928  4.0565  4.0729",
        "σ/      2.0758  2.0450  2.0129  2.0943  2.1795  2.4740  2.5202",
        "τ/     10.5885 10.3209 10.1490 10.3114 10.8035 10.8608 10.8640",
        "σ/μ     2.0958  2.0541  2.0180  2.1273  2.1852  2.4975  2.5224",
        "τ/μ    10.6103 10.3252 10.1520 10.3349 10.7983 10.8663 10.8664",
        "μ/σ     3.9295  3.9682  3.9917  3.9490  3.9182  3.8856  3.8856",
        "τ/σ    10.6109 10.3160 10.1501 10.3197 10.7262 10.7310 10.7319",
        "μ/τ     3.9890  4.0009  4.0080       ?  4.0011  3.9602  3.9602",
        "σ/τ     1.9870  1.9810  1.9828  1.9383  1.9806       ?  1.9361",
        "μ/στ    3.9599  4.0009  4.0080  3.9912  4.0010  3.9912  3.9912",
        "σ/μτ    1.9774  1.9913  1.9881  1.9709  1.9911  1.9697  1.9697",
        "τ/μσ   10.6046 10.3131 10.1499 10.3133 10.7140 10.7143 10.7143",
        "μμ/          ?   .0416   .0211       ?   .0428       ?       ?",
        "σσ/      .0693   .0312   .0121   .0961   .0351   .1244   .1383",
        "ττ/      .6132   .1733   .0477   .2109   .2861   .3011   .2877",
        "μσ/     -.0119  -.0032  -.0010   .0296  -.0047   .0375   .0410",
        "μτ/     -.0087  -.0015  -.0016   .0146   .0126   .0239   .0240",
        "στ/      .0663   .0232   .0072   .0628   .0064   .0199   .0187",
        "σσ/μ     .0692       ?   .0120       ?       ?       ?       ?",
        "ττ/μ     .6047   .1725   .0477   .1905   .2890   .2918       ?",
        "στ/μ     .0603   .0221   .0069   .0409   .0070       ?       ?",
        "μμ/σ     .0837   .0413   .0211   .0511   .0422   .0518   .0518",
        "ττ/σ         ?   .1536   .0433   .1540   .2871   .2854   .2854",
        "μτ/σ     .0059       ?  -.0010  -.0009   .0104   .0130   .0130",
        "μμ/τ     .0798   .0406       ?   .0576       ?       ?   .0574",
        "σσ/τ     .0408   .0218   .0096   .0460   .0224   .0473   .0473",
        "μσ/τ     .0006   .0002  -.0001   .0198   .0000   .0197   .0197",
        "μμ/στ    .0798   .0406   .0208   .0482   .0404   .0494   .0494",
        "σσ/μτ    .0407   .0216   .0096   .0393   .0222   .0407   .0407",
        "ττ/μσ    .5315   .1552   .0436       ?       ?       ?       ?",
    ];

    public static IReadOnlyList<Table> Run(Experiment experiment, int replicates)
    {
        string[] patterns = ["", "μ", "σ", "τ", "στ", "μτ", "μσ"];
        Distribution population = Distributions.Lognormal3.Create(
            Truth[2] + Math.Exp(Truth[0]),
            Truth[1] * Math.Exp(Truth[0]),
            Truth[1]
        );
        Dictionary<string, Estimate>[][] runs = [.. Settings.Select(setting => experiment.Repeat(replicates, random =>
                {
                    Sample sample = Simulator.Draw(population, setting.N, random, setting.Below, setting.Above);
                    return patterns.ToDictionary(
                        known => known,
                        known => Solve(experiment, sample, known, random.Next(20) == 0)
                    );
                }))];

        string[] headings = ["n, q₁, q₂", .. Settings.Select(s => Invariant($"{s.N}, {s.Below}, {s.Above}"))];
        var moments = new Table(
            "Harter and Moore, Table 2: moments of the estimates",
            [.. headings, "with modified"],
            4,
            500
        );
        foreach (string?[] row in Printed.Select(Figure.Read))
        {
            (string symbols, string known) = (row[0]!.Split('/')[0], row[0]!.Split('/')[1]);
            Figure Measure(int column)
            {
                double[] Values(char symbol) =>
                    [
                        .. runs[Math.Min(column, runs.Length - 1)]
                            .Select(estimates => estimates[known])
                            .Where(estimate =>
                                estimate.Values is not null && (column == runs.Length || !estimate.IsModified)
                            )
                            .Select(estimate => estimate.Values![Symbols.IndexOf(symbol)]),
                    ];
                return symbols.Length == 1
                    ? Figure.Mean(Values(symbols[0]), row[column + 1])
                    : Figure.Covariance(Values(symbols[0]), Values(symbols[1]), row[column + 1]);
            }

            string label =
                symbols.Length == 1 ? $"mean {symbols}"
                : symbols[0] == symbols[1] ? $"var {symbols[0]}"
                : $"cov {symbols}";
            moments.Rows.Add(
                (
                    known == "" ? label : $"{label}, {known} known",
                    [.. Enumerable.Range(0, runs.Length + 1).Select(Measure)]
                )
            );
        }

        var shares = new Table("Harter and Moore, section 5: shares of samples", headings, 3, 500);
        foreach (
            (string label, string known, string last) in new[]
            {
                ("modified", "", ".092"),
                ("modified, μ known", "μ", ".046"),
            }
        )
        {
            shares.Rows.Add(
                (
                    label,
                    [
                        .. runs.Select(run =>
                            Figure.Share(run.Select(e => e[known].IsModified), run == runs[^1] ? last : ".000")
                        ),
                    ]
                )
            );
        }

        void AddShare(string label, Func<Estimate, bool?> happened) =>
            shares.Rows.Add(
                (
                    label,
                    [.. runs.Select(run => Figure.Share(run.SelectMany(e => e.Values).Select(happened).OfType<bool>()))]
                )
            );
        AddShare("no estimate even so", estimate => estimate.Values is null);
        AddShare("cycle and path agree (one fit in 20 checked)", estimate => estimate.Agrees);
        return [moments, shares, DroppedTermStudy.Run(experiment, population, replicates)];
    }

    private static Estimate Solve(Experiment experiment, Sample sample, string known, bool check)
    {
        var options = new FitOptions
        {
            Fixed = known.Select(symbol => Symbols.IndexOf(symbol)).ToDictionary(i => Names[i], i => Truth[i]),
        };
        CyclicResult cyclic = HarterMoore.Cyclic(sample, options);
        if (cyclic.Stop == CyclicStop.Converged)
            return new(
                [cyclic.Mu, cyclic.Sigma, cyclic.Threshold],
                IsModified: false,
                check ? cyclic.AgreesWithPath : null
            );
        ParameterValues? modified = experiment
            .Checked(HarterMoore.Modified(sample, options).Fit)
            .Estimate?.In("threshold");
        return new(
            modified is null ? null : [.. Names.Select(name => modified[name])],
            IsModified: true,
            check ? experiment.Checked(cyclic.Fit).Outcome == Outcome.None : null
        );
    }

    private sealed record Estimate(double[]? Values, bool IsModified, bool? Agrees);
}
