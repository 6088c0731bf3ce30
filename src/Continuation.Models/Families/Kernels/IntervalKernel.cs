using System.Numerics;
using Continuation.Likelihood;
using Continuation.Numerics;
using static Continuation.Numerics.VectorMath;

namespace Continuation.Models.Kernels;

/// <summary>
/// Interval-censored observations. With B₁ ≥ B₂ the losses −log F at the two ends, log P = −B₂ + log(1 − e^(B₂ − B₁)).
/// With ρ = 1/(e^(B₁ − B₂) − 1) its derivatives are those of ρB₁ − (1 + ρ)B₂, less ρ(1 + ρ) times the square of ∇(B₁ −
/// B₂).
/// </summary>
internal static class IntervalKernel
{
    public static void Add<TBelow>(ObservationGroup group, in PassConstants pass, ref Jet jet)
        where TBelow : struct, ILoss
    {
        bool mirrored = pass.PerRange < 0;
        ReadOnlySpan<double> lows = mirrored ? group.UpperValues : group.Values,
            highs = mirrored ? group.Values : group.UpperValues;
        Vector<double> lastLows = PassConstants.TailOf(lows),
            lastHighs = PassConstants.TailOf(highs),
            lastCounts = PassConstants.TailOfCounts(group.Counts);
        LaneSums sums = default;
        Span<Vector<double>> difference = stackalloc Vector<double>[4];
        for (int i = 0; i < group.Length; i += Vector<double>.Count)
        {
            // An end beyond an endpoint has F = 0 if it is the low end and F = 1 if it is the high one, whatever the
            // parameters.
            Vector<double> count = PassConstants.Load(group.Counts, i, lastCounts),
                hasLow = Vector<double>.One,
                hasHigh = Vector<double>.One;
            Share lowShare = BoundWarp.At(PassConstants.Load(lows, i, lastLows), pass, ref hasLow);
            Share highShare = BoundWarp.At(PassConstants.Load(highs, i, lastHighs), pass, ref hasHigh);
            Loss low = TBelow.At(MulAdd(lowShare.G, pass.Width, pass.Start), pass.Lambda);
            Loss high = TBelow.At(MulAdd(highShare.G, pass.Width, pass.Start), pass.Lambda);
            Vector<double> gap = low.Value - (hasHigh * high.Value),
                odds = default;
            for (int lane = 0; lane < Vector<double>.Count; lane++)
            {
                double width = hasLow[lane] == 0 ? double.PositiveInfinity : gap[lane];
                odds = odds.WithElement(lane, 1 / Special.ExpM1(width));
                jet.Value += count[lane] * (Special.Log1MExp(-width) - (hasHigh[lane] * high.Value[lane]));
            }

            sums.Add(low with { Value = default }, lowShare, -count * odds, bends: true, TBelow.HasLambda);
            sums.Add(
                high with
                {
                    Value = default,
                },
                highShare,
                count * hasHigh * (odds + Vector<double>.One),
                bends: true,
                TBelow.HasLambda
            );
            Vector<double> root = Vector.SquareRoot(odds) * Vector.SquareRoot(odds + Vector<double>.One);
            Vector<double> lowSlope = root * low.W,
                highSlope = root * hasHigh * high.W;
            difference[0] = lowSlope - highSlope;
            difference[1] = (lowSlope * lowShare.G) - (highSlope * highShare.G);
            difference[2] = ((lowSlope * lowShare.First) - (highSlope * highShare.First)) * pass.Width;
            difference[3] = root * (low.L - (hasHigh * high.L));
            for (int a = 0; a < 4; a++)
            {
                for (int b = a; b < 4; b++)
                    jet.Add(a, b, -Vector.Dot(count * difference[a], difference[b]));
            }
        }

        sums.Total().SubtractFrom(ref jet, pass.Width);
    }
}
