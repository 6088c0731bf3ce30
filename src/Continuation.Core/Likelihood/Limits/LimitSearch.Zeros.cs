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
        var positive = new LimitSearch(
            region,
            Quantity.Reliability(0),
            region.Estimate.Distribution.Survival(0),
            heading
        );
        double beyond = quantity.Kind == QuantityKind.Quantile ? 1 - quantity.Argument : 1 / quantity.Argument;
        if (positive.Run().Value <= beyond)
            return true;
        if (heading > 0 && positive.farthestAt is (Part part, double[] point))
            Extend(part, new(part.Form.Problem, part.Objective, point));
        return false;
    }
}
