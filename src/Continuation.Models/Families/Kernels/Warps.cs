using System.Numerics;
using System.Runtime.CompilerServices;
using static Continuation.Numerics.VectorMath;

namespace Continuation.Models.Kernels;

/// <summary>The share g of <see cref="Bend"/> at some values, with its first two derivatives in s.</summary>
internal readonly record struct Share(Vector<double> G, Vector<double> First, Vector<double> Second);

/// <summary>
/// One way to compute <see cref="Share"/>. The bend is the same in every lane, so a pass chooses once.
/// </summary>
internal interface IWarp
{
    /// <summary>Whether the derivatives in s are wanted.</summary>
    static virtual bool Bends => true;

    /// <summary>
    /// Computes the share, and sets the weight to zero where a censoring bound lies beyond the endpoint.
    /// </summary>
    static abstract Share At(Vector<double> x, in PassConstants pass, ref Vector<double> weight);
}

/// <summary>For models with κ = 0.</summary>
internal readonly struct StraightWarp : IWarp
{
    public static bool Bends => false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Share At(Vector<double> x, in PassConstants pass, ref Vector<double> weight) =>
        new((x - Vector.Create(pass.First)) * pass.PerRange, default, default);
}

/// <summary>For bends of at least <see cref="Bend.SeriesLimit"/>.</summary>
internal readonly struct LogWarp : IWarp
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Share At(Vector<double> x, in PassConstants pass, ref Vector<double> weight) =>
        WithArgument(x, pass, out _);

    /// <summary>
    /// Also gives 1 + p(eˢ − 1), summed as (1 − p) + p·eˢ so that it keeps its digits however near the endpoint is.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Share WithArgument(Vector<double> x, in PassConstants pass, out Vector<double> argument)
    {
        Vector<double> raised = (x - Vector.Create(pass.First)) * pass.PerRange * pass.Bend.Exp;
        argument = MulAdd(Vector.Create(pass.Last) - x, Vector.Create(pass.PerRange), raised);

        // s·g is the cumulant function of a Bernoulli variable, so its derivatives are r and r(1 − r).
        Vector<double> r = raised / argument;
        Vector<double> g = LogOfPositive(argument) * pass.PerBend;
        Vector<double> first = (r - g) * pass.PerBend;
        return new(g, first, MulAdd(first, Vector.Create(-2.0), r - (r * r)) * pass.PerBend);
    }
}

/// <summary>For smaller bends: g = p·(eˢ − 1)/s·h(u), with u = p(eˢ − 1) and h = log(1 + u)/u.</summary>
internal readonly struct SeriesWarp : IWarp
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Share At(Vector<double> x, in PassConstants pass, ref Vector<double> weight)
    {
        Vector<double> p = (x - Vector.Create(pass.First)) * pass.PerRange;
        Vector<double> u = p * (pass.Bend.S * pass.Bend.Ratio),
            u2 = u * u,
            u4 = u2 * u2;

        // h″ = Σ (−u)ʲ(j + 1)(j + 2)/(j + 3); h′ and h follow stably from (u·h)′ = 1/(1 + u).
        Vector<double> low = MulAdd(u2, MulAdd(u, -20.0 / 6, 12.0 / 5), MulAdd(u, -6.0 / 4, 2.0 / 3));
        Vector<double> middle = MulAdd(u2, MulAdd(u, -72.0 / 10, 56.0 / 9), MulAdd(u, -42.0 / 8, 30.0 / 7));
        Vector<double> high = MulAdd(u2, MulAdd(u, -156.0 / 14, 132.0 / 13), MulAdd(u, -110.0 / 12, 90.0 / 11));
        Vector<double> h2 = MulAdd(u4, MulAdd(u4, high, middle), low);
        Vector<double> reciprocal = Vector<double>.One / (Vector<double>.One + u);
        Vector<double> h1 = MulAdd(u, h2, reciprocal * reciprocal) * -0.5;
        Vector<double> h = reciprocal - (u * h1);

        Vector<double> du = p * pass.Bend.Exp,
            dh = h1 * du,
            ddh = MulAdd(h2 * du, du, dh);
        Vector<double> ratio = p * pass.Bend.Ratio,
            first = p * pass.Bend.RatioFirst;
        return new(
            ratio * h,
            MulAdd(first, h, ratio * dh),
            MulAdd(p * pass.Bend.RatioSecond, h, MulAdd(first + first, dh, ratio * ddh))
        );
    }
}

/// <summary>For censoring bounds, which can lie far outside the range and beyond the endpoint.</summary>
internal readonly struct BoundWarp : IWarp
{
    // A bound nearer the endpoint than this counts as beyond it, which keeps the logarithm's argument a normal number.
    private const double LeastArgument = 1e-300;

    public static Share At(Vector<double> x, in PassConstants pass, ref Vector<double> weight)
    {
        Share log = LogWarp.WithArgument(x, pass, out Vector<double> argument);
        if (Math.Abs(pass.Bend.S) < Bend.SeriesLimit)
        {
            Vector<long> small = Vector.LessThan(
                Vector.Abs(argument - Vector<double>.One),
                Vector.Create(Bend.SeriesLimit)
            );
            log = Select(small, SeriesWarp.At(x, pass, ref weight), log);
        }

        Vector<long> inside = Vector.GreaterThan(argument, Vector.Create(LeastArgument));
        weight &= Vector.AsVectorDouble(inside);
        return Select(inside, log, default);
    }

    private static Share Select(Vector<long> mask, Share then, Share otherwise) =>
        new(
            Vector.ConditionalSelect(mask, then.G, otherwise.G),
            Vector.ConditionalSelect(mask, then.First, otherwise.First),
            Vector.ConditionalSelect(mask, then.Second, otherwise.Second)
        );
}
