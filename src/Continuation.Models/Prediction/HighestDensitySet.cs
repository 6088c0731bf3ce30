using Continuation.Numerics;

namespace Continuation.Models.Prediction;

/// <summary>
/// The shortest set that holds a given share of X = exp(σT), which is where X's density is highest. It is given in t.
/// </summary>
internal sealed class HighestDensitySet(StudentVariable variable, double sigma)
{
    /// <summary>The pieces in ascending order. The first may start at −∞, which is x = 0.</summary>
    public (double Lower, double Upper)[] Find(double level)
    {
        double miss = 1 - level;
        if (variable.IsNormal)
        {
            // The lognormal's density is symmetric in t about its mode, −σ.
            double half = MonotoneRoot.Find(
                h => miss - variable.Survival(h - sigma) - variable.Survival(h + sigma),
                sigma,
                1,
                minimum: 0
            );
            return [(-sigma - half, -sigma + half)];
        }

        // The density falls from +∞ to a trough, rises to a peak and falls again, if σt² + (ν + 1)t + σν = 0 has roots
        // (Theorem 1).
        double freedom = variable.Freedom,
            quantile = -variable.InverseSurvival(level);
        double discriminant = Math.Pow(freedom + 1, 2) - (4 * sigma * sigma * freedom);
        if (discriminant <= 0)
            return [(double.NegativeInfinity, quantile)];
        double trough = -(freedom + 1 + Math.Sqrt(discriminant)) / (2 * sigma),
            peak = freedom / trough;
        if (
            quantile > peak ? Height(quantile) <= Height(trough) : quantile < trough && Height(quantile) >= Height(peak)
        )
            return [(double.NegativeInfinity, quantile)];

        (double From, double To) Gap(double upper)
        {
            double height = Height(upper);
            return (
                MonotoneRoot.Find(t => height - Height(t), trough, -trough, maximum: trough),
                MonotoneRoot.Find(t => Height(t) - height, peak, 1, trough, peak)
            );
        }

        double Surplus(double upper)
        {
            (double from, double to) = Gap(upper);
            return miss - variable.Survival(upper) - (variable.Survival(-to) - variable.Survival(-from));
        }

        double end = MonotoneRoot.Find(Surplus, Math.Max(quantile, peak + 1), 1, minimum: peak);
        (double firstEnd, double secondStart) = Gap(end);
        return [(double.NegativeInfinity, firstEnd), (secondStart, end)];
    }

    /// <summary>X's log density at t, apart from a constant.</summary>
    private double Height(double t) => variable.LogDensity(t) - (sigma * t);
}
