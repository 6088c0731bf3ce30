using Continuation.Differentiation;
using Continuation.Likelihood;
using static Continuation.Core.Tests.Likelihood.Formulas;

namespace Continuation.Core.Tests.Likelihood;

// Each count has a Poisson mean of its own. Its estimate is the count, with the count's root as its standard error.
public class ManyParameterTests
{
    private const int Size = 1000;

    private static readonly double[] Values = [.. Enumerable.Range(0, Size).Select(i => 2 + (i / 100.0))];
    private static readonly Parameter[] Means = [.. Enumerable.Range(0, Size).Select(i => Positive($"mean{i}"))];

    [Fact]
    public void A_formula_takes_a_thousand_parameters()
    {
        ProblemFit fit = LikelihoodProblem
            .FromFormula("counts", Means, p =>
            {
                Real sum = 0;
                for (int i = 0; i < Size; i++)
                    sum += (Values[i] * Real.Log(p[i])) - p[i];
                return sum;
            })
            .Fit();
        Check(fit.GetUncertainty(), fit.ProfileInterval(Quantity.Parameter("mean700")));
    }

    [Fact]
    public void A_directly_implemented_model_takes_a_thousand_parameters()
    {
        FitResult fit = new CountModel().Fit(Values);
        Check(fit.GetUncertainty(), fit.ProfileInterval(Quantity.Parameter("mean700")));
    }

    [Fact]
    public void A_product_with_zero_keeps_its_mixed_derivative()
    {
        var function = PointFunction.Of(new CountSurface(), x => x[3] * x[500]);
        double[] gradient = new double[Size];
        double[] hessian = new double[Size * Size];
        function.Differentiate(new double[Size], gradient, hessian);
        Close(1, hessian[(3 * Size) + 500]);
        Close(2, hessian.Sum(Math.Abs));
    }

    private static void Check(Uncertainty uncertainty, ConfidenceInterval interval)
    {
        static double Deviance(double mean) => 2 * ((9 * Math.Log(9 / mean)) - 9 + mean);
        Close(9, interval.Estimate);
        Close(3, uncertainty.StandardErrors["mean700"]);
        Assert.True(interval.Lower < 9 && interval.Upper > 9);
        Close(3.841458821, Deviance(interval.Lower.Value));
        Close(3.841458821, Deviance(interval.Upper.Value));
    }

    private sealed class CountModel : ILikelihoodModel
    {
        public string Name => "counts";

        public string Description => "A mean for each count.";

        public IReadOnlyList<Parameter> Parameters => Means;

        public IReadOnlyList<Augmentation> GrowsFrom => [];

        public IReadOnlyList<Boundary> Boundaries => [];

        public IReadOnlyList<Convention> Conventions => [];

        public double SupportMinimum => 0;

        public LikelihoodSurface Bind(Sample sample) => new CountSurface();

        public Distribution CreateDistribution(ReadOnlySpan<double> parameters) => new Exponential(parameters[0]);
    }

    private sealed class CountSurface : LikelihoodSurface
    {
        public override int Dimension => Size;

        public override bool TryEvaluate(
            ReadOnlySpan<double> point,
            out double value,
            Span<double> gradient,
            Span<double> hessian
        )
        {
            value = 0;
            hessian.Clear();
            for (int i = 0; i < Size; i++)
            {
                double mean = Math.Exp(point[i]);
                value += (Values[i] * point[i]) - mean;
                gradient[i] = Values[i] - mean;
                hessian[i * (Size + 1)] = -mean;
            }

            return true;
        }

        public override void GetParameters(ReadOnlySpan<double> point, Frame frame, Span<double> parameters)
        {
            for (int i = 0; i < Size; i++)
                parameters[i] = Math.Exp(point[i]);
        }
    }

    private sealed class Exponential(double mean) : Distribution
    {
        public override double Minimum => 0;

        public override double Maximum => double.PositiveInfinity;

        protected override (double Center, double Spread) Extent => (mean, mean);

        public override double DensityLn(double x) => x < 0 ? double.NegativeInfinity : -Math.Log(mean) - (x / mean);
    }
}
