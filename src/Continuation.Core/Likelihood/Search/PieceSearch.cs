namespace Continuation.Likelihood;

/// <summary>
/// Searches each smooth piece of a likelihood with kinks. Where the freed coordinate does not itself place the kinks,
/// its profile keeps to a few pieces and hops over the others. So it is followed again with the point held on each kink
/// and in the middle of each piece, and every top is climbed from freely. Grouped data under eggm4 need it (see
/// SpecialCaseTests).
/// </summary>
internal sealed class PieceSearch(Objective objective, IScanListener listener, double observations, double highest)
    : IScanListener
{
    // The more kinks there are, the weaker each is. Beyond this many on a side, an even spread of them is searched.
    private const int MostKinks = 24;

    // A line that falls, this far below the best maximum so far, leads to no estimate or limit.
    private const double HopelessDrop = 5;

    public void Run(IReadOnlyList<Seed> seeds)
    {
        foreach (Kinks kinks in objective.Kinks)
        {
            for (int kink = kinks.Count - 1; kink >= 0; kink -= 1 + ((kinks.Count - 1) / MostKinks))
            {
                ScanHolding(kinks.Holding(kink), seeds);
                ScanHolding(kinks.Above(kink), seeds);
            }
        }
    }

    void IScanListener.OnClimb(ReadOnlySpan<double> point, Climb climb)
    {
        if (climb.RanOff)
            return;
        double[] free = point.ToArray();
        listener.OnClimb(free, objective.Maximizer.Climb(free, reach: ClimbTolerances.CautiousStep));
    }

    void IScanListener.OnPoint(Profile profile, ProfileCurve curve, double value) =>
        listener.OnPoint(profile, curve, value);

    private void ScanHolding(Constraint line, IReadOnlyList<Seed> seeds)
    {
        Objective held = objective.Under([line]);
        foreach (Seed seed in seeds)
        {
            double[] start = [.. seed.Point];
            PointFunction freed = PointFunction.OfCoordinate(objective.Surface, seed.Coordinate);
            if (line.Function.IsPlacedBy(seed.Point, seed.Coordinate))
                return;
            if (held.Maximizer.Climb(start, new(freed, start[seed.Coordinate])).End != ClimbEnd.Converged)
                continue;

            // Near an observation that an endpoint can touch, no maximum lies ahead but a flattered one.
            if (objective.Surface.Locate(start).Heading != 0 && !objective.IsOnKink(start))
                return;
            var scan = new ProfileScan(new ProfileCurve(held, freed), this) { Observations = observations };
            scan.RunAbove(start, 1, highest - HopelessDrop);
            scan.RunAbove(start, -1, highest - HopelessDrop);
            return;
        }
    }
}
