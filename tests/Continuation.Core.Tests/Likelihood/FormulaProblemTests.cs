using System.Globalization;
using Continuation.Differentiation;
using Continuation.Examples.Likelihoods;
using Continuation.Likelihood;
using Continuation.Paths;
using static Continuation.Core.Tests.Likelihood.Formulas;

namespace Continuation.Core.Tests.Likelihood;

// Numbers with no formula beside them are R's, from tests/reference/likelihoods.R.
public class FormulaProblemTests
{
    [Fact]
    public void The_logistic_example_agrees_with_glm() =>
        Assert.Equal(
            [
                "Interior logistic: a = -3.851637, b = 0.5925595; log L = -5.02713521",
                "a = 2.204218, b = 0.3164767",
                "[1.121154, 4.363247]",
                "statistic 6.581262, df 1, p = 0.01031",
            ],
            Run(Regressions.Logistic)
        );

    [Fact]
    public void The_negative_binomial_example_agrees_with_glm_nb() =>
        Assert.Equal(
            [
                "Interior negbin: a = -375.0081, b = 0.18685, size = 2.805799; log L = -33.0238247",
                "[0.8376418, 12.8336]",
                "statistic 11.23915, df 1, p = 0.0004004",
            ],
            Run(Regressions.NegativeBinomial)
        );

    [Theory]
    [InlineData(0, 1, true)]
    [InlineData(2000, 1, true)]
    [InlineData(2000, 1, false)]
    [InlineData(0, 1e9, true)]
    [InlineData(0, 1e-9, true)]
    [InlineData(0, 1e-9, false)]
    [InlineData(1.7e9, 86400, true)]
    public void No_answer_depends_on_a_column_s_units_or_origin(double origin, double unit, bool isGrown)
    {
        ProblemFit fit = Logistic(Broke, isGrown ? Intercept(Broke) : null, Map(Load, x => origin + (unit * x))).Fit();

        Close(-5.0271352145, fit.Estimate.LogLikelihood);
        Close(0.5925595211, unit * fit.Estimate.Parameters["b0"]);
        Close(0.3164766596, unit * fit.GetUncertainty().StandardErrors["b0"]);
        ConfidenceInterval slope = fit.ProfileInterval(Quantity.Parameter("b0"));
        Close(0.114358514, unit * slope.Lower);
        Close(1.473216499, unit * slope.Upper);
        ConfidenceInterval median = fit.ProfileInterval(Quantity.Function("median", p => -p[0] / p[1]));
        Close(2.747662984, (median.Lower - origin) / unit);
        Close(10.252337016, (median.Upper - origin) / unit);
    }

    [Fact]
    public void A_column_that_rounding_hides_is_a_failure_and_is_named()
    {
        ProblemFit fit = Logistic(Broke, Intercept(Broke), Map(Load, x => 1e11 + x)).Fit();
        Assert.Equal(Outcome.Failed, fit.Outcome);
        Assert.Contains("column 1 varies by less than a millionth", fit.Message);
    }

    [Fact]
    public void Two_parameters_freed_at_once_have_two_degrees_of_freedom()
    {
        FormulaProblem intercept = Intercept(Broke);
        FormulaProblem curved = Logistic(Broke, intercept, Load, Map(Load, x => x * x));
        ProblemFit fit = curved.Fit();
        NestedTest test = fit.TestAgainst(intercept.Fit());

        Close(0.04294463637, fit.Estimate.Parameters["b1"]);
        Close(0.04294463637, LikelihoodProblem.FitRoute([intercept, curved]).Estimate.Parameters["b1"]);
        Assert.Equal((2, false), (test.DegreesOfFreedom, test.OneSided));
        Close(0.03421351753, test.PValue);
        Assert.Same(intercept, fit.Floor.Form);
    }

