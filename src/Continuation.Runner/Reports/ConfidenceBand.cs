using Continuation.Likelihood;
using Continuation.Models.Simulation;
using Continuation.Runner.Reports.Drawing;

namespace Continuation.Runner.Reports;

/// <summary>Pointwise confidence limits along a curve, with the reason for any that is missing.</summary>
internal sealed class ConfidenceBand
{
    /// <summary>How many values a band needs to look smooth.</summary>
    public const int Length = 31;

    // Each limit costs passes over the data: a profile's dozens, and Wald's a few.
    private const int MostProfiled = 2000;

    // Positions outside the frame. A limit of 0 has no place on a logarithmic scale, but the shading must still reach
    // the frame.
    private const double BelowFrame = -0.05;
    private const double AboveFrame = 2;

    private readonly List<(double X, ConfidenceInterval Interval)> limits = [];
    private readonly string label = "";
    private readonly string? remark;

    public ConfidenceBand(
        FitResult? fit,
        ReportOptions options,
        IEnumerable<double> xs,
        Func<double, Quantity> quantity
    )
    {
        if (fit?.Estimate is null || options.Method == IntervalMethod.None)
            return;
        bool isBootstrap = options.Method == IntervalMethod.Bootstrap;
        bool isLarge = FitPlots.Rows(fit.Sample) > MostProfiled;
        if (FitPlots.IsHuge(fit.Sample) || (isBootstrap && isLarge))
        {
            remark = "A sample this large gets no band; predict gives the limits at any value.";
            return;
        }

        if (!isBootstrap && fit.GetUncertainty() is { StandardErrors: null, Reason: var reason })
        {
            remark = $"There is no band. {reason}";
            return;
        }

        bool isWald = options.Method == IntervalMethod.Wald || isLarge;
        string kind =
            isBootstrap ? "bootstrap"
            : isWald ? "Wald"
            : "profile-likelihood";
        label = FormattableString.Invariant($"{100 * options.Level:g10}% {kind} limits, pointwise");
        double[] places = [.. xs.Where(double.IsFinite)];
        Quantity[] quantities = [.. places.Select(quantity)];
        limits.AddRange(places.Zip(isBootstrap ? Simulate(fit, quantities, options) : quantities.Select(Find)));
        ConfidenceInterval Find(Quantity one)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            return isWald
                ? fit.WaldInterval(one, options.Level)
                : fit.ProfileInterval(one, options.Level, options.Cancellation);
        }

        ConfidenceInterval[] all = [.. limits.Select(limit => limit.Interval)];
        ConfidenceInterval? open = Array.Find(all, interval => interval.Lower is null || interval.Upper is null);
        IEnumerable<string> gaps = all.SelectMany(interval => new[] { interval.LowerKind, interval.UpperKind })
            .Distinct()
            .SelectMany(Gap);
        remark =
            open is null ? all.Select(interval => interval.Reason).OfType<string>().FirstOrDefault()
            : Values.Any() ? $"The band is shaded only where both limits exist. {string.Join(' ', gaps)}"
            : $"There is no band. {open.Reason}";
        if (options.Method == IntervalMethod.Calibrated && Values.Any())
            remark = $"The band is not calibrated, as the table's limits are. {remark}".TrimEnd();
    }

    public IEnumerable<double> Values =>
        limits.SelectMany(limit => new[] { limit.Interval.Lower, limit.Interval.Upper }).OfType<double>();

    public void AddTo(Plot plot)
    {
        (double floor, double ceiling) = (plot.Y.Value(BelowFrame), plot.Y.Value(AboveFrame));
        double Place(double? limit) => limit is { } value ? Math.Clamp(value, floor, ceiling) : double.NaN;
        List<(double, double)> outline = [],
            back = [];
        foreach ((double x, ConfidenceInterval? interval) in limits.Append((0, null!)))
        {
            if (interval is { Lower: not null, Upper: not null })
            {
                outline.Add((x, Place(interval.Lower)));
                back.Insert(0, (x, Place(interval.Upper)));
            }
            else if (back.Count > 0)
            {
                outline.AddRange([.. back, (double.NaN, double.NaN)]);
                back.Clear();
            }
        }

        plot.Add(Shape.Band, PlotColour.Fit, label, outline).Remark(remark);
        plot.Add(Shape.Dotted, PlotColour.Fit, label, limits.Select(limit => (limit.X, Place(limit.Interval.Lower))));
        plot.Add(Shape.Dotted, PlotColour.Fit, label, limits.Select(limit => (limit.X, Place(limit.Interval.Upper))));
    }

    private static IEnumerable<ConfidenceInterval> Simulate(FitResult fit, Quantity[] quantities, ReportOptions options)
    {
        BootstrapOptions simulation = (options.Simulation ?? new()) with
        {
            Level = options.Level,
            Side = IntervalSide.Both,
            Cancellation = options.Cancellation,
        };

        // A one-sided level of one half needs fewer replicates than the two-sided band that stands for it.
        simulation = simulation with { Replicates = (int)Math.Max(simulation.Replicates, simulation.LeastReplicates) };
        return fit.BootstrapIntervals(quantities, simulation).Select(found => found.Interval);
    }

    private static string[] Gap(LimitKind kind) =>
        kind switch
        {
            LimitKind.Edge => ["A limit is open where its profile meets an edge of the model."],
            LimitKind.NeverDrops => ["A limit is open where its profile never drops far enough."],
            LimitKind.NotRegular or LimitKind.NoEstimate => ["The theory does not hold at every value."],
            LimitKind.Failed => ["The search for a limit failed at some values."],
            _ => [],
        };
}
