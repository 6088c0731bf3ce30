using Part = Continuation.Likelihood.LikelihoodRegion.Part;

namespace Continuation.Likelihood;

/// <summary>
/// Finds how far a quantity goes in one direction within a likelihood region. It follows the profile from every maximum
/// in the region, on the edges too. Then it fits again with the quantity fixed at the farthest value reached, and goes
/// on from any branch that is still above the level there.
/// </summary>
internal sealed partial class LimitSearch(LikelihoodRegion region, Quantity quantity, double estimate, int heading)
{
    // Each round moves to a branch that reaches farther, and no sample has shown more than a few.
    private const int MostRounds = 12;

    // A round that moves the limit by less than this share of its distance from the estimate has only rounded it anew.
    private const double LeastProgress = 1e-9;

    // A branch less far above the level than this would move the limit by about 1e-5 of a standard error.
    private const double Higher = 2e-5;

    // A point of a free profile bounds the likelihood about it. One this far below the level leads to nothing above it.
    private const double Hopeless = 4;

    // A stand-in's log-likelihood is at least this close to the whole one's.
    private const double StandInError = 0.5;

    // A refit that ends this many scales from the limit in hand has found the same branch.
    private const double SameBranch = 1e-3;

    // A quantile outside the data has closed in on them, with the endpoint, at this share of their range.
    private const double AtLimit = 1e-6;

    // A value that has been through a frame and back differs from itself by this share.
    private const double Rounding = 1e-15;

    private LimitEnd farthest = new(LimitCause.Lost, estimate);
    private (Part? Part, double[] Point) farthestAt;

    // A quantity that is constant on an edge is tried this far beyond that value, in case the region reaches inwards.
    // The shape of a weibull3 whose only maximum is on its edge needs it (see SpecialCaseTests).
    // Each offset is a tenth of the last. A share's limit is about 2/n, so a large sample goes on below the last one.
    private const double FirstOffset = 2e-2;
    private const double LastOffset = 1e-5;
    private const double LastOffsetTimesCount = 0.1;

    public LimitEnd Run()
    {
        foreach (Part part in region.Parts)
        {
            if (
                quantity.Kind == QuantityKind.Parameter
                && part.Form.Edge?.Boundary is { } edge
                && edge.Undetermined.Contains(quantity.Name)
            )
                return new(LimitCause.Undetermined, estimate) { Boundary = edge };
        }

        if (IsQuantileWithZeros && StaysAtZero())
            return LimitEnd.AtLevel(0);
        foreach (Part part in region.Parts)
        {
            foreach (ObservedInformation maximum in part.Maxima)
                Extend(part, maximum);
        }

        for (int round = 0; !farthest.IsOpen; round++)
        {
            double before = farthest.Value;
            Refit();
            if (!(heading * (farthest.Value - before) > LeastProgress * Math.Abs(before - estimate)))
                break;
            if (round == MostRounds)
                return farthest with { Cause = LimitCause.Lost };
        }

        return farthest;
    }

    private QuantityFunction FunctionOf(Quantity which, Part part, ReadOnlySpan<double> point) =>
        new(which, region.Problem, part.Form.Edge, part.Objective.Surface, point, estimate);

    private void Extend(Part part, ObservedInformation start)
    {
        QuantityFunction function = FunctionOf(quantity, part, start.Point);
        if (farthest.IsOpen || double.IsNaN(function.Reading) || IsAcrossTheData(function))
            return;
        if (function.Reading == 0 && IsQuantileWithZeros)
            return;
        var branch = new BranchLimit(start, region.Top, region.Z, heading);
        LimitEnd end =
            double.IsFinite(function.Reading) && start.Fixes(function)
                ? Constant(function)
                : branch.Run(function, other => FunctionOf(other, part, start.Point));

        // A branch that starts at one end of the quantity's range says nothing of the other.
        if (end.Cause == LimitCause.Unbounded && heading * (end.Value - estimate) < 0)
            return;
        if (end.Cause == LimitCause.Boundary && !IsReadableOn(end.Boundary!))
            end = end with { Value = heading * double.PositiveInfinity };
        if (end.Cause == LimitCause.Ridge && WhereRidgeEnds(part, branch.Last, end.Value) is { } place)
            end = new(LimitCause.QuantileAtLimit, place);
        if (Math.Abs(end.Value - estimate) <= Rounding * Math.Abs(estimate))
            end = end with { Value = estimate };
        bool isAsFar = end.Value == farthest.Value && farthest.Cause is LimitCause.Lost or LimitCause.Boundary;
        if (end.IsOpen || isAsFar || heading * (end.Value - farthest.Value) > 0)
        {
            farthest = end with { Boundary = end.Boundary ?? part.Form.Edge?.Boundary };
            farthestAt = (part, branch.Last);
        }
    }

