using System.Numerics;
using System.Runtime.CompilerServices;
using Continuation.Numerics;
using static Continuation.Numerics.VectorMath;

namespace Continuation.Models.Kernels;

/// <summary>What an observation takes from the log-likelihood as a function of w and λ, with its derivatives.</summary>
internal readonly record struct Loss(
    Vector<double> Value,
    Vector<double> W,
    Vector<double> WW,
    Vector<double> L = default,
    Vector<double> WL = default,
    Vector<double> LL = default
);

internal interface ILoss
{
    /// <summary>Whether it has derivatives in λ.</summary>
    static virtual bool HasLambda => false;

    static abstract Loss At(Vector<double> w, double lambda);
}

/// <summary>An exact value at λ = 0.</summary>
internal readonly struct NormalLoss : ILoss
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Loss At(Vector<double> w, double lambda) => new(w * w * 0.5, w, Vector<double>.One);
}

/// <summary>An exact value at small λ: w²φ₂(λw), where φₖ(v) = Σ vʲ/(j + k)! and so φₖ′ = φₖ − kφₖ₊₁.</summary>
internal readonly struct SmallLambdaLoss : ILoss
{
    public static bool HasLambda => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Loss At(Vector<double> w, double lambda)
    {
        Vector<double> v = w * lambda,
            v2 = v * v,
            v4 = v2 * v2;
        Vector<double> low = MulAdd(v2, MulAdd(v, 1.0 / 5040, 1.0 / 720), MulAdd(v, 1.0 / 120, 1.0 / 24));
        Vector<double> middle = MulAdd(
            v2,
            MulAdd(v, 1.0 / 39916800, 1.0 / 3628800),
            MulAdd(v, 1.0 / 362880, 1.0 / 40320)
        );
        Vector<double> high = MulAdd(
            v2,
            MulAdd(v, 1.0 / 1307674368000, 1.0 / 87178291200),
            MulAdd(v, 1.0 / 6227020800, 1.0 / 479001600)
        );
        Vector<double> phi4 = MulAdd(
            v4,
            MulAdd(v4, MulAdd(v4, Vector.Create(1.0 / 20922789888000), high), middle),
            low
        );
        Vector<double> phi3 = MulAdd(v, phi4, 1.0 / 6),
            phi2 = MulAdd(v, phi3, 0.5),
            phi1 = MulAdd(v, phi2, 1.0),
            phi0 = MulAdd(v, phi1, 1.0);
        if (Vector.GreaterThanAny(v2, Vector<double>.One))
        {
            // Beyond |v| = 1 the recurrence is stable upwards from eᵛ.
            Vector<long> large = Vector.GreaterThan(v2, Vector<double>.One);
            Vector<double> perV = Vector<double>.One / v;
            phi0 = Vector.ConditionalSelect(large, ExpClamped(v), phi0);
            phi1 = Vector.ConditionalSelect(large, (phi0 - Vector<double>.One) * perV, phi1);
            phi2 = Vector.ConditionalSelect(large, (phi1 - Vector<double>.One) * perV, phi2);
            phi3 = Vector.ConditionalSelect(large, (phi2 - Vector.Create(0.5)) * perV, phi3);
            phi4 = Vector.ConditionalSelect(large, (phi3 - Vector.Create(1.0 / 6)) * perV, phi4);
        }

        Vector<double> w2 = w * w,
            slope = MulAdd(phi3, Vector.Create(-2.0), phi2);
        Vector<double> curvature = MulAdd(phi4, Vector.Create(6.0), MulAdd(phi3, Vector.Create(-2.0), slope));
        return new(w2 * phi2, w * phi1, phi0, w2 * w * slope, w2 * (phi1 - phi2), w2 * w2 * curvature);
    }
}

/// <summary>A value below a bound at λ = −1: −log F = e⁻ʷ.</summary>
internal readonly struct GumbelBelowLoss : ILoss
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Loss At(Vector<double> w, double lambda)
    {
        Vector<double> t = ExpClamped(-w);
        return new(t, -t, t);
    }
}

