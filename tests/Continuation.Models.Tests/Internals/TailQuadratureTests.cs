using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models.Plugins;
using static Continuation.Models.Tests.Internals.Reference;

namespace Continuation.Models.Tests.Internals;

/// <summary>One evaluation of a model that has no survival function, against that function in closed form.</summary>
public class TailQuadratureTests
{
    [Theory]
    [InlineData(2.5, double.PositiveInfinity)]
    [InlineData(1e6, double.PositiveInfinity)]
    [InlineData(double.NegativeInfinity, -40)]
    [InlineData(double.NegativeInfinity, 3)]
    [InlineData(-1, 4)]
    [InlineData(0.5, 0.501)]
    public void A_heavy_tail_is_integrated_with_its_derivatives(double from, double to)
    {
        double[] exact = [-0.8, 0.1, 0.4, 1.3];
        Observation censored =
            double.IsInfinity(to) ? Observation.RightCensored(from, 3)
            : double.IsInfinity(from) ? Observation.LeftCensored(to, 3)
            : Observation.Between(from, to, 3);
        LikelihoodSurface surface = new Cauchy().Bind(
            Sample.FromObservations([.. exact.Select(x => Observation.Exact(x)), censored])
        );
        double Plain(double[] point)
        {
            double[] p = new double[2];
            surface.GetParameters(point, Frame.Identity, p);
            double Survival(double x) => Math.Atan2(p[1], x - p[0]) / Math.PI;
            return (3 * Math.Log(Survival(from) - Survival(to)))
                - exact.Sum(x => Math.Log(Math.PI * p[1] * (1 + Math.Pow((x - p[0]) / p[1], 2))));
        }

        double[] at = [0.2, -0.3],
            gradient = new double[2],
            hessian = new double[4];
        Assert.True(surface.TryEvaluate(at, out double value, gradient, hessian));
        Close(Plain(at), value, 1e-11);
        for (int i = 0; i < 2; i++)
        {
            Close(Slope(Plain, at, i), gradient[i], 1e-8);
            for (int j = 0; j < 2; j++)
                Close(Slope(p => Slope(Plain, p, i), at, j), hessian[(2 * i) + j], 1e-5);
        }
    }

    private sealed class Cauchy()
        : DistributionModel(
            "cauchy",
            "Cauchy",
            new("location", ParameterKind.Location),
            new("scale", ParameterKind.Scale)
        )
    {
        public override Real LogDensity(Real x, ReadOnlySpan<Real> p) =>
            -Real.Log(Math.PI * p[1]) - Real.Log1P(Real.Square((x - p[0]) / p[1]));

        public override double[] Start(SampleSummary sample) => [sample.Median, sample.StandardDeviation];
    }
}
