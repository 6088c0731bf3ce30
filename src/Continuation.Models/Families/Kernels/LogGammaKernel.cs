using Continuation.Likelihood;
using Continuation.Numerics;

namespace Continuation.Models.Kernels;

/// <summary>
/// One pass over a sample for the four-parameter family: the log-likelihood and its derivatives in the start and width
/// of w, the bend s and λ. An exact value contributes −w²E(λw) − s·g + log(width·(eˢ − 1)/s) − ½ log 2π − δ(1/λ²),
/// for data whose range is 1. The caller mirrors the data if need be, so that λ ≤ 0: the values that weigh most then
/// have small g, and no sum cancels.
/// </summary>
internal readonly struct LogGammaKernel(Sample sample, bool bends, bool lambdaVaries)
{
    public const double HalfLogTwoPi = 0.91893853320467274178;

    // Below this size, dividing by λ⁴ would cost the second derivative in λ more than three digits.
    private const double SmallLambda = 0.2;

    public void Evaluate(in PassConstants pass, ref Jet jet)
    {
        if (sample.Exact.Length > 0)
            AddExact(pass, ref jet);
        if (!sample.IsCensored)
            return;
        if (lambdaVaries)
            AddCensored<AboveLoss, Mirrored<AboveLoss>>(pass, ref jet);
        else if (pass.Lambda == 0)
            AddCensored<NormalAboveLoss, Mirrored<NormalAboveLoss>>(pass, ref jet);
        else
            AddCensored<GumbelAboveLoss, GumbelBelowLoss>(pass, ref jet);
    }

    /// <summary>The sums over the exact values.</summary>
    public DerivativeSums SumExact(in PassConstants pass) =>
        !bends ? SumExact<StraightWarp>(pass)
        : Math.Abs(pass.Bend.S) < Bend.SeriesLimit ? SumExact<SeriesWarp>(pass)
        : SumExact<LogWarp>(pass);

    private DerivativeSums SumExact<TWarp>(in PassConstants pass)
        where TWarp : struct, IWarp =>
        pass.Lambda <= -SmallLambda ? DerivativeSums.OfExponentials<TWarp>(sample.Exact, pass)
        : lambdaVaries ? DerivativeSums.Of<TWarp, SmallLambdaLoss>(sample.Exact, pass)
        : DerivativeSums.Of<TWarp, NormalLoss>(sample.Exact, pass);

    private void AddExact(in PassConstants pass, ref Jet jet)
    {
        DerivativeSums sums = SumExact(pass);
        sums.SubtractFrom(ref jet, pass.Width);
        double n = sample.Exact.Units,
            s = pass.Bend.S,
            perWidth = 1 / pass.Width;
        (double remainder, double first, double second) = Special.StirlingRemainder(pass.Lambda);
        jet.Value += (n * (Math.Log(pass.Width * pass.Bend.Ratio) - HalfLogTwoPi - remainder)) - (s * sums.G);
        jet.Gradient[1] += n * perWidth;
        jet.Gradient[2] += (n * pass.Bend.LogRatioFirst) - sums.G - (s * sums.G1);
        jet.Gradient[3] -= n * first;
        jet.Add(1, 1, -n * perWidth * perWidth);
        jet.Add(2, 2, (n * pass.Bend.LogRatioSecond) - (2 * sums.G1) - (s * sums.G2));
        jet.Add(3, 3, -n * second);
    }

    private void AddCensored<TAbove, TBelow>(in PassConstants pass, ref Jet jet)
        where TAbove : struct, ILoss
        where TBelow : struct, ILoss
    {
        bool mirrored = pass.PerRange < 0;
        AddBounds<TAbove>(mirrored ? sample.LeftCensored : sample.RightCensored, pass, ref jet);
        AddBounds<TBelow>(mirrored ? sample.RightCensored : sample.LeftCensored, pass, ref jet);
        if (sample.IntervalCensored.Length > 0)
            IntervalKernel.Add<TBelow>(sample.IntervalCensored, pass, ref jet);
    }

    private void AddBounds<TLoss>(ObservationGroup group, in PassConstants pass, ref Jet jet)
        where TLoss : struct, ILoss
    {
        if (group.Length > 0)
            (
                bends
                    ? DerivativeSums.Of<BoundWarp, TLoss>(group, pass)
                    : DerivativeSums.Of<StraightWarp, TLoss>(group, pass)
            ).SubtractFrom(ref jet, pass.Width);
    }
}
