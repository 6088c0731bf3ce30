namespace Continuation.Likelihood;

/// <summary>
/// Where to climb from under constraints. The profiles of the free search run through every region that suits the data,
/// so their points are moved onto the constraints. A free maximum gets there along the profile of what is held, which
/// stays likely where the shortest way would not.
/// </summary>
internal static class ConstrainedStarts
{
    private const int MostStarts = 12;

    // Starts closer together than this many scales climb to the same maximum: on a smooth surface, and among kinks.
    private const double SameSmoothStart = 0.5;
    private const double SameStartAmongKinks = 0.1;

    // On each side: the kink that a maximum may itself lie on, and the next.
    private const int NearbyKinks = 2;

    // A profile towards a fixed value may be long: a scale can be fixed at any multiple of its estimate.
    private const int MostSteps = 200;

    public static IEnumerable<double[]> Find(Objective constrained, Solution free, Search search)
    {
        IEnumerable<double[]> maxima = free
            .Candidates.Where(maximum => maximum.Edge is null)
            .Select(maximum => maximum.Point);
        return Choose(
                constrained,
                [
                    .. maxima.Select(point => Approach(constrained, point)),
                    .. maxima,
                    .. free.Passed is []
                        ? PassedBySimpler(free.Problem, search)
                        : free.Passed!.Where(passed => !passed.IsSimplerMaximum).Select(passed => passed.Point),
                ]
            )
            .Concat(FromSimplerMaxima(constrained, free.Passed!));
    }

    /// <summary>
    /// Brings the simpler problems' maxima to the constraints along their profiles. A heavily censored eggm4 has
    /// branches that nothing else reaches (see ConsistencyTests).
    /// </summary>
    public static IEnumerable<double[]> FromSimplerMaxima(Objective constrained, IEnumerable<PassedPoint> passed) =>
        Choose(
            constrained,
            passed.Where(point => point.IsSimplerMaximum).Select(point => Approach(constrained, point.Point))
        );

    /// <summary>
    /// The best point on each of the kinks next to a maximum. Two kinks can each hold one, and be closer together than
    /// the points of a profile. A limit of a gamma3 on inspection data needs it (see SpecialCaseTests).
    /// </summary>
    public static IEnumerable<double[]> OnNearbyKinks(Objective constrained, double[] maximum)
    {
        foreach (Kinks kinks in constrained.Kinks)
        {
            foreach (int kink in kinks.Around(maximum, NearbyKinks))
            {
                double[] point = [.. maximum];
                Objective held = constrained.Under([.. constrained.Constraints, kinks.Holding(kink)]);
                if (held.Maximizer.Climb(point).End == ClimbEnd.Converged)
                    yield return point;
            }
        }
    }

    /// <summary>Moves points onto the constraints, and keeps the best few and an even spread of the others.</summary>
    public static IEnumerable<double[]> Choose(Objective constrained, IEnumerable<double[]> points)
    {
        double same = constrained.Kinks.Length == 0 ? SameSmoothStart : SameStartAmongKinks;
        List<double[]> tried = [];
        List<(double[] Point, double Value)> starts = [];
        foreach (double[] passed in points)
        {
            if (tried.Exists(other => constrained.Distance(other, passed) < same))
                continue;
            tried.Add(passed);
            double[] point = [.. passed];
            if (
                !constrained.Maximizer.TryEnter(point)
                || starts.Exists(s => constrained.Distance(s.Point, point) < same)
            )
                continue;
            double value = constrained.Value;
            starts.Add((point, constrained.Surface.Locate(point).IsReached ? double.NegativeInfinity : value));
        }

        int stride = 1 + (2 * starts.Count / MostStarts);
        return starts
            .OrderByDescending(start => start.Value)
            .Where((_, rank) => rank < MostStarts / 2 || rank % stride == 0)
            .Select(start => start.Point);
    }

    /// <summary>A surface on which the search traces a problem.</summary>
    public static LikelihoodSurface SurfaceOf(LikelihoodProblem problem, Search search) =>
        (problem.CreateStandIn(search.Cancellation) ?? problem.CreateObjective(search.Cancellation)).Surface;

    // Where no simpler problem has an interior maximum, the free one has no profile of its own. An eggm4 with its
    // threshold fixed needs this (see ConsistencyTests).
    private static IEnumerable<double[]> PassedBySimpler(LikelihoodProblem free, Search search)
    {
        LikelihoodSurface larger = SurfaceOf(free, search);
        foreach (SimplerProblem step in free.GetSimpler().Where(step => !step.RouteOnly && !step.IsLimit))
        {
            LikelihoodSurface simpler = SurfaceOf(step.Problem, search);
            foreach ((double[] passed, double value) in search.Solve(step.Problem).Passed!)
            {
                double[] point = new double[larger.Dimension];
                if (double.IsFinite(value) && step.Embed(larger, new(step.Problem, simpler, passed, value), point) >= 0)
                    yield return point;
            }
        }
    }

    // Follows the profile of each constraint's function in turn, as far towards its level as it goes. A gamma with a
    // scale fixed far from its estimate needs it (see SpecialCaseTests).
    private static double[] Approach(Objective constrained, double[] maximum)
    {
        double[] point = [.. maximum];
        for (int i = 0; i < constrained.Constraints.Length; i++)
        {
            (PointFunction function, double level) = constrained.Constraints[i];
            double miss = function.At(point) - level;
            if (!(Math.Abs(miss) > 0))
                continue;
            var curve = new ProfileCurve(constrained.Under(constrained.Constraints[..i]), function);
            var profile = new Profile(curve);
            var options = ProfileOptions.ToLevel(
                curve,
                -Math.Sign(miss),
                at => at[curve.Freed] - level,
                1,
                recorded: false
            );
            profile.Start(point, options with { MostSteps = MostSteps });
            while (profile.MoveNext() && !constrained.Surface.Locate(profile.Coordinates).IsReached)
                profile.Coordinates.CopyTo(point);
        }

        return point;
    }
}