    // On a ridge an endpoint closes in on its limit. A quantile on its way there cannot pass it, but another branch
    // can.
    private double? WhereRidgeEnds(Part part, double[] point, double value)
    {
        if (
            quantity.Kind is not (QuantityKind.Quantile or QuantityKind.ReturnLevel)
            || region.Problem.Family is not { } family
        )
            return null;
        double range = family.High - family.Low;
        foreach ((double limit, int side) in (ReadOnlySpan<(double, int)>)[(family.Low, -1), (family.High, 1)])
        {
            QuantityFunction endpoint = FunctionOf(
                side < 0 ? Quantity.LowerEndpoint : Quantity.UpperEndpoint,
                part,
                point
            );
            double ahead = heading * (limit - value);
            if (double.IsFinite(endpoint.Reading) && ahead >= 0 && (side == heading || ahead < AtLimit * range))
                return limit;
        }

        return null;
    }

    // A convention's endpoint in a mirror image is another quantity. The way there leads through infinity.
    // A nearly symmetric sample has both within its region (see SpecialCaseTests).
    private bool IsAcrossTheData(QuantityFunction function) =>
        quantity.Kind == QuantityKind.Parameter
        && NamedParameter.Find(region.Problem, quantity.Name) is { Convention: not null } named
        && named.EndpointSide(region.Problem) != 0
        && region.Problem.Family is (_, double low, double high)
        && (function.ToData(function.Reading) > (low + high) / 2) != (estimate > (low + high) / 2);

    // From the end of its range that lies behind, a quantity can still go inwards.
    private LimitEnd Constant(QuantityFunction function)
    {
        bool isInRange = heading * function.Natural.Forward(function.Reading) < double.PositiveInfinity;
        return new(isInRange ? LimitCause.ConstantOnEdge : LimitCause.Unbounded, function.ToData(function.Reading));
    }

    // Whether the edge that a profile ran into takes it over.
    private bool IsReadableOn(Boundary boundary) =>
        region.Parts.Any(part =>
            part.Form.Edge?.Boundary.HasSameForm(boundary) == true
            && !double.IsNaN(FunctionOf(quantity, part, part.Form.Passed[0].Point).Reading)
        );

    private void Refit()
    {
        LimitEnd limit = farthest;
        foreach (Part part in region.Parts)
        {
            // A form with no profile has one maximum, which is reached from any start.
            if (part.Form.Passed.Count <= 1 && part.Maxima.Count > 0 && part.Objective.Kinks.Length == 0)
                continue;
            if (limit.Cause is not (LimitCause.ConstantOnEdge or LimitCause.QuantileAtLimit or LimitCause.Blocked))
            {
                Refit(part, limit.Value, 0);
            }
            else if (limit.Cause != LimitCause.Blocked || !IsEndpoint())
            {
                double last = Math.Min(LastOffset, LastOffsetTimesCount / region.Problem.Observations);
                for (double offset = FirstOffset; offset > last && farthest.Value == limit.Value; offset /= 10)
                    Refit(part, limit.Value, offset);
                if (quantity.Kind == QuantityKind.Function && farthest.Cause == LimitCause.ConstantOnEdge)
                    RefitAtPassedPoint(part);
            }
        }
    }

    // Only an endpoint is known to be blocked. Another quantity may have met a cusp of the working coordinates, as a
    // quantile of the kappa distribution does at h = 0 (see KappaTests).
    private bool IsEndpoint() =>
        quantity.Kind is QuantityKind.LowerEndpoint or QuantityKind.UpperEndpoint
        || (
            quantity.Kind == QuantityKind.Parameter
            && NamedParameter.Find(region.Problem, quantity.Name)?.EndpointSide(region.Problem) is -1 or 1
        );

