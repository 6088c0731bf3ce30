using Continuation.Likelihood;
using Continuation.Models.Kernels;
using static Continuation.Models.Tests.Internals.Reference;

namespace Continuation.Models.Tests.Internals;

public class LogGammaKernelTests
{
    // On a range of 1, as the kernel takes them, and with a last vector that is incomplete.
    private static readonly Observation[] Rows =
    [
        .. ((double[])[0, 0.07, 0.2, 0.2, 0.31, 0.44, 0.5, 0.68, 0.9, 1]).Select(x => Observation.Exact(x)),
        Observation.RightCensored(0.6, 3),
        Observation.LeftCensored(0.15, 2),
        Observation.Between(0.25, 0.4, 2),
        Observation.Between(0.7, 0.95),
    ];

    [Theory]
    [InlineData(0.8, -1.3)]
    [InlineData(-1.5, -0.21)]
    [InlineData(0.8, -0.19)]
    [InlineData(0.03, -0.7)]
    [InlineData(-0.05, -0.15)]
    public void A_pass_gives_the_log_likelihood_and_its_derivatives(double bend, double lambda) =>
        AssertPass(bend, lambda, lambdaVaries: true);

    [Theory]
    [InlineData(0.8, -1)]
    [InlineData(-0.8, 0)]
    public void So_do_the_passes_for_a_fixed_lambda(double bend, double lambda) =>
        AssertPass(bend, lambda, lambdaVaries: false);

    [Fact]
    public void Combining_two_variables_applies_the_chain_rule()
    {
        // f = x² + 3xy + 5y² at (1, 2), and then with y = z + 2x, where f = 27x² + 23xz + 5z² at (1, 0).
        Jet jet = default;
        jet.Gradient[0] = 8;
        jet.Gradient[1] = 23;
        jet.Add(0, 0, 2);
        jet.Add(0, 1, 3);
        jet.Add(1, 1, 10);
        jet.Combine(0, 1, 2);

        Assert.Equal((54, 23), (jet.Gradient[0], jet.Gradient[1]));
        Assert.Equal((54, 23, 23, 10), (jet.Hessian[0], jet.Hessian[1], jet.Hessian[4], jet.Hessian[5]));
    }

    private static void AssertPass(double bend, double lambda, bool lambdaVaries)
    {
        double[] point = [-1.2, 3.1, bend, lambda];
        Jet jet = default;
        new LogGammaKernel(Sample.FromObservations(Rows), bends: true, lambdaVaries).Evaluate(
            new(0, 1, point[0], point[1], bend, lambda),
            ref jet
        );

        Close(Plain(point), jet.Value, 1e-12);
        int size = lambdaVaries ? 4 : 3;
        for (int i = 0; i < size; i++)
        {
            Close(Slope(Plain, point, i), jet.Gradient[i], 1e-8);
            for (int j = 0; j < size; j++)
                Close(Slope(p => Slope(Plain, p, i), point, j), jet.Hessian[(4 * i) + j], 1e-5);
        }
    }

    private static double Plain(double[] point)
    {
        (double start, double width, double s, double lambda) = (point[0], point[1], point[2], point[3]);
        double growth = Math.Exp(s) - 1;
        double W(double x) => start + (width * Math.Log(1 + (x * growth)) / s);
        double Cdf(double x) => double.IsFinite(x) ? LogGammaCdf(W(x), lambda) : Math.Max(Math.Sign(x), 0);
        double DensityLn(double x) =>
            LogGammaDensityLn(W(x), lambda) + Math.Log(width * growth / s / (1 + (x * growth)));
        return Rows.Sum(row =>
            row.Count * (row.Lower == row.Upper ? DensityLn(row.Lower) : Math.Log(Cdf(row.Upper) - Cdf(row.Lower)))
        );
    }
}
