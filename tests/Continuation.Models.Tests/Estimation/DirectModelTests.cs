using Continuation.Likelihood;

namespace Continuation.Models.Tests.Estimation;

/// <summary>Models that implement <see cref="ILikelihoodModel"/> directly, and override only what they must.</summary>
public class DirectModelTests
{
    private static readonly double[] Lives = [410, 760, 980, 1150, 1330, 1490, 1720, 1980, 2400, 2850, 3900, 620];
    private static readonly double[] Loads = [9, 7, 8, 6, 4, 7, 5, 2, 3, 4, 1, 6];

    // R's survreg(Surv(lives) ~ loads).
    [Theory]
    [InlineData(1, 0)]
    [InlineData(1e6, 0)]
    [InlineData(1e-6, 0)]
    [InlineData(1, 2000)]
    public void A_Weibull_regression_is_fitted_in_any_units(double unit, double origin)
    {
        var model = new WeibullRegression(
            [.. Loads.Select(load => origin + (unit * load))],
            Lives,
            new(null, Lives, null)
        );
        FitResult fit = model.Fit(Lives);
        Assert.Equal(Outcome.Interior, fit.Outcome);
        Assert.Equal(-90.599089925, fit.Estimate.LogLikelihood, 1e-6);
        Assert.Equal(-0.209691382, fit.Estimate.Parameters["slope"] * unit, 1e-7);
        Assert.Equal(0.040248173, fit.GetUncertainty().StandardErrors["slope"] * unit, 1e-7);
        Assert.InRange(fit.Evaluations, 1, 1000);
        Assert.Equal(LimitKind.Found, fit.ProfileInterval(Quantity.Parameter("slope")).UpperKind);
    }

    [Fact]
    public void An_exact_line_leaves_no_maximum()
    {
        double[] lives = [.. Loads.Select(load => Math.Exp(7 - (0.25 * load)))];
        Assert.Null(new WeibullRegression(Loads, lives, new(null, lives, null)).Fit(lives).Estimate);
    }

    [Fact]
    public void A_model_with_rows_of_its_own_counts_them_once_however_large_the_sample()
    {
        double[] lives = Distributions.Weibull.Create(2, 3).Draw(70_000, seed: 1);
        FitResult fit = new WeibullRegression(null, lives, null).Fit(Sample.FromValues(lives), new() { Threads = 2 });
        Assert.Equal(Distributions.Weibull.Fit(lives).Estimate.LogLikelihood, fit.Estimate.LogLikelihood, 1e-6);
    }

    // log life = intercept + slope·load + scale·W, with W a Gumbel variable for minima.
    private sealed class WeibullRegression(double[] loads, double[] lives, WeibullRegression simpler) : ILikelihoodModel
    {
        public string Name => loads is null ? "plain" : "regression";

        public string Description => Name;

        public IReadOnlyList<Parameter> Parameters { get; } =
        [
            .. new[] { "logScale", "intercept", "slope" }
                .Take(loads is null ? 2 : 3)
                .Select(name => new Parameter(name, ParameterKind.Real)),
        ];

        public IReadOnlyList<Augmentation> GrowsFrom => simpler is null ? [] : [new(simpler)];

        public IReadOnlyList<Boundary> Boundaries => [];

        public IReadOnlyList<Convention> Conventions => [];

        public double SupportMinimum => double.Epsilon;

        public LikelihoodSurface Bind(Sample sample) => new Surface(loads, lives);

        public Distribution CreateDistribution(ReadOnlySpan<double> p) =>
            Distributions.Weibull.Create(Math.Exp(-p[0]), Math.Exp(p[1]));
    }

    private sealed class Surface(double[] loads, double[] lives) : LikelihoodSurface
    {
        public override int Dimension => loads is null ? 2 : 3;

        public override bool TryEvaluate(
            ReadOnlySpan<double> point,
            out double value,
            Span<double> gradient,
            Span<double> hessian
        )
        {
            value = 0;
            gradient.Clear();
            hessian.Clear();
            double precision = Math.Exp(-point[0]);
            for (int row = 0; row < lives.Length; row++)
            {
                double load = loads?[row] ?? 0;
                double z = (Math.Log(lives[row]) - point[1] - (point[^1] * load)) * precision;
                double[] slopes = [-z, -precision, -precision * load];
                value += z - Math.Exp(z) - point[0] - Math.Log(lives[row]);
                gradient[0] -= 1;
                for (int i = 0; i < Dimension; i++)
                {
                    gradient[i] += (1 - Math.Exp(z)) * slopes[i];
                    for (int j = 0; j < Dimension; j++)
                    {
                        double curvature = i * j == 0 ? -slopes[i + j] : 0;
                        hessian[(i * Dimension) + j] +=
                            ((1 - Math.Exp(z)) * curvature) - (Math.Exp(z) * slopes[i] * slopes[j]);
                    }
                }
            }

            return double.IsFinite(value);
        }

        public override void GetParameters(ReadOnlySpan<double> point, Frame frame, Span<double> parameters) =>
            point.CopyTo(parameters);

        public override int Embed(
            Augmentation augmentation,
            LikelihoodSurface simpler,
            ReadOnlySpan<double> simplerPoint,
            Span<double> point
        )
        {
            simplerPoint.CopyTo(point);
            return 2;
        }
    }
}
