namespace Continuation.Likelihood;

/// <summary>
/// Follows the profiles of a problem's augmentations under constraints, since a climb can step over a shallow maximum.
/// A gamma3 with its scale fixed needs it (see SpecialCaseTests).
/// </summary>
internal sealed class ConstrainedScan(Objective constrained, IScanListener listener, double observations)
{
    /// <summary>Where the free problem's profiles set out from.</summary>
    public static IEnumerable<Seed> SeedsOf(LikelihoodProblem free, Search search)
    {
        LikelihoodSurface surface = ConstrainedStarts.SurfaceOf(free, search);
        foreach (SimplerProblem step in free.GetSimpler().Where(step => !step.RouteOnly))
        {
            foreach (Maximum maximum in search.Solve(step.Problem).Candidates.Where(maximum => maximum.Edge is null))
            {
                double[] point = new double[surface.Dimension];
                if (step.Embed(surface, maximum, point) is >= 0 and int freed)
                    yield return new(step, point, freed);
            }
        }
    }

    /// <summary>The ends of the climbs from every top of the profiles that is not far below a value.</summary>
    public static List<double[]> Tops(Objective constrained, IEnumerable<Seed> seeds, double observations, double least)
    {
        var tops = new TopList();
        new ConstrainedScan(constrained, tops, observations).Run(seeds, least);
        return tops.Points;
    }

    /// <summary>Follows each profile both ways, and gives it up once it is below a value and falling.</summary>
    public void Run(IEnumerable<Seed> seeds, double least)
    {
        if (constrained.Dimension - constrained.Constraints.Length < 2)
            return;
        foreach (Seed seed in seeds)
        {
            double[] start = [.. seed.Point];
            PointFunction freed = PointFunction.OfCoordinate(constrained.Surface, seed.Coordinate);
            if (
                Array.Exists(constrained.Constraints, held => held.Function.IsPlacedBy(start, seed.Coordinate))
                || constrained.Maximizer.Climb(start, new(freed, start[seed.Coordinate])).End != ClimbEnd.Converged
            )
                continue;
            var scan = new ProfileScan(new ProfileCurve(constrained, freed), listener) { Observations = observations };
            scan.RunAbove(start, 1, least);
            scan.RunAbove(start, -1, least);
        }
    }

    private sealed class TopList : IScanListener
    {
        public List<double[]> Points { get; } = [];

        public void OnClimb(ReadOnlySpan<double> point, Climb climb)
        {
            if (climb.End == ClimbEnd.Converged)
                Points.Add(point.ToArray());
        }
    }
}
