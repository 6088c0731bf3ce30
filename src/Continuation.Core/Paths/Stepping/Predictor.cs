namespace Continuation.Paths;

/// <summary>Extrapolates a path by one step.</summary>
internal static class Predictor
{
    /// <summary>Points corrected at least this well bear a cubic.</summary>
    public const double TightTolerance = 1e-6;

    // In lengths of the last step: how far its cubic is extrapolated, and how far its bend is.
    private const double CubicReach = 2.5;
    private const double BendReach = 4;

    public static void Predict(Node? previous, Node here, double h, Metric metric, double tolerance, Span<double> point)
    {
        if (previous is null)
        {
            for (int i = 0; i < point.Length; i++)
                point[i] = here.Point[i] + (h * here.Tangent[i]);
            return;
        }

        metric.Normalize(previous.Tangent);
        var last = new Segment(previous, here, metric);
        if (tolerance <= TightTolerance && h <= CubicReach * last.Length)
        {
            last.PointAt(1 + (h / last.Length), point);
            return;
        }

        // A cubic would magnify the errors of loosely corrected points; a parabola does not.
        double bend = h * Math.Min(h / last.Length, BendReach) / 2;
        for (int i = 0; i < point.Length; i++)
            point[i] = here.Point[i] + (h * here.Tangent[i]) + (bend * (here.Tangent[i] - previous.Tangent[i]));
    }

    /// <summary>
    /// Shortens a prediction to the first bound that it crosses, and returns that bound's coordinate, if any.
    /// </summary>
    public static int? ClipToBounds(Node here, Bound[] bounds, Metric metric, Span<double> point)
    {
        int? bounded = null;
        for (int b = 0; b < bounds.Length; b++)
        {
            (int coordinate, double lower, double upper) = bounds[b];
            double from = here.Point[coordinate],
                to = point[coordinate],
                limit = Math.Clamp(to, lower, upper);
            if (limit == to)
                continue;
            bool runsAlong = Math.Abs(to - from) + Math.Abs(here.Tangent[coordinate]) <= metric.Noise(coordinate);
            if (!runsAlong)
            {
                for (int i = 0; i < point.Length; i++)
                    point[i] = here.Point[i] + ((limit - from) / (to - from) * (point[i] - here.Point[i]));
                bounded = coordinate;
            }

            point[coordinate] = limit;
        }

        return bounded;
    }
}
