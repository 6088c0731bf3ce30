using System.Numerics;
using Continuation.Models.Kernels;
using static Continuation.Models.Tests.Internals.Reference;

namespace Continuation.Models.Tests.Internals;

public class WarpTests
{
    public static TheoryData<double> Bends => [0, 1e-12, -0.01, 0.0624, -0.0626, 0.2499, -0.2501, 1, -3];

    [Theory]
    [MemberData(nameof(Bends))]
    [InlineData(20)]
    [InlineData(-20)]
    public void A_bends_ratio_and_its_derivatives_are_the_moments_of_an_exponential(double s)
    {
        var bend = new Bend(s);
        double Moment(int k) => Integral(t => Math.Pow(t, k) * Math.Exp(s * t), 0, 1);
        double mean = Moment(1) / Moment(0);

        Close(1, bend.Ratio / Moment(0), 1e-13);
        Close(1, bend.RatioFirst / Moment(1), 1e-13);
        Close(1, bend.RatioSecond / Moment(2), 1e-13);
        Close(mean, bend.LogRatioFirst, 1e-13);
        Close((Moment(2) / Moment(0)) - (mean * mean), bend.LogRatioSecond, 1e-13);
    }

    [Theory]
    [MemberData(nameof(Bends))]
    public void Each_warp_gives_the_share_and_its_derivatives(double s)
    {
        foreach (double p in (double[])[0, 0.03, 0.5, 0.9, 1])
        {
            AssertShare<BoundWarp>(p, s);
            if (Math.Abs(s) < Bend.SeriesLimit)
                AssertShare<SeriesWarp>(p, s);
            else
                AssertShare<LogWarp>(p, s);
        }
    }

    [Theory]
    [InlineData(-4, 0.001)]
    [InlineData(30, 0.001)]
    [InlineData(30, 0.05)]
    [InlineData(-0.3, 1)]
    public void A_bound_may_lie_far_outside_the_range(double p, double s) => AssertShare<BoundWarp>(p, s);

    [Theory]
    [InlineData(-0.6, 1)]
    [InlineData(1.6, -1)]
    public void A_bound_beyond_the_endpoint_has_no_weight(double p, double s)
    {
        // The endpoint is 1/(e − 1) = 0.58 ranges outside.
        Vector<double> weight = Vector<double>.One;
        Share share = BoundWarp.At(Vector.Create(p), new(0, 1, 0, 1, s, 0), ref weight);

        Assert.Equal(Vector<double>.Zero, weight);
        Assert.Equal(default, share);
    }

    [Fact]
    public void The_share_keeps_its_digits_beside_the_endpoint()
    {
        // At the last value 1 + p(eˢ − 1) is eˢ, which the plain formula would round to 0.
        Vector<double> weight = Vector<double>.One;
        Close(1, LogWarp.At(Vector.Create(7.0), new(3, 7, 0, 1, -500, 0), ref weight).G[0], 1e-15);
    }

    // s·g is the cumulant function K of a Bernoulli variable, so g's kth derivative is ∫₀¹ tᵏK⁽ᵏ⁺¹⁾(st) dt.
    private static void AssertShare<TWarp>(double p, double s)
        where TWarp : struct, IWarp
    {
        double R(double t) => p * Math.Exp(s * t) / (1 - p + (p * Math.Exp(s * t)));
        Vector<double> weight = Vector<double>.One;
        Share share = TWarp.At(Vector.Create(3 + (4 * p)), new(3, 7, 0, 1, s, 0), ref weight);

        Assert.Equal(Vector<double>.One, weight);
        Close(Integral(R, 0, 1), share.G[0], 1e-13);
        Close(Integral(t => t * R(t) * (1 - R(t)), 0, 1), share.First[0], 1e-12);
        Close(Integral(t => t * t * R(t) * (1 - R(t)) * (1 - (2 * R(t))), 0, 1), share.Second[0], 1e-11);
    }
}
