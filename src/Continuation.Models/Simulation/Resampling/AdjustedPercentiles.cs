using Continuation.Likelihood;
using MathNet.Numerics.Distributions;

namespace Continuation.Models.Simulation;

/// <summary>
/// Bias-corrected and accelerated percentile limits (Efron, 1987) for several quantities, from one run of replicates.
/// </summary>
internal sealed class AdjustedPercentiles(FitResult fit, BootstrapOptions options, Refits refits)
{
    // A bias beyond this normal score, which leaves 1% of the replicates on one side, is past correcting: the estimate
    // of an endpoint that sits on the smallest value is never below the truth.
    private const double LargestBias = 2.326;

    private const string OnEdge = "The estimate lies on an edge, so the interval's level is only approximate.";

    public IReadOnlyList<SimulatedInterval> Run(IReadOnlyList<Quantity> quantities)
    {
        Column[] columns = [.. quantities.Select(Open)];
        Column[] wanted = Array.FindAll(columns, column => column.Settled is null);
        if (wanted.Length > 0)
            Simulate(wanted);
        refits.Advance();
        return [.. columns.Select(column => new SimulatedInterval(Interval(column), column.Counts))];
    }

    private Column Open(Quantity quantity)
    {
        Measurement measured = fit.Measure(quantity);
        SimulatedLimit? settled =
            measured.Value is not { } estimate ? new(LimitKind.NoEstimate, Reason: measured.Reason)
            : fit.Fixed.ContainsKey(quantity.Name) ? new(LimitKind.Fixed, estimate)
            : refits.WhyNot(quantity, estimate) is { } reason ? new(LimitKind.NotRegular, Reason: reason)
            : null;
        return new(quantity, measured.Value, settled);
    }

    private void Simulate(Column[] columns)
    {
        double[] Read(FitResult refit) =>
            Array.ConvertAll(columns, column => refit.ComparableValue(column.Quantity, column.Estimate!.Value));
        foreach ((ReplicateFate fate, double[]? values) in refits.Run(fit.Estimate!.Distribution, Read))
        {
            foreach ((int i, Column column) in columns.Index())
                column.Add(fate, values?[i] ?? double.NaN);
        }

        var jackknife = new Jackknife(
            fit.Sample,
            sample => refits.TryFit(sample) is { } refit ? Read(refit) : null,
            options
        );
        foreach ((int i, Column column) in columns.Index())
            column.Acceleration = jackknife.Acceleration(i);
    }

    private ConfidenceInterval Interval(Column column)
    {
        double[] sorted = [.. column.Values.Order()];
        return SimulatedLimit.Join(column.Estimate, options, heading =>
            column.Settled ?? Limit(column, sorted, heading)
        );
    }

    private SimulatedLimit Limit(Column column, double[] sorted, int heading)
    {
        if (sorted.Length < options.LeastReplicates)
            return SimulatedLimit.TooFew(sorted.Length, options);

        // The estimate counts as one more replicate, and ties count half, so that the bias is finite.
        double below = sorted.Sum(value =>
            value < column.Estimate ? 1
            : value == column.Estimate ? 0.5
            : 0
        );
        double bias = Normal.InvCDF(0, 1, (below + 0.5) / (sorted.Length + 1));
        if (Math.Abs(bias) > LargestBias)
        {
            return new(
                LimitKind.NotRegular,
                Reason: "Nearly all replicates lie on one side of the estimate, so their percentiles give no limits."
            );
        }

        double z = bias - (heading * Normal.InvCDF(0, 1, options.Tail));
        double p = Normal.CDF(0, 1, bias + (z / Math.Max(0, 1 - (column.Acceleration * z))));
        double limit = OrderStatistics.Quantile(sorted, p);
        string side = heading < 0 ? "lower" : "upper";
        if (double.IsInfinity(limit))
        {
            return new(
                LimitKind.NeverDrops,
                Reason: $"The interval is left open on its {side} side: too many replicates have an infinite value."
            );
        }

        bool isBeyond = (sorted.Length + 1) * Math.Min(p, 1 - p) < 1 - OrderStatistics.Rounding;
        string? warning =
            fit.Outcome != Outcome.Interior ? OnEdge
            : isBeyond ? $"The {side} limit is the most extreme replicate, and more replicates would move it."
            : null;
        return new(LimitKind.Found, limit, warning);
    }

    /// <summary>One quantity, with its replicates; or with what both of its limits are without any.</summary>
    private sealed record Column(Quantity Quantity, double? Estimate, SimulatedLimit? Settled)
    {
        public List<double> Values { get; } = [];

        public ReplicateCounts Counts { get; private set; } = new();

        public double Acceleration { get; set; }

        public void Add(ReplicateFate fate, double value)
        {
            Counts = Counts.With(double.IsNaN(value) ? ReplicateFate.LeftOut : fate);
            if (!double.IsNaN(value))
                Values.Add(value);
        }
    }
}