    // A function's units are unknown, so those offsets can be far too long. A profile may have passed closer.
    private void RefitAtPassedPoint(Part part)
    {
        double reach = part
            .Form.Passed.Where(passed => passed.Value > region.Level && double.IsFinite(passed.Value))
            .Select(passed => heading * FunctionOf(quantity, part, passed.Point).Reading)
            .Append(heading * farthest.Value)
            .Max();
        if (reach > heading * farthest.Value)
            Refit(part, heading * reach, 0);
    }

    private void Refit(Part part, double value, double offset)
    {
        double[][] points =
        [
            .. part
                .Maxima.Select(maximum => maximum.Point)
                .Concat(
                    Promising(part.Form.Passed).Where(passed => !passed.IsSimplerMaximum).Select(passed => passed.Point)
                )
                .SkipWhile(point => !double.IsFinite(FunctionOf(quantity, part, point).Reading)),
        ];
        if (farthest.IsOpen || points.Length == 0)
            return;
        QuantityFunction function = FunctionOf(quantity, part, points[0]);
        Transform transform = function.StraightestAt(points[0]);
        double reading = function.FromData(value);
        var held = new Constraint(
            function.In(transform),
            transform.Forward(reading + (heading * offset * (1 + Math.Abs(reading))))
        );
        if (!double.IsFinite(held.Level))
            return;
        Objective coarse = part.StandIn ?? part.Objective;
        coarse = coarse.Under([.. coarse.Constraints, held]);
        IEnumerable<double[]> branches = ConstrainedStarts.FromSimplerMaxima(coarse, Promising(part.Form.Passed));
        if (farthestAt.Part == part && coarse.Kinks.Length > 0)
            branches = branches.Concat(BesideFarthest(coarse));

        // A sound branch can lie on the flank of a spike, with no maximum of its own to set out from.
        if (part.Form.Solution.SetAside is [var highest, ..] && highest.LogLikelihood > region.Level)
            branches = branches.Concat(ConstrainedStarts.Choose(coarse, part.FurtherStarts));
        foreach (double[] point in ConstrainedStarts.Choose(coarse, points).Concat(branches))
        {
            bool isCandidate =
                IsUsable(coarse.Maximizer.Climb(point))
                && coarse.Value > region.Level - StandInError
                && !IsOnRidgeOfEdge(part, point);
            if (!isCandidate || (farthestAt.Part == part && coarse.Distance(farthestAt.Point, point) < SameBranch))
                continue;

            // Under other labels the same distribution would pass for a branch on which a parameter goes farther.
            if (Verdict.FindFlaw(coarse, point) is not null)
                continue;
            if (IsUsable(part.Objective.Maximizer.Climb(point, held)) && part.Objective.Value > region.Level + Higher)
            {
                Extend(part, new(part.Form.Problem, part.Objective, point));
                if (farthest.Value != value)
                    return;
            }
        }
    }

    // Among kinks, other branches lie close by: on the next kinks, and along the profiles of the shapes.
    private IEnumerable<double[]> BesideFarthest(Objective held)
    {
        IEnumerable<Seed> seeds = farthestAt.Part!.Form.Freed.Select(freed => new Seed(null, farthestAt.Point, freed));
        return ConstrainedStarts
            .OnNearbyKinks(held, farthestAt.Point)
            .Concat(ConstrainedScan.Tops(held, seeds, region.Problem.Observations, region.Level - Hopeless));
    }

    // Up an edge's ridge, which the region is not joined to, a held scale can have one maximum after another.
    private static bool IsOnRidgeOfEdge(Part part, double[] point) =>
        part.Form.Edge is not null && part.Objective.Surface.Locate(point) is { Boundary: null, Heading: not 0 };

    // On a level surface the maximum has no place, but it has its height.
    private static bool IsUsable(Climb climb) => climb.End is ClimbEnd.Converged or ClimbEnd.LevelledOff;

    private IEnumerable<PassedPoint> Promising(IReadOnlyList<PassedPoint> passed) =>
        passed.Where(point => point.Value > region.Level - Hopeless);
}