/// <summary>A value above a bound at λ = −1: −log(1 − e⁻ᵗ) with t = e⁻ʷ.</summary>
internal readonly struct GumbelAboveLoss : ILoss
{
    // e⁻ᵗ stays a normal number, and beyond this it adds nothing to 1.
    private const double LargestT = 700;

    // e⁻ʷ is clamped beyond this w, so the loss, which is w there, gets the rest added.
    private const double ClampedFrom = 708;

    public static Loss At(Vector<double> w, double lambda)
    {
        Vector<double> t = Vector.Min(ExpClamped(-w), Vector.Create(LargestT));
        Loss series = SmallLambdaLoss.At(-t, 1); // its slope is e⁻ᵗ − 1, without cancellation
        Vector<double> survival = -series.W,
            hazard = t * series.WW / survival;
        return new(
            Vector.Max(w - Vector.Create(ClampedFrom), default) - LogOfPositive(survival),
            hazard,
            hazard * (hazard + t - Vector<double>.One)
        );
    }
}

/// <summary>A value above a bound at any λ. The incomplete gamma function takes its own course in each lane.</summary>
internal readonly struct AboveLoss : ILoss
{
    public static bool HasLambda => true;

    public static Loss At(Vector<double> w, double lambda)
    {
        int lanes = Vector<double>.Count;
        Span<double> parts = stackalloc double[6 * lanes];
        TailJet tail = default;
        for (int i = 0; i < lanes; i++)
        {
            if (i == 0 || w[i] != w[i - 1])
                tail = LogGammaTail.LogSurvival(w[i], lambda);
            parts[i] = -tail.Value;
            parts[lanes + i] = -tail.ByArgument;
            parts[(2 * lanes) + i] = -tail.ByArgumentArgument;
            parts[(3 * lanes) + i] = -tail.ByShape;
            parts[(4 * lanes) + i] = -tail.ByShapeArgument;
            parts[(5 * lanes) + i] = -tail.ByShapeShape;
        }

        return new(
            new(parts),
            new(parts[lanes..]),
            new(parts[(2 * lanes)..]),
            new(parts[(3 * lanes)..]),
            new(parts[(4 * lanes)..]),
            new(parts[(5 * lanes)..])
        );
    }
}

/// <summary>A value above a bound at λ = 0.</summary>
internal readonly struct NormalAboveLoss : ILoss
{
    // From this w on, three terms of the series are good to 1e-10, and hazard − w has fewer digits than that.
    private const double AsymptoticFrom = 100;

    public static Loss At(Vector<double> w, double lambda)
    {
        Vector<double> loss = default;
        for (int i = 0; i < Vector<double>.Count; i++)
            loss = loss.WithElement(i, -Special.LogNormalCdf(-w[i]));

        // Far out, the hazard's asymptotic series avoids the cancellation in hazard − w.
        Vector<double> hazard = ExpClamped(loss - MulAdd(w * 0.5, w, LogGammaKernel.HalfLogTwoPi)),
            perSquare = Vector<double>.One / (w * w);
        Vector<long> far = Vector.GreaterThan(w, Vector.Create(AsymptoticFrom));
        Vector<double> excess = Vector.ConditionalSelect(
            far,
            MulAdd(perSquare, MulAdd(perSquare, 10.0, -2.0), 1.0) / w,
            hazard - w
        );
        hazard = Vector.ConditionalSelect(far, w + excess, hazard);
        return new(loss, hazard, hazard * excess);
    }
}

/// <summary>The other tail of <typeparamref name="TLoss"/>: mirroring flips the signs of w and λ.</summary>
internal readonly struct Mirrored<TLoss> : ILoss
    where TLoss : struct, ILoss
{
    public static bool HasLambda => TLoss.HasLambda;

    public static Loss At(Vector<double> w, double lambda)
    {
        Loss loss = TLoss.At(-w, -lambda);
        return loss with { W = -loss.W, L = -loss.L };
    }
}
