using Continuation.Likelihood;

namespace Continuation.Models.Tests.Estimation;

public class KernelTests
{
    // At (w of the least value, w of the greatest, bend, λ): the value, the gradient and the Hessian's upper triangle,
    // from the gamma density in location, scale, κ and λ, differenced with 120 digits in mpmath.
    public static TheoryData<double[], double[]> HighPrecision =>
        new()
        {
            {
                [-1.5, 1.75, 0, 0],
                [
                    -21.374412913917,
                    1.45000751201923,
                    0.674992487980769,
                    1.33216094970703,
                    0.153439203898112,
                    -5.11183663091716,
                    -0.38816336908284,
                    -1.28961181640625,
                    -2.83226776123047,
                    -3.11183663091716,
                    -0.72576904296875,
                    -2.16461944580078,
                    -0.709286242723465,
                    -0.500833235681057,
                    -3.12438891393443,
                ]
            },
            {
                [-1.5, 1.75, 1e-9, 1e-9],
                [
                    -21.3744129124314,
                    1.45000750789735,
                    0.674992485090381,
                    1.33216094849691,
                    0.15343920027289,
                    -5.11183662617162,
                    -0.388163368989029,
                    -1.28961181575931,
                    -2.83226775842482,
                    -3.11183663372533,
                    -0.725769043523149,
                    -2.1646194479674,
                    -0.709286243064296,
                    -0.500833235619663,
                    -3.12438891405448,
                ]
            },
            {
                [-1.5, 1.75, -1e-4, 1e-3],
                [
                    -21.37439420651,
                    1.44730522325262,
                    0.672899545887989,
                    1.33173110406943,
                    0.150364771187146,
                    -5.10789728465718,
                    -0.387948190700425,
                    -1.28897156016244,
                    -2.83016845413735,
                    -3.11408612917283,
                    -0.726053653794402,
                    -2.16644742826453,
                    -0.709306798954074,
                    -0.500717372366618,
                    -3.12463181834317,
                ]
            },
            {
                [-1.5, 1.75, 0.0624, -0.199],
                [
                    -21.3784853039651,
                    1.97036732154607,
                    1.02992073725792,
                    1.38990246695336,
                    0.739636467742589,
                    -5.95865765072755,
                    -0.445685856499065,
                    -1.42955009393297,
                    -3.26234857894652,
                    -2.74702795997631,
                    -0.684178760311226,
                    -1.85814399996815,
                    -0.721273644885074,
                    -0.52853050873298,
                    -3.09792657441088,
                ]
            },
            {
                [-1.5, 1.75, -0.0626, 0.201],
                [
                    -21.4857221688996,
                    0.99498760842245,
                    0.247814599315842,
                    1.27810778446708,
                    -0.451271580584502,
                    -4.43234618800685,
                    -0.34971845436265,
                    -1.17308729367961,
                    -2.47232417914602,
                    -3.61841365951245,
                    -0.777110884700817,
                    -2.57213573859264,
                    -0.704674890968248,
                    -0.477764341495903,
                    -3.20668305245613,
                ]
            },
            {
                [-1.5, 1.75, 0, 1],
                [
                    -22.8748399194296,
                    -0.598679858239107,
                    -3.04408115314677,
                    0.853244247621956,
                    -3.28348217610402,
                    -2.85097448769286,
                    -0.478474601315483,
                    -0.923340277949995,
                    -1.50065050098524,
                    -8.83483732106206,
                    -1.23879633380305,
                    -6.16071071827707,
                    -0.834442283840064,
                    -0.489371662474256,
                    -3.89744788373108,
                ]
            },
            {
                [-1.5, 1.75, 2.5, 0],
                [
                    -20.6806674351602,
                    -1.33217502155509,
                    -1.74880357824955,
                    -0.755625664308025,
                    -1.04961237885714,
                    -3.39325146795624,
                    -0.504908962873097,
                    -0.788202968725693,
                    -1.74016573133297,
                    -4.59693060629756,
                    -1.12116728913053,
                    -3.29090613346907,
                    -0.645797348486329,
                    -0.422858632064363,
                    -3.24804997122874,
                ]
            },
            {
                [-1.5, 1.75, 0.3, -1],
                [
                    -22.5493575656821,
                    5.16483620343298,
                    2.06491273095987,
                    1.692878395346,
                    3.08498368752572,
                    -12.3281482278035,
                    -0.91683298518551,
                    -2.31636144358668,
                    -6.18446687573608,
                    -2.06793473621834,
                    -0.611290257420581,
                    -1.22991249689784,
                    -0.845209751289281,
                    -0.706461091542064,
                    -3.08702878799188,
                ]
            },
            {
                [-3, 14, -12, 0.1],
                [
                    -195.436167257733,
                    15.6113972261544,
                    -29.5387092431251,
                    0.435323900500882,
                    -948.907999752507,
                    -5.87309689428072,
                    -0.206804796684892,
                    -0.377367843924812,
                    -19.461972263125,
                    -4.10602471404656,
                    0.0124384821699626,
                    -262.663988340604,
                    0.13707394154111,
                    -0.645917845323484,
                    -7727.85908722416,
                ]
            },
            {
                [-0.25, 9, 1.5, -6],
                [
                    -21.3619821363309,
                    -0.979581380504189,
                    0.22704196198288,
                    -0.880036626549936,
                    0.231009966925979,
                    -4.58919552521298,
                    0.104835651403709,
                    0.10734243390856,
                    -0.187409196415812,
                    -0.105239266466584,
                    -0.109215549453642,
                    -0.124256945485481,
                    -0.534813778799128,
                    -0.167693716336558,
                    -0.179360114623467,
                ]
            },
        };

