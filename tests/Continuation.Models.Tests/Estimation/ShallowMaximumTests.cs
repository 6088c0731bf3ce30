using Continuation.Likelihood;

namespace Continuation.Models.Tests.Estimation;

/// <summary>
/// Samples whose score barely crosses zero, so that a maximum and its saddle can hide within one step.
/// </summary>
public class ShallowMaximumTests
{
    [Fact]
    public void One_is_found_in_the_step_that_reaches_the_edge() =>
        AssertDenseSearchAgrees(
            "gamma3",
            1,
            [
                -1.10103,
                -1.0441,
                -1.04381,
                -1.02113,
                -0.98197,
                -0.97104,
                -0.93702,
                -0.829,
                -0.76178,
                -0.68182,
                -0.66835,
                -0.66273,
                -0.65635,
                -0.63674,
                -0.63458,
                -0.5782,
                -0.56818,
                -0.49683,
                -0.45381,
                -0.43503,
                -0.42795,
                -0.42378,
                -0.42085,
                -0.32526,
                -0.32468,
                -0.30031,
                -0.29063,
                -0.28293,
                -0.21911,
                -0.21524,
                -0.12735,
                -0.07955,
                -0.07375,
                0.01103,
                0.09168,
                0.17861,
                0.31466,
                0.32537,
                0.45499,
                0.55313,
                0.57301,
                0.6483,
                0.69146,
                0.70558,
                1.30007,
                1.40805,
                1.68579,
                2.08485,
                2.42943,
                6.29608,
            ]
        );

    [Fact]
    public void One_is_found_where_a_loose_tangent_points_away_from_it() =>
        AssertDenseSearchAgrees(
            "gamma3",
            2,
            [
                0.23156,
                0.28239,
                0.28363,
                0.31417,
                0.34507,
                0.38568,
                0.38733,
                0.44567,
                0.47611,
                0.55201,
                0.60507,
                0.65059,
                0.73397,
                0.76298,
                0.79535,
                0.82203,
                0.84387,
                0.85149,
                0.89338,
                0.96163,
            ]
        );

    [Fact]
    public void One_is_found_between_two_saddles() =>
        AssertDenseSearchAgrees(
            "gamma3",
            2,
            [
                -0.87214,
                -0.85299,
                -0.84976,
                -0.82333,
                -0.82179,
                -0.6754,
                -0.65515,
                -0.63221,
                -0.61965,
                -0.56668,
                -0.56493,
                -0.56192,
                -0.53152,
                -0.53061,
                -0.49544,
                -0.49111,
                -0.43572,
                -0.37841,
                -0.30866,
                -0.22612,
            ]
        );

    [Fact]
    public void One_is_found_beside_a_higher_maximum() =>
        AssertDenseSearchAgrees(
            "gev",
            2,
            [-3.01431, -2.87971, -2.45817, -2.33834, -1.04407, -0.31776, 0.08312, 0.57806]
        );

    private static void AssertDenseSearchAgrees(string name, int count, double[] x)
    {
        List<double> expected = BruteForce.Maxima(x, kappa => name == "gev" ? -1 : kappa, gridStep: 0.02);
        Assert.Equal(count, expected.Count);
        Assert.Equal(
            expected.OrderDescending(),
            SearchTests
                .Named(name)
                .Fit(x)
                .Candidates.Where(c => c.Outcome == Outcome.Interior)
                .Select(c => c.LogLikelihood),
            (a, b) => Math.Abs(a - b) < 1e-7
        );
    }
}
