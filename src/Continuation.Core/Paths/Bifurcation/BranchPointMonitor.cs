namespace Continuation.Paths;

/// <summary>
/// Watches how far the curve moves when its equations are disturbed in a fixed, irregular pattern. The response sets
/// the floor of the automatic scales. Its reciprocal falls linearly to zero at a branch point, whatever the number of
/// unknowns, and so gives warning of one: two in one step would cancel in the determinant's sign.
/// </summary>
internal sealed class BranchPointMonitor(NewtonCorrector corrector, Metric metric, int unknowns)
{
    /// <summary>The longest step that may cross a branch point.</summary>
    public const double CrossingStep = 4e-3;

    // The share of the estimated distance to a branch point that one step may cover.
    private const double Approach = 0.75;

    // Such a step multiplies the response by 1/(1 − Approach) = 4. Much more, and the estimate gave no warning.
    private const double LargestGrowth = 6;

    private readonly double[] compared = new double[unknowns];
    private State here = new(unknowns);
    private State next = new(unknowns);

    /// <summary>Numbers of size 0.5 to 1 and either sign, with no symmetry that a curve could share.</summary>
    public static double Pattern(int index)
    {
        ulong bits = ((ulong)index + 1) * 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 29)) * 0xBF58476D1CE4E5B9;
        double share = (bits >> 11) / (double)(1UL << 53);
        return share < 0.5 ? share - 1 : share;
    }

    /// <summary>Takes the last factorisation as that of the path's current point.</summary>
    public void Begin()
    {
        Record(next);
        Accept();
    }

    /// <summary>
    /// Takes the last factorisation as that of a step's end, and gives the longest step that may follow.
    /// </summary>
    /// <returns>
    /// False if the step has come upon a branch point unawares, and may have ended on the other branch.
    /// </returns>
    public bool TryMeasure(double stepLength, bool crossesBranchPoint, out double longest)
    {
        Record(next);
        longest = double.PositiveInfinity;
        double growth = metric.Norm(Respond(compared)) / metric.Norm(here.Response);
        if (crossesBranchPoint || !(growth > 1))
            return true;

        // Stop short of it until one step can straddle it, with both ends well clear.
        double distance = stepLength / (growth - 1);
        longest = distance > CrossingStep / 2 ? Approach * distance : Math.Max(2 * distance, CrossingStep / 2);
        return growth < LargestGrowth || stepLength <= CrossingStep;
    }

    public void Accept()
    {
        (here, next) = (next, here);
        if (!corrector.RowSizes.IsEmpty)
            metric.Automatic?.SetResponse(here.Response);
    }

    /// <summary>
    /// The response, at the last factorisation, to the disturbance that was sized at the current point.
    /// </summary>
    public Span<double> Respond(Span<double> response) => Respond(here, response);

    private Span<double> Respond(State sizedAt, Span<double> response)
    {
        ReadOnlySpan<double> rowSizes = corrector.RowSizes;
        for (int i = 0; i < unknowns - 1; i++)
            response[i] = rowSizes.IsEmpty ? Pattern(i) : Pattern(i) * sizedAt.RowSizes[i] / rowSizes[i];
        response[^1] = 0;
        corrector.Solver.Solve(response);
        return response;
    }

    private void Record(State state)
    {
        corrector.RowSizes.CopyTo(state.RowSizes);
        Respond(state, state.Response);
    }

    private sealed class State(int unknowns)
    {
        public double[] RowSizes { get; } = new double[unknowns - 1];

        public double[] Response { get; } = new double[unknowns];
    }
}