    [Theory]
    [MemberData(nameof(HighPrecision))]
    public void A_pass_is_accurate_at_and_near_zero_shapes(double[] point, double[] expected)
    {
        (double value, double[] gradient, double[] hessian) = Pass(
            Distributions.Eggm4.Bind(Sample.FromValues([0, 0.5, 1.25, 2, 2, 3.5, 4.75, 6, 8])),
            point
        );
        double[] actual = [value, .. gradient, .. hessian.Where((_, k) => k % 4 >= k / 4)];
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= 2e-11 * (1 + Math.Abs(a)));
    }

    [Theory]
    [MemberData(nameof(SearchTests.Models), MemberType = typeof(SearchTests))]
    public void Derivatives_agree_with_differences(string name)
    {
        ILikelihoodModel model = SearchTests.Named(name);
        for (int seed = 0; seed < 8; seed++)
        {
            double[] x = RandomSamples.SuitedTo(model, RandomSamples.Smooth(seed, 12, 40));
            LikelihoodSurface surface = model.Bind(seed < 4 ? RandomSamples.Censored(x, seed) : Sample.FromValues(x));
            foreach (double shape in new[] { 0, 1e-7, -0.05, 0.19, -0.7 })
            {
                bool hasEndpoint =
                    model.Parameters[^1].Kind == ParameterKind.Direction
                    || model.CountParameters() == 1
                    || model == Distributions.Uniform;
                double[] point = (hasEndpoint ? new[] { 0.41, 0.33 + shape, 0.27 } : [-1.5, 1.3, shape, -shape])[
                    ..surface.Dimension
                ];
                (_, double[] gradient, double[] hessian) = Pass(surface, point);
                for (int i = 0; i < point.Length; i++)
                {
                    const double Step = 1e-5;
                    var up = Pass(surface, [.. point.Select((v, k) => k == i ? v + Step : v)]);
                    var down = Pass(surface, [.. point.Select((v, k) => k == i ? v - Step : v)]);
                    Assert.Equal((up.Value - down.Value) / (2 * Step), gradient[i], 1e-6 * (1 + Math.Abs(gradient[i])));
                    for (int j = 0; j < point.Length; j++)
                    {
                        double entry = hessian[(i * point.Length) + j];
                        Assert.Equal(
                            (up.Gradient[j] - down.Gradient[j]) / (2 * Step),
                            entry,
                            1e-6 * (1 + Math.Abs(entry))
                        );
                    }
                }
            }
        }
    }

    [Theory]
    [InlineData("gev")]
    [InlineData("lognormal3")]
    [InlineData("gamma3")]
    [InlineData("eggm4")]
    [InlineData("gpd")]
    public void A_pass_allocates_nothing(string name)
    {
        for (int seed = 0; seed < 4; seed++)
        {
            LikelihoodSurface surface = SearchTests
                .Named(name)
                .Bind(RandomSamples.Censored(RandomSamples.Smooth(seed, 30, 30), seed));
            double[] point = new[] { -1.5, 1.3, 0.4, 0.1 }[..surface.Dimension];
            (_, double[] gradient, double[] hessian) = Pass(surface, point);
            long before = GC.GetAllocatedBytesForCurrentThread();
            surface.TryEvaluate(point, out _, gradient, hessian);
            Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        }
    }

    private static (double Value, double[] Gradient, double[] Hessian) Pass(LikelihoodSurface surface, double[] point)
    {
        double[] gradient = new double[point.Length],
            hessian = new double[point.Length * point.Length];
        Assert.True(surface.TryEvaluate(point, out double value, gradient, hessian));
        return (value, gradient, hessian);
    }
}
