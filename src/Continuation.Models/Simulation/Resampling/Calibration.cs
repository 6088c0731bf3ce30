using Continuation.Likelihood;

namespace Continuation.Models.Simulation;

/// <summary>
/// Profile limits of one quantity, each with the drop that the signed likelihood root exceeds as rarely as it should.
/// </summary>
/// <remarks>
/// Samples are drawn from the likeliest member at the profile limit, which is where the limit has to hold. Drawn from
/// the estimate, they left only 1.2% in each tail for the 100-year level of 20 GEV values of shape 0.1.
/// </remarks>
internal sealed class Calibration(FitResult fit, Quantity quantity, BootstrapOptions options, Refits refits)
{
    private ReplicateCounts counts = new();

    public SimulatedInterval Run()
    {
        double? estimate = fit.Measure(quantity).Value;
        ConfidenceInterval interval = SimulatedLimit.Join(estimate, options, heading =>
        {
            SimulatedLimit limit = Calibrate(estimate, heading);
            refits.Advance();
            return limit;
        });
        return new(interval, counts);
    }

    private SimulatedLimit Calibrate(double? estimate, int heading)
    {
        // Only a limit that the drop has placed can be moved by another drop.
        SimulatedLimit profile = ProfileLimit(1 - options.Tail, heading);
        if (estimate is null || profile is not { Kind: LimitKind.Found or LimitKind.OnEdge, Value: { } value })
            return profile;
        if (refits.WhyNot(quantity, estimate.Value) is { } reason)
            return new(LimitKind.NotRegular, Reason: reason);
        ValueTest atLimit = fit.Test(quantity, value, options.Cancellation);

        // A reliability or hazard of exactly 0 or 1 is at the end of its range, which many members share.
        if (atLimit.Member is null)
            return value is 0 or 1 ? profile : new(LimitKind.Failed, Reason: atLimit.Reason);

        double[] roots = Roots(atLimit.Member, value, heading);
        if (roots.Length < options.LeastReplicates)
            return SimulatedLimit.TooFew(roots.Length, options);

        // A limit stops at the estimate, where the root is 0.
        double critical = Math.Max(0, OrderStatistics.Quantile(roots, 1 - options.Tail));
        double level = MathNet.Numerics.Distributions.Normal.CDF(0, 1, critical);
        return ProfileLimit(Math.Min(level, Math.BitDecrement(1)), heading);
    }

    // Ascending, and positive where a replicate's limit on this side would miss the value.
    private double[] Roots(Distribution member, double value, int heading)
    {
        List<double> roots = [];
        double? Root(FitResult refit) => refit.Test(quantity, value, options.Cancellation).SignedRoot;
        foreach ((ReplicateFate fate, double? reading) in refits.Run(member, Root))
        {
            // Leaving out the samples without a failure would make a few failures look more usual than they are.
            double? root = fate == ReplicateFate.WithoutFailure ? 0 : reading;
            counts = counts.With(root is null ? ReplicateFate.LeftOut : fate);
            if (root is not null)
                roots.Add(-heading * root.Value);
        }

        return [.. roots.Order()];
    }

    private SimulatedLimit ProfileLimit(double level, int heading) =>
        SimulatedLimit.Of(
            fit.ProfileInterval(
                quantity,
                level,
                heading < 0 ? IntervalSide.Lower : IntervalSide.Upper,
                options.Cancellation
            ),
            heading
        );
}