    [Fact]
    public void A_fixed_parameter_gives_the_simpler_fit_and_its_test()
    {
        FormulaProblem curved = Logistic(Broke, Intercept(Broke), Load, Map(Load, x => x * x));
        ProblemFit straight = curved.Fit(Fix("b1", 0));
        NestedTest test = curved.Fit().TestAgainst(straight);

        Close(-0.6510235946, straight.GetUncertainty().Covariance[0][1]);
        Assert.Equal(1, test.DegreesOfFreedom);
        Close(6.75026892692 - 6.58126190453, test.Statistic);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Separated_data_have_no_maximum_and_the_message_says_what_runs_off(bool isGrown)
    {
        double[] separated = Map(Load, x => x > 5 ? 1 : 0);
        ProblemFit complete = Logistic(separated, isGrown ? Intercept(separated) : null, Map(Load, x => 2000 + x))
            .Fit();
        Assert.Equal(Outcome.None, complete.Outcome);
        Assert.Contains("towards 0 as a runs to minus infinity and b0 runs to infinity.", complete.Message);

        // The last four all broke, and two of the other eight: 2·log(1/4) + 6·log(3/4) = −4.498681.
        ProblemFit quasi = Logistic(Broke, isGrown ? Intercept(Broke) : null, Map(Load, x => x > 8 ? 1e-9 : 0)).Fit();
        Assert.Equal(Outcome.None, quasi.Outcome);
        Assert.Contains("towards -4.498681 as b0 runs to infinity.", quasi.Message);
    }

    // One column has a maximum exactly if the ranges of the two outcomes overlap (Albert and Anderson).
    [Fact]
    public void Random_samples_over_calendar_years_have_a_maximum_exactly_when_they_overlap()
    {
        var random = new Random(4);
        for (int trial = 0; trial < 100; trial++)
        {
            double[] years = [1997, 2003, .. Map(new double[10], _ => 1997 + (3 * random.Next(3)))];
            double[] y = Map(years, year => random.NextDouble() < 1 / (1 + Math.Exp(2000 - year)) ? 1 : 0);
            bool Precedes(double outcome) =>
                years
                    .Where((_, i) => y[i] == outcome)
                    .Any(early => years.Where((_, i) => y[i] != outcome).Any(late => early < late));
            ProblemFit fit = Logistic(y, trial % 2 == 0 ? Intercept(y) : null, years).Fit();
            Assert.Equal((trial, Precedes(0) && Precedes(1) ? Outcome.Interior : Outcome.None), (trial, fit.Outcome));
        }
    }

    [Theory]
    [InlineData(0.7, 3, true)]
    [InlineData(0.7, 3, false)]
    [InlineData(7.3, 0, true)]
    [InlineData(0, 0, true)]
    public void Collinear_columns_do_not_determine_the_parameters(double origin, double unit, bool isGrown)
    {
        double[] copy = Map(Load, x => origin + (unit * x));
        ProblemFit fit = Logistic(Broke, isGrown ? Intercept(Broke) : null, Load, copy).Fit();
        Assert.Equal(Outcome.None, fit.Outcome);
        Assert.Contains("do not determine all of its parameters", fit.Message);
    }

    [Fact]
    public void Counts_that_vary_too_little_end_in_the_poisson_limit()
    {
        double[] even = [3, 4, 3, 5, 4, 4, 2, 5, 4, 3, 6, 4];
        (FormulaProblem poisson, FormulaProblem larger) = Counts(even);
        ProblemFit fit = larger.Fit(new() { Threads = 2 });

        Assert.Equal(Outcome.Boundary, fit.Outcome);
        Assert.Same(poisson, fit.Estimate.Form);
        Assert.Contains("size tends to infinity", fit.Message);
        Close(even.Average(), fit.Estimate.Parameters["mean"]);
        Close(0.1290622232, fit.ProfileInterval(Quantity.Function("dispersion", p => 1 / p[1])).Upper);
        Assert.Equal(1, fit.TestAgainst(poisson.Fit()).PValue);
        Assert.Equal(Outcome.Boundary, LikelihoodProblem.FitRoute([poisson, larger]).Outcome);
        Close(even.Average(), larger.Fit(Fix("size", 1e6)).Estimate.Parameters["mean"]);
    }

    // A negative binomial sample has an interior maximum exactly if its variance exceeds its mean.
    [Fact]
    public void Poisson_samples_end_inside_exactly_when_they_are_overdispersed()
    {
        var random = new Random(5);
        for (int trial = 0; trial < 60; trial++)
        {
            double[] counts = new double[41];
            for (int i = 0; i < counts.Length; i++)
                counts[i] = MathNet.Numerics.Distributions.Poisson.Sample(random, 2 + trial);
            double mean = counts.Average();
            bool isOver = counts.Average(y => (y - mean) * (y - mean)) > mean;
            ProblemFit fit = Counts(counts).Larger.Fit();
            Assert.Equal((trial, isOver ? Outcome.Interior : Outcome.Boundary), (trial, fit.Outcome));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e9)]
    [InlineData(1e-9)]
    public void A_bivariate_normal_has_the_sample_s_correlation(double unit)
    {
        Parameter[] parameters =
        [
            Any("m1"),
            Any("m2"),
            Positive("s1"),
            Positive("s2"),
            Parameter.Between("rho", -1, 1),
        ];
        ProblemFit fit = LikelihoodProblem
            .FromRows("bivariate", [Load, Map(Lives, t => unit * t)], parameters, (row, p) =>
            {
                (Real u, Real v, Real rest) = ((row[0] - p[0]) / p[2], (row[1] - p[1]) / p[3], 1 - (p[4] * p[4]));
                return -Real.Log(p[2] * p[3] * Real.Sqrt(rest))
                    - (((u * u) - (2 * p[4] * u * v) + (v * v)) / (2 * rest));
            })
            .Fit();

        // Its Wald interval is Fisher's, with a variance of 1/n.
        double r = MathNet.Numerics.Statistics.Correlation.Pearson(Load, Lives);
        Close(r, fit.Estimate.Parameters["rho"]);
        Close((1 - (r * r)) / Math.Sqrt(12), fit.Measure(Quantity.Parameter("rho")).StandardError);
        Close(
            Math.Tanh(Math.Atanh(r) - (1.959963985 / Math.Sqrt(12))),
            fit.WaldInterval(Quantity.Parameter("rho")).Lower
        );
    }

    [Fact]
    public void A_censored_weibull_regression_agrees_with_survreg()
    {
        double[] failed = [1, 0, 1, 1, 1, 1, 0, 1, 1, 1, 1, 0];
        double[] years = Map(Load, x => 2010 + x);
        ProblemFit fit = LikelihoodProblem
            .FromRows("weibull", [Lives, failed, years], [Any("a"), Any("b"), Positive("shape")], (row, p) =>
            {
                Real z = p[2] * (Real.Log(row[0]) - p[0] - (p[1] * row[2]));
                return (row[1] * (Real.Log(p[2] / row[0]) + z)) - Real.Exp(z);
            })
            .Fit();
        Close(-23.93892344307, fit.Estimate.LogLikelihood);
        Close(2.86582980880, fit.Estimate.Parameters["shape"]);
        Close(0.03550210635, fit.GetUncertainty().StandardErrors["b"]);
    }

    [Fact]
    public void A_saturation_curve_agrees_with_nls()
    {
        double[] speeds = [1.9, 3.6, 4.2, 5.3, 5.4, 6.3, 6.2, 6.9, 6.8, 7.4, 7.2, 7.7];
        ProblemFit fit = LikelihoodProblem
            .FromRows("saturation", [Load, speeds], [Positive("top"), Positive("half"), Positive("sd")], (row, p) =>
                Normal(row[1], p[0] * row[0] / (p[1] + row[0]), p[2])
            )
            .Fit();
        Close(10.024692765, fit.Estimate.Parameters["top"]);
        Close(3.900720162, fit.Estimate.Parameters["half"]);
    }

    [Theory]
    [InlineData("second")]
    [InlineData("second", "share")]
    public void A_mixture_is_found_but_gets_no_p_value(params string[] freed)
    {
        double[] values = [-1, -0.5, 0, 0, 0.5, 1, 19, 20, 21];
        var single = LikelihoodProblem.FromRows("normal", [values], [Any("mean"), Positive("sd")], (row, p) =>
            Normal(row[0], p[0], p[1])
        );
        Parameter[] parameters = [Any("first"), Any("second"), Positive("sd"), new("share", ParameterKind.Probability)];
        ProblemFit fit = LikelihoodProblem
            .FromRows("mixture", [values], parameters, (row, p) =>
                Real.LogSumExp(
                    Real.Log(p[3]) + Normal(row[0], p[0], p[2]),
                    Real.Log1P(-p[3]) + Normal(row[0], p[1], p[2])
                )
            )
            .GrownFrom(single, p => [p[0], p[0], p[1], 0.3], freed)
            .Fit();

        // The groups are so far apart that the variance is that within them.
        Close(Math.Sqrt(4.5 / 9), fit.Estimate.Parameters["sd"]);
        NestedTest test = fit.TestAgainst(single.Fit());
        Assert.Null(test.PValue);
        Assert.Contains("undetermined", test.Reason);
    }

    [Fact]
    public void A_whole_formula_takes_a_start()
    {
        var problem = LikelihoodProblem.FromFormula("shifted", [Any("x")], p => Real.Log(p[0] - 3) - p[0]);
        Assert.Equal(Outcome.Failed, problem.Fit().Outcome);
        Close(4, problem.StartingAt(10).Fit().Estimate.Parameters["x"]);
    }

    [Fact]
    public void Weights_count_rows_and_the_data_are_copied()
    {
        double[] outcomes = [1, 0, double.NaN];
        var problem = LikelihoodProblem.FromRows(
            "coin",
            [outcomes],
            [new("p", ParameterKind.Probability)],
            (row, p) => Real.Log(Real.IfPositive(row[0], p[0], 1 - p[0])),
            weights: [3, 7, 0]
        );
        outcomes[0] = 0;
        Measurement p = problem.Fit().Measure(Quantity.Parameter("p"));
        Close(0.3, p.Value);
        Close(Math.Sqrt(0.3 * 0.7 / 10), p.StandardError);
    }

    [Fact]
    public void Threads_change_no_bit()
    {
        var random = new Random(2);
        double[] x = Map(new double[50_000], _ => random.NextDouble());
        double[] y = Map(x, chance => random.NextDouble() < chance ? 1 : 0);
        FormulaProblem problem = Logistic(y, Intercept(y), x);
        ProblemFit shared = problem.Fit(new() { Threads = 3 });

        Assert.Equal(problem.Fit().Estimate.Parameters.Values, shared.Estimate.Parameters.Values);
        Assert.Same(problem, shared.Problem);

        // At the maximum the fitted chances add up to the successes, so every part was counted once.
        double[] p = [.. shared.Estimate.Parameters.Values];
        Close(y.Sum(), x.Sum(value => 1 / (1 + Math.Exp(-p[0] - (p[1] * value)))));
        Assert.Throws<OperationCanceledException>(() => problem.Fit(new() { Cancellation = new(canceled: true) }));
    }

    [Fact]
    public void The_saved_path_passes_the_maximum_at_t_1()
    {
        using var file = new MemoryStream();
        PathFile.WriteJson(file, Logistic(Broke, Intercept(Broke), Load).Fit().Stages);
        file.Position = 0;
        PathPoint top = PathFile
            .ReadJson(file)
            .Single(stage => stage.Name == "logistic from intercept, forward")
            .Path.Events.Single(found => found.Kind == PathEventKind.Maximum)
            .Point;
        Close(1, top["t"]);
        Close(0.5925595211, top["b0"]);
    }

    [Fact]
    public void Misuse_is_named()
    {
        static void Refused(string argument, string words, Func<object> use) =>
            Assert.Contains(words, Assert.Throws<ArgumentException>(argument, use).Message);
        FormulaProblem intercept = Intercept(Broke);
        FormulaProblem logistic = Logistic(Broke, null, Load);

        Refused("columns", "Column 1 has 2 rows", () => Logistic(Broke, null, [1, 2]));
        Refused("columns", "Column 1 is NaN in row 4", () =>
            Logistic(Broke, null, Map(Load, x => x == 5 ? double.NaN : x))
        );
        Refused("weights", "row 1 is -1", () => LikelihoodProblem.FromRows(
                "m",
                [
                    [1, 2],
                ],
                [Any("a")],
                (_, p) => p[0],
                [1, -1]
            ));
        Refused("parameters", "named 'a'", () => LikelihoodProblem.FromFormula("m", [Any("a"), Any("a")], p => p[0]));
        Refused("parameters", "takes a, b0", () => logistic.StartingAt(1));
        Refused("freed", "no parameter 'c'", () => logistic.GrownFrom(intercept, p => [p[0], 0], "c"));
        Refused("embed", "each of a, b0", () => logistic.GrownFrom(intercept, p => [p[0]], "b0"));
        Refused("options", "no parameter 'c'", () => logistic.Fit(Fix("c", 0)));
        Refused("problems", "does not grow", () => LikelihoodProblem.FitRoute([intercept, logistic]));
        Refused("simpler", "does not grow", () => logistic.Fit().TestAgainst(intercept.Fit()));
        Refused("quantity", "Quantity.Function", () => logistic.Fit().Measure(Quantity.Quantile(0.1)));
        Refused("upper", "cannot lie", () => Parameter.Between("rho", 1, -1));
    }

    [Fact]
    public void A_simpler_problem_that_is_not_contained_is_refused()
    {
        FormulaProblem misplaced = Logistic(Broke, null, Load).GrownFrom(Intercept(Broke), p => [p[0], 1], "b0");
        Assert.Contains("same constant terms", Assert.Throws<InvalidOperationException>(() => misplaced.Fit()).Message);

        var withoutFactorials = LikelihoodProblem.FromRows("kernel", [Load], [Positive("mean")], (row, p) =>
            (row[0] * Real.Log(p[0])) - p[0]
        );
        FormulaProblem larger = Counts(Load)
            .Larger.GrownFrom(withoutFactorials, p => [p[0], double.PositiveInfinity], "size");
        Assert.Contains("does not tend to", Assert.Throws<InvalidOperationException>(() => larger.Fit()).Message);
    }

    private static string[] Run(Action<TextWriter> example)
    {
        using var output = new StringWriter(CultureInfo.InvariantCulture);
        example(output);
        return output.ToString().ReplaceLineEndings("\n").TrimEnd().Split('\n');
    }
}
