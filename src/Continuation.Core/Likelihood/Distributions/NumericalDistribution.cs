using Continuation.Numerics;

namespace Continuation.Likelihood;

/// <summary>
/// The numerical defaults of a <see cref="Distribution"/>. A direction is 1 for the upper tail and −1 for the lower.
/// </summary>
internal sealed class NumericalDistribution
{
    // A tail with a log probability above this is so large that the other one holds more digits.
    private const double LargeTail = -0.1;

    // The log density may change by this much across the first panel, which one Gauss rule still resolves.
    private const double FirstPanelChange = 8;

    // Below this, the rounding of a log density is about 1, so that no ratio of densities can be formed.
    private const double LeastLogDensity = -1e15;

    // The mode's grid is sinh(k / GridDensity) spreads out to |k| = GridReach, which is 1e5 spreads.
    private const double GridDensity = 32;
    private const int GridReach = 400;

    // So many golden sections shrink a bracket below the spacing of doubles.
    private const int Sections = 100;

    private readonly Distribution distribution;
    private readonly double minimum;
    private readonly double maximum;
    private readonly double center;
    private readonly double spread;

    public NumericalDistribution(Distribution distribution, double center, double spread)
    {
        (this.distribution, minimum, maximum) = (distribution, distribution.Minimum, distribution.Maximum);
        if (!(double.IsFinite(center) && double.IsFinite(spread) && spread > 0 && minimum < maximum))
        {
            throw new InvalidOperationException(
                FormattableString.Invariant(
                    $"{distribution.GetType().Name} needs a finite Extent with a positive spread, "
                )
                    + "and Minimum below Maximum. "
                    + FormattableString.Invariant($"It gives ({center}, {spread}) on [{minimum}, {maximum}].")
            );
        }

        // The density may be infinite at an endpoint, so nothing sets out from one.
        this.spread = Math.Min(spread, maximum - minimum);
        this.center =
            center <= minimum ? minimum + (0.5 * this.spread)
            : center >= maximum ? maximum - (0.5 * this.spread)
            : center;
    }

    /// <summary>
    /// The log probability beyond x, which is inside the support. The smaller tail is integrated, so both keep their
    /// digits.
    /// </summary>
    public double LogTail(double x, int direction)
    {
        if (double.IsNaN(x))
            return x;
        int outward = x < center ? -1 : 1;
        double logTail = LogMassBeyond(x, outward);
        if (logTail > LargeTail)
            (outward, logTail) = (-outward, Math.Min(0, LogMassBeyond(x, -outward)));
        return outward == direction ? logTail : Special.Log1MExp(logTail);
    }

    /// <summary>The point with this probability beyond it.</summary>
    public double InvertTail(double probability, int direction)
    {
        if (probability == 0)
            return End(direction);
        if (
            distribution.MassAtInfinity is > 0 and var share
            && (direction > 0 ? probability : 1 - probability) <= share
        )
            return double.PositiveInfinity;
        double target = Math.Log(probability);
        return MonotoneRoot.Find(
            x =>
                direction > 0
                    ? target - distribution.LogSurvival(x)
                    : distribution.LogCumulativeDistribution(x) - target,
            center,
            spread,
            minimum,
            maximum
        );
    }

    /// <summary>
    /// The hazard where log density − log survival would cancel: from the slope of log(−log S), which is nearly
    /// straight there.
    /// </summary>
    public double FarHazard(double x, double logSurvival)
    {
        // A power of two makes the steps exact, and the ratio keeps the digits that a difference of logs would lose.
        double scale = Math.ScaleB(1, Math.ILogB(Math.Min(Math.Abs(x - center), maximum - x)));
        void LogRatio(ReadOnlySpan<double> at, Span<double> value) =>
            value[0] = at[0] == x ? 0 : Math.Log(distribution.LogSurvival(at[0]) / logSurvival);

        Span<double> slope = [double.NaN];
        new Differences(LogRatio, 1, 1).TryDifferentiate([x], [scale], [0], slope, []);
        double hazard = -logSurvival * slope[0];
        return hazard > 0 ? hazard : double.PositiveInfinity;
    }

