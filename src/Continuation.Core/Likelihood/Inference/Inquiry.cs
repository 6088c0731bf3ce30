using static System.FormattableString;

namespace Continuation.Likelihood;

/// <summary>One question about one quantity of a fit: settles what can be answered, and answers it.</summary>
internal sealed class Inquiry
{
    private readonly Quantity quantity;
    private readonly Summit? summit;
    private readonly Gauge? gauge;

    // 1 or −1 if the quantity is taken at a point above or below the fitted support.
    private readonly int outside;

    public Inquiry(FitResult fit, Quantity quantity, Summit? known, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(fit);
        ArgumentNullException.ThrowIfNull(quantity);
        this.quantity = quantity;
        ILikelihoodModel form = fit.Estimate?.Form ?? fit.Model;
        bool isParameter = quantity.Kind == QuantityKind.Parameter;
        if (
            isParameter
            && (NamedParameter.Find(form, quantity.Name) ?? NamedParameter.Find(fit.Model, quantity.Name)) is null
        )
            throw new ArgumentException(NamedParameter.Unknown(form, quantity.Name), nameof(quantity));
        double value = fit.Estimate is null ? double.NaN : quantity.ValueAt(fit.Estimate, fit.Model);
        bool isHeld = isParameter && fit.Estimate is not null && fit.Fixed.ContainsKey(quantity.Name);
        Value =
            isHeld ? fit.Fixed[quantity.Name]
            : double.IsFinite(value) ? value
            : null;
        if (isHeld)
        {
            Settled = new(LimitKind.Fixed, Value);
        }
        else if (Value is null)
        {
            Settled = new(
                LimitKind.NoEstimate,
                Reason: fit.Estimate is null ? WhyNotInterior(fit) : WhyNotFinite(form)
            );
        }
        else if (WhyNotInterior(fit) is { } reason)
        {
            Settled = new(LimitKind.NotRegular, Reason: reason);
        }
        else
        {
            gauge = new Gauge(quantity, summit = known ?? new Summit(fit, cancellation));
            if (quantity.Kind is QuantityKind.Reliability or QuantityKind.Hazard && !double.IsFinite(gauge.Reading))
                outside = quantity.Argument > fit.Estimate!.Distribution.Median ? 1 : -1;
            if (
                outside == 0
                    ? summit.Fixes(gauge)
                    : Endpoint(fit.Estimate!.Distribution) is { } endpoint && summit.Fixes(endpoint)
            )
                Settled = new(LimitKind.Fixed, Value);
            if (outside != 0)
                Barrier = Endpoint(fit.Estimate!.Distribution);
        }
    }

    public double? Value { get; }

    /// <summary>What both limits of any interval are, if that is known without more work.</summary>
    public Limit? Settled { get; }

    public string? Warning =>
        Settled is null && summit!.Irregularity is { } reason
            ? $"{reason} The interval's level is only approximate."
            : null;

    // The endpoint that lies between the quantity's point and the data.
    private Gauge? Barrier { get; }

    private string Beyond =>
        Invariant(
            $"{quantity.Argument} lies beyond the reach of the fitted distribution, where {quantity.InWords} is {Value}"
        );

    /// <summary>Why a fit has no interior estimate, as a sentence; null if it has one.</summary>
    public static string? WhyNotInterior(FitResult fit) =>
        fit.Estimate switch
        {
            null => $"The {fit.Model.Name} fit has no estimate.",
            { Boundary: { } edge } =>
                $"The estimate lies on an edge, where {edge.Where}, so the usual large-sample theory does not hold.",
            _ => null,
        };

    public Measurement Measure()
    {
        if (Settled is { } settled)
            return new(Value, settled.Kind == LimitKind.Fixed ? 0 : null, settled.Reason);
        double error = gauge!.ChangeToData(ErrorOfReading(out string? reason));
        return double.IsFinite(error)
            ? new(Value, error, null)
            : new(Value, null, reason ?? "The standard error outgrows the largest number.");
    }

    public Limit WaldLimit(int heading, double z)
    {
        if (Settled is { } settled)
            return settled;
        double error = ErrorOfReading(out string? reason);
        if (reason is not null)
            return new(LimitKind.NotRegular, Reason: reason);
        Chart chart = gauge!.Natural;
        double reading = chart.Inverse(
            chart.Forward(gauge.Reading) + (heading * z * error / chart.Slope(gauge.Reading))
        );
        return new ProfileEndings(gauge, heading).Found(reading);
    }

    public Limit ProfileLimit(int heading, double z, ProfileRecorder? recorder = null)
    {
        if (Settled is { } settled)
            return settled;
        if (outside == 0)
            return new ProfileWalk(summit!, gauge!, heading, z, recorder).Run();
        recorder?.Add(summit!.Point);
        if (gauge!.Reading * heading > 0)
            return new(LimitKind.Found, Value);
        if (Barrier is null)
            return new(LimitKind.NotRegular, Reason: $"{Beyond}, so there is no profile to follow.");

        // The quantity stays as it is until the endpoint passes its point. From anywhere beyond that it has a profile.
        var approach = new ProfileWalk(summit!, Barrier, outside, z);
        Limit endpoint = approach.Run();
        if (double.IsFinite(gauge.In(Chart.Identity).At(approach.Last)))
            return new ProfileWalk(summit!, gauge, heading, z, recorder).Run(approach.Last);
        return endpoint.Kind == LimitKind.Found
            ? new(
                LimitKind.Found,
                Value,
                Invariant($"{Beyond}, and beyond the endpoint's own limit ({endpoint.Value:G7}) too.")
            )
            : new(endpoint.Kind, Reason: $"{Beyond}, and the endpoint's own interval is open towards it.");
    }

    public ProfileRecorder CreateRecorder() => new(summit!, gauge!);

    private Gauge? Endpoint(Distribution fitted) =>
        outside < 0
            ? quantity.Argument <= fitted.Minimum
                ? new Gauge(Quantity.LowerEndpoint, summit!)
                : null
            : quantity.Argument >= fitted.Maximum
                ? new Gauge(Quantity.UpperEndpoint, summit!)
                : null;

    private string WhyNotFinite(ILikelihoodModel form) =>
        quantity.Kind switch
        {
            QuantityKind.LowerEndpoint => $"The fitted {form.Name} has no lower endpoint.",
            QuantityKind.UpperEndpoint => $"The fitted {form.Name} has no upper endpoint.",
            _ => $"In the fitted {form.Name}, {quantity.InWords} is not finite.",
        };

    private double ErrorOfReading(out string? reason)
    {
        reason = summit!.Irregularity
            ?? (outside == 0 ? null : $"{Beyond}, so a standard error would be 0 however uncertain the fit is.");
        if (reason is not null)
            return double.NaN;
        double[] gradient = summit.Gradient(gauge!);
        double largest = 0;
        foreach (double entry in gradient)
            largest = Math.Max(largest, Math.Abs(entry));
        for (int i = 0; i < gradient.Length; i++)
            gradient[i] /= largest;
        double error = largest * Math.Sqrt(summit.Covariance(gradient, gradient));
        reason =
            error > 0 ? null : $"At the estimate {quantity.InWords} has no slope, so the delta method does not apply.";
        return error;
    }
}
