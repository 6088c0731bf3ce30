using Continuation.Likelihood;

namespace Continuation.Models.Plugins;

/// <summary>
/// Mends a start that is wrong by orders of magnitude. On an exponential wall Newton's method gains one e-fold of the
/// likelihood's log a step, and where that overflows it has nothing to go by. So this leaps along one coordinate at a
/// time.
/// </summary>
internal sealed class CoarseSearch(
    LikelihoodSurface surface,
    EdgeDetector edges,
    StandardSample data,
    ParameterKind[] kinds
)
{
    private const int MostLeaps = 24;
    private const int LongestLeap = 64;

    // Near a maximum, one observation's slope over a coordinate's scale is about 1 or less.
    private const double Steep = 20;

    private readonly double[] gradient = new double[kinds.Length];
    private readonly double[] hessian = new double[kinds.Length * kinds.Length];

    public int Passes { get; private set; }

    /// <summary>Moves a point uphill until it is neither steep nor remote, or no leap helps.</summary>
    public void Improve(Span<double> point)
    {
        (double[] best, double height) = Climb(point.ToArray());

        // Leaps cannot follow a ridge, and far along one it is too flat to climb. Ordinary values that are about as
        // likely are safer.
        if (
            edges.Remoteness(best) > 0
            && Climb(edges.Ordinary()) is var (other, otherHeight)
            && otherHeight > height - (0.5 * data.Sample.Count)
            && edges.Remoteness(other) <= 0
        )
        {
            best = other;
        }

        best.CopyTo(point);
    }

    private (double[] Point, double Height) Climb(double[] best)
    {
        (double height, bool isPoor) = Measure(best);
        for (int leap = 0; leap < MostLeaps && isPoor; leap++)
        {
            double[] from = best;
            foreach (double[] trial in Leaps(from).Where(trial => !edges.Locate(trial).IsReached))
            {
                if (Measure(trial) is var (value, poor) && value > height)
                    (best, height, isPoor) = (trial, value, poor);
            }

            if (best == from)
                break;
        }

        return (best, height);
    }

    private IEnumerable<double[]> Leaps(double[] from)
    {
        for (int i = 0; i < from.Length; i++)
        {
            bool isLocation = kinds[i] == ParameterKind.Location;
            if (isLocation)
                yield return [.. from[..i], data.Center, .. from[(i + 1)..]];
            for (int length = 1; length <= LongestLeap; length *= 2)
            {
                double distance = length * (isLocation ? data.Spread : 1);
                yield return [.. from[..i], from[i] - distance, .. from[(i + 1)..]];
                yield return [.. from[..i], from[i] + distance, .. from[(i + 1)..]];
            }
        }
    }

    private (double Value, bool IsPoor) Measure(double[] point)
    {
        Passes++;
        if (
            !surface.TryEvaluate(point, out double value, gradient, hessian)
            || !double.IsFinite(gradient.Sum() + hessian.Sum())
        )
            return (double.NegativeInfinity, true);
        double[] scales = new double[point.Length];
        edges.GetScales(point, scales);
        bool isSteep = gradient.Where((slope, i) => Math.Abs(slope * scales[i]) > Steep * data.Sample.Count).Any();
        return (value, isSteep || edges.Remoteness(point) > 0);
    }
}
