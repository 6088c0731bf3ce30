using Part = Continuation.Likelihood.LikelihoodRegion.Part;

namespace Continuation.Likelihood;

// A quantile stays at 0 for as long as a mass there holds its probability, and has no profile until that gives way.
internal sealed partial class LimitSearch
{
    private bool IsQuantileWithZeros =>
        quantity.IsQuantile
        && region.Problem.Family is { Model.SupportMinimum: 0 } family
        && family.TryCreate(region.Problem.TypicalParameters()) is { MassAtZero: > 0 };

    // Whether the limit is 0. If an upper one is not, the search also sets out from where the mass is least.
    private bool StaysAtZero()
    {
        if (heading < 0 && estimate == 0)
            return true;

        // On the edge where the mass has vanished, the parameters are out of range.
        DistributionFamily family = region.Problem.Family!;
        Quantity mass = Quantity.Function("the mass at zero", p => family.TryCreate(p)?.MassAtZero ?? 0);
        var extreme = new LimitSearch(region, mass, region.Estimate.Distribution.MassAtZero, -heading);
        double below = quantity.Kind == QuantityKind.Quantile ? quantity.Argument : 1 - (1 / quantity.Argument);
        if (extreme.Run().Value >= below)
            return true;
        if (heading > 0 && extreme.farthestAt is (Part part, double[] point))
            ExtendFromBeside(part, [.. point]);
        return false;
    }

    // Brings a point of the region onto the quantile's profile.
    private void ExtendFromBeside(Part part, double[] point)
    {
        QuantityFunction function = FunctionOf(quantity, part, point);
        var held = new Constraint(function.In(function.Natural), function.Natural.Forward(function.Reading));
        if (double.IsFinite(held.Level) && IsUsable(part.Objective.Maximizer.Climb(point, held)))
            Extend(part, new(part.Form.Problem, part.Objective, point));
    }
}
