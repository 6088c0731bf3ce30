using System.Runtime.CompilerServices;

namespace Continuation.Models.Kernels;

/// <summary>
/// The bend s = κ·(w at the greatest value − w at the least), with the functions of it that a pass needs. A value at
/// the share p of the range has the share g = log(1 + p(eˢ − 1))/s of the range of w.
/// </summary>
internal readonly struct Bend
{
    /// <summary>Below this size, dividing by s would cost the second derivative more than four digits.</summary>
    public const double SeriesLimit = 0.0625;

    /// <summary>The bend at which a search ends, with room to spare before eˢ overflows.</summary>
    public const double Largest = 600;

    // A step may pass the largest bend by this much, and eˢ is still finite.
    public const double LargestEvaluated = Largest + 90;

    // A change of bend over which the likelihood keeps its shape: an endpoint's gap changes about 4.5-fold.
    public const double StepScale = 1.5;

    // Below this the upward recurrence for the ratio's derivatives cancels, and eleven terms of the series suffice.
    private const double RatioSeriesLimit = 0.25;

    // Inlined, so that a caller who needs no derivative pays for none.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bend(double s)
    {
        S = s;
        Exp = s == 0 ? 1 : Math.Exp(s);
        if (s == 0)
        {
            (Ratio, RatioFirst, RatioSecond) = (1, 1.0 / 2, 1.0 / 3);
        }
        else if (Math.Abs(s) < RatioSeriesLimit)
        {
            // Ratio = ∫₀¹ eˢᵗ dt, so its second derivative is Σ sʲ/(j!(j + 3)); the recurrence is stable downwards.
            RatioSecond = RatioSecondBySeries(s);
            RatioFirst = (Exp - (s * RatioSecond)) / 2;
            Ratio = Exp - (s * RatioFirst);
        }
        else
        {
            Ratio = (Exp - 1) / s;
            RatioFirst = (Exp - Ratio) / s;
            RatioSecond = (Exp - (2 * RatioFirst)) / s;
        }
    }

    public double S { get; }

    /// <summary>eˢ.</summary>
    public double Exp { get; }

    /// <summary>(eˢ − 1)/s.</summary>
    public double Ratio { get; }

    public double RatioFirst { get; }

    public double RatioSecond { get; }

    /// <summary>The first derivative of log <see cref="Ratio"/>.</summary>
    public double LogRatioFirst => RatioFirst / Ratio;

    /// <summary>The second derivative of log <see cref="Ratio"/>.</summary>
    public double LogRatioSecond => (RatioSecond / Ratio) - (LogRatioFirst * LogRatioFirst);

    // By Estrin's scheme, since Horner's would wait for each of eleven terms in turn.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double RatioSecondBySeries(double s)
    {
        double square = s * s;
        double fourth = square * square;
        double first = (1.0 / 3) + (s * (1.0 / 4)) + (square * ((1.0 / 10) + (s * (1.0 / 36))));
        double second = (1.0 / 168) + (s * (1.0 / 960)) + (square * ((1.0 / 6480) + (s * (1.0 / 50400))));
        double third = (1.0 / 443520) + (s * (1.0 / 4354560)) + (square * (1.0 / 47174400));
        return first + (fourth * (second + (fourth * third)));
    }
}