    public double Mean() => center + (spread * Expect((x, _) => (x - center) / spread));

    public double StdDev(double mean) =>
        double.IsFinite(mean)
            ? spread * Math.Sqrt(Expect((x, _) => Math.Pow((x - mean) / spread, 2)))
            : double.PositiveInfinity;

    public double Skewness(double mean, double deviation) =>
        double.IsFinite(deviation) ? Expect((x, _) => Math.Pow((x - mean) / deviation, 3)) : double.NaN;

    public double Entropy() => Math.Log(spread) - Expect((_, logDensity) => logDensity);

    /// <summary>The best point of a grid that widens away from the centre, refined by golden section.</summary>
    public double Mode()
    {
        const double Golden = 0.38196601125010515;
        double Grid(int k) => Math.Clamp(center + (spread * Math.Sinh(k / GridDensity)), minimum, maximum);
        double Height(double x) =>
            distribution.DensityLn(x) is var value && !double.IsNaN(value) ? value : double.NegativeInfinity;

        int index = Enumerable.Range(-GridReach, (2 * GridReach) + 1).MaxBy(k => Height(Grid(k)));
        double best = Grid(index),
            height = Height(best);
        int below = index,
            above = index;
        while (below > -GridReach && Grid(below) == best)
            below--;
        while (above < GridReach && Grid(above) == best)
            above++;
        (double low, double high) = (Grid(below), Grid(above));
        for (int i = 0; i < Sections; i++)
        {
            double x = best + (Golden * (high - best > best - low ? high - best : low - best)),
                value = Height(x);
            if (value > height)
                (x, best, height) = (best, x, value);
            (low, high) = x < best ? (x, high) : (low, x);
        }

        return best;
    }

    private double End(int direction) => direction > 0 ? maximum : minimum;

    /// <summary>The expectation of a function of x and of the log density in units of the spread.</summary>
    private double Expect(Func<double, double, double> weight)
    {
        double logSpread = Math.Log(spread);
        double Integrand(double x)
        {
            double logDensity = distribution.DensityLn(x) + logSpread;
            return double.IsInfinity(logDensity) ? 0 : Math.Exp(logDensity) * weight(x, logDensity);
        }

        double Side(int direction) =>
            new OutwardIntegral(Integrand, spread, logSpread).Integrate(center, End(direction), spread, spread);
        return Side(-1) + Side(1);
    }

    private double LogMassBeyond(double x, int direction) =>
        direction > 0 && distribution.MassAtInfinity is > 0 and var share
            ? Math.Log(share + Math.Exp(LogIntegralBeyond(x, direction)))
            : LogIntegralBeyond(x, direction);

    private double LogIntegralBeyond(double x, int direction)
    {
        // The integrand is relative to the density at x, so that it cannot underflow.
        double reference = distribution.DensityLn(x),
            reach = Math.Max(spread, Math.Abs(x - center)),
            end = End(direction);
        double step = Math.Min(reach, 0.5 * Math.Abs(end - x));
        if (double.IsFinite(reference))
        {
            while (
                Math.Abs(distribution.DensityLn(x + (direction * step)) - reference) > FirstPanelChange
                && x + (direction * step / 4) != x
            )
                step /= 4;
        }
        else
        {
            reference = -Math.Log(spread);
        }

        // The tail is narrower than the spacing of doubles, or than the rounding of the log density can show.
        if (x + (direction * step / 4) == x || reference < LeastLogDensity)
            return reference + Math.Log(Math.Max(step, double.Epsilon));
        double Integrand(double t) =>
            distribution.DensityLn(t) is var value && double.IsInfinity(value) ? 0 : Math.Exp(value - reference);
        return reference
            + Math.Log(step)
            + Math.Log(new OutwardIntegral(Integrand, step, reference).Integrate(x, end, step, reach));
    }
}
