using Continuation.Models.Inference;

namespace Continuation.Models.Tests.Inference;

public class CensoredLognormalInformationTests
{
    private static readonly (int Row, int Column)[] TableOrder = [(0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2)];

    public static TheoryData<double, double, double[]> TableOne =>
        new()
        {
            { 0, 0, [4.015152, 2.060608, 0.827274, -0.030304, -0.111959, 0.223919] },
            { 0, 0.5, [6.079645, 5.254124, 0.850419, 2.477933, 0.097897, 0.495163] },
            { 0.01, 0, [4.214417, 2.587046, 19.696570, -0.352750, -2.036080, 3.301319] },
            { 0.01, 0.5, [6.126614, 8.255096, 25.148672, 2.835131, 1.023280, 8.845486] },
            { 0.02, 0, [4.332557, 2.807065, 38.013138, -0.513932, -3.505939, 5.304855] },
            { 0.02, 0.5, [6.129487, 9.808393, 52.524256, 2.899656, 1.289503, 15.355472] },
        };

    [Theory]
    [MemberData(nameof(TableOne))]
    public void Reproduces_Harter_and_Moores_table_1(double below, double above, double[] expected)
    {
        double[,] covariance = new CensoredLognormalInformation(4, 2, below, above).Covariance();
        foreach (((int row, int column), double value) in TableOrder.Zip(expected))
        {
            Assert.Equal(value, covariance[row, column], 5e-7);
            Assert.Equal(value, covariance[column, row], 5e-7);
        }
    }

    // The inverse of the expected negative Hessian, integrated by mpmath at 50 digits.
    [Theory]
    [InlineData(
        0,
        1e-4,
        0.1,
        0.2,
        371960867.9879,
        3.719724852246,
        371960866.1592,
        -37196.66761371,
        -371960867.0735,
        37196.66752228
    )]
    [InlineData(
        -3,
        0.5,
        0,
        0.9,
        6.377141437932,
        38.58589556978,
        0.05813768092242,
        -5.758670213228,
        -0.3348403047486,
        1.460850403081
    )]
    [InlineData(
        1,
        0.999,
        0.3,
        0,
        9.53549699307,
        4.090392082435,
        46.57902991455,
        -5.448823811577,
        -19.77981960787,
        12.34583703149
    )]
    [InlineData(
        2,
        6,
        0.6,
        0.1,
        149.0248003352,
        156.3958521363,
        56798.62799648,
        -119.2516532255,
        -2027.994364307,
        1963.649151584
    )]
    public void Holds_for_other_parameters(
        double mu,
        double sigma,
        double below,
        double above,
        params double[] expected
    )
    {
        double[,] covariance = new CensoredLognormalInformation(mu, sigma, below, above).Covariance();
        Assert.All(TableOrder.Zip(expected), pair =>
            Assert.Equal(1, covariance[pair.First.Row, pair.First.Column] / pair.Second, 1e-11)
        );
    }

    [Theory]
    [InlineData(4, 0.01)]
    [InlineData(-2, 0.7)]
    [InlineData(0, 8)]
    [InlineData(900, 30)]
    public void A_complete_sample_has_the_closed_form(double mu, double sigma)
    {
        var complete = new CensoredLognormalInformation(mu, sigma);
        double variance = sigma * sigma;
        double[,] information = complete.Information(),
            covariance = complete.Covariance(thresholdKnown: true);
        Assert.Equal(1, information[2, 2] / (Math.Exp(2 * (variance - mu)) * (1 + (1 / variance))), 1e-11);
        Assert.Equal(1, covariance[0, 0] / variance, 1e-12);
        Assert.Equal(0.5, covariance[1, 1] / variance, 1e-12);
        Assert.Equal(0, covariance[0, 1] / variance, 1e-12);
    }

    [Theory]
    [InlineData(0.6)]
    [InlineData(2)]
    public void Known_parameters_invert_a_submatrix(double sigma)
    {
        var censored = new CensoredLognormalInformation(4, sigma, 0.01, 0.5);
        double[,] information = censored.Information();
        for (int mask = 0; mask < 8; mask++)
        {
            bool[] known = [(mask & 1) != 0, (mask & 2) != 0, (mask & 4) != 0];
            double[,] covariance = censored.Covariance(known[0], known[1], known[2]);
            for (int i = 0; i < 3; i++)
            {
                for (int j = 0; j < 3; j++)
                {
                    if (known[i] || known[j])
                        Assert.Equal(0, covariance[i, j]);
                    else
                        Assert.Equal(
                            i == j ? 1 : 0,
                            Enumerable.Range(0, 3).Sum(k => covariance[i, k] * information[k, j]),
                            1e-10
                        );
                }
            }
        }
    }

    [Theory]
    [InlineData(double.NaN, 1, 0, 0, "mu")]
    [InlineData(0, 0, 0, 0, "sigma")]
    [InlineData(0, 1, -0.1, 0, "censoredBelow")]
    [InlineData(0, 1, 0.5, 0.5, "censoredAbove")]
    [InlineData(0, 1, 0, double.NaN, "censoredAbove")]
    public void Bad_arguments_are_named(double mu, double sigma, double below, double above, string name) =>
        Assert.Throws<ArgumentOutOfRangeException>(name, () =>
            new CensoredLognormalInformation(mu, sigma, below, above)
        );
}
