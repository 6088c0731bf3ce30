namespace Continuation.Paths;

/// <summary>
/// Second-order differences that stay within bounds and within the domain. An unknown's value says little about the step
/// it needs, least of all near zero, so each derivative is checked against a second step, and searched for if they disagree.
/// </summary>
internal sealed class Differences(ResidualFunction function, int unknowns, int equations, IReadOnlyList<Bound> bounds)
{
    private const double UsualStep = 1e-5;
    private const double Agreement = 1e-7;

    // Not a power of two or ten, whose rounding errors could agree.
    private const double Ratio = 7.3;

    private readonly double[] point = new double[unknowns];
    private readonly double[] centre = new double[equations];
    private readonly double[] near = new double[equations];
    private readonly double[] far = new double[equations];
    private readonly double[] best = new double[equations];
    private readonly double[] errors = new double[equations];
    private readonly bool[] settled = new bool[equations];
    private double[] finer = new double[equations];
    private double[] coarser = new double[equations];

    public void Evaluate(ReadOnlySpan<double> at, Span<double> residuals, Span<double> jacobian)
    {
        at.CopyTo(point);
        bool isInside = TryCall(0, point[0], centre);
        centre.CopyTo(residuals);
        for (int j = 0; isInside && j < unknowns; j++)
        {
            if (!TryUsualStep(j))
                Search(j);
            for (int i = 0; i < equations; i++)
                jacobian[(i * unknowns) + j] = best[i];
        }
    }

    private bool TryUsualStep(int j)
    {
        // Smaller values may be zeros with rounding errors; so short a step would change no equation.
        double h = UsualStep * Math.Abs(point[j]);
        if (h < 1e-12 || !TrySlopes(j, h / 2, finer) || !TrySlopes(j, Ratio * h / 2, coarser))
            return false;
        for (int i = 0; i < equations; i++)
        {
            if (Math.Abs(coarser[i] - finer[i]) > Agreement * Math.Abs(finer[i]))
                return false;
            best[i] = Extrapolate(i);
        }

        return true;
    }

    // Steps grow from the level of rounding. Each derivative settles when neighbouring steps agree, or begin to part again.
    private void Search(int j)
    {
        Array.Fill(best, double.NaN);
        Array.Fill(errors, 0.1);
        Array.Clear(settled);
        double size = Math.Abs(point[j]),
            h = Math.Max(1e-14 * size, 1e-18),
            enough = 1e-3 * Math.Max(size, 1);
        if (!TrySlopes(j, h, finer))
            return;
        Array.Clear(best);
        for (h *= Ratio; h < 1e6 * enough && TrySlopes(j, h, coarser); h *= Ratio)
        {
            bool anySettled = false,
                anyOpen = false;
            for (int i = 0; i < equations; i++)
            {
                double error = Math.Abs(coarser[i] - finer[i]) / Math.Abs(finer[i]);
                settled[i] |= errors[i] < 1e-5 && error > Math.Max(10 * errors[i], 1e-4);
                if (!settled[i] && error < errors[i])
                    (best[i], errors[i]) = (Extrapolate(i), Math.Max(error, 1e-16));
                bool isDone = settled[i] || errors[i] < 1e-10;
                (anySettled, anyOpen) = (anySettled || isDone, anyOpen || (!isDone && coarser[i] != 0));
            }

            if (anySettled && !anyOpen && h >= enough)
                return;
            (finer, coarser) = (coarser, finer);
        }
    }

    // Richardson: the error of both estimates grows as the square of the step.
    private double Extrapolate(int i) => finer[i] + ((finer[i] - coarser[i]) / ((Ratio * Ratio) - 1));

    private bool TrySlopes(int j, double h, double[] slopes) =>
        TryParabola(j, h, -h, slopes) || TryParabola(j, h, 2 * h, slopes) || TryParabola(j, -h, -2 * h, slopes);

    // The slope, at the centre, of the parabola through it and two neighbours.
    private bool TryParabola(int j, double nearStep, double farStep, double[] slopes)
    {
        double x = point[j],
            a = x + nearStep - x,
            b = x + farStep - x;
        if (!TryCall(j, x + a, near) || !TryCall(j, x + b, far))
            return false;
        for (int i = 0; i < equations; i++)
            slopes[i] = ((b / a * (near[i] - centre[i])) - (a / b * (far[i] - centre[i]))) / (b - a);
        return true;
    }

    private bool TryCall(int j, double value, double[] residuals)
    {
        for (int b = 0; b < bounds.Count; b++)
        {
            if (bounds[b].Coordinate == j && (value < bounds[b].Lower || value > bounds[b].Upper))
                return false;
        }

        double original = point[j];
        point[j] = value;
        Array.Clear(residuals);
        function(point, residuals);
        point[j] = original;
        return Array.TrueForAll(residuals, double.IsFinite);
    }
}
