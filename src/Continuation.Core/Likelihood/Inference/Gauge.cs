namespace Continuation.Likelihood;

/// <summary>
/// A quantity as a function of a surface's working coordinates. Its reading is free of the data's units, and rises with
/// the quantity: the value in the surface's frame, or −log(−log R) for a reliability, or the log of a hazard.
/// </summary>
internal sealed class Gauge
{
    private readonly LikelihoodSurface surface;
    private readonly ILikelihoodModel model;
    private readonly Sample sample;
    private readonly ParameterKind units;

    // A convention's log scale is read as the scale itself, which can then pass through infinity as the direction flips.
    private readonly bool isExponentiated;

    public Gauge(Quantity quantity, Summit summit)
    {
        (Quantity, surface, model, sample) = (quantity, summit.Objective.Surface, summit.Model, summit.Sample);
        if (quantity.Kind == QuantityKind.Parameter)
        {
            NamedParameter named = NamedParameter.Find(model, quantity.Name)!;
            (units, isExponentiated) = (
                named.Parameter.Kind,
                named is { Parameter.Kind: ParameterKind.LogScale, Convention: not null }
            );
            OfParameters =
                named.Convention is { } convention && IsPositive
                    ? ReadPositive(named, convention, summit.Parameters)
                    : named.From;
        }
        else
        {
            (units, OfParameters) = (ParameterKind.Location, OfMember(ReadFeature(summit.Parameters)));
        }

        Reading = OfParameters(summit.Parameters);
    }

    public Quantity Quantity { get; }

    /// <summary>The reading, given the parameters in the surface's frame.</summary>
    public Func<ReadOnlySpan<double>, double> OfParameters { get; }

    /// <summary>The reading at the estimate.</summary>
    public double Reading { get; }

    /// <summary>The chart in which a symmetric interval stays within the quantity's range.</summary>
    public Chart Natural => Charts[0];

    /// <summary>The charts in which the reading may be nearly straight.</summary>
    public Chart[] Charts => field ??= ChooseCharts();

    private bool IsPositive => isExponentiated || units is ParameterKind.Scale or ParameterKind.Positive;

    public SmoothFunction In(Chart chart) =>
        SmoothFunction.OfParameters(model, surface, parameters => chart.Forward(OfParameters(parameters)));

    /// <summary>The chart with the least curvature for its slope at a point.</summary>
    public Chart StraightestAt(ReadOnlySpan<double> point)
    {
        (Chart best, double least) = (Natural, double.PositiveInfinity);
        for (int i = 0; Charts.Length > 1 && i < Charts.Length; i++)
        {
            (double slope, double curvature) = In(Charts[i]).Sizes(point);
            if (curvature / slope < least)
                (best, least) = (Charts[i], curvature / slope);
        }

        return best;
    }

    public double ToData(double reading) =>
        Quantity.Kind switch
        {
            QuantityKind.Reliability => Math.Exp(-Math.Exp(-reading)),
            QuantityKind.Hazard => Math.Exp(reading - Math.Log(surface.Frame.Unit)),
            _ => surface.Frame.ToData(isExponentiated ? Math.Log(reading) : reading, units),
        };

    /// <summary>Converts a small change in the reading at the estimate into the data's units.</summary>
    public double ChangeToData(double change) =>
        change
        * Quantity.Kind switch
        {
            QuantityKind.Reliability => Math.Exp(-Reading - Math.Exp(-Reading)),
            QuantityKind.Hazard => ToData(Reading),
            _ => isExponentiated ? 1 / Reading
            : units is ParameterKind.Location or ParameterKind.Scale ? surface.Frame.Unit
            : 1,
        };

    private static double Reliability(Distribution member, double x) =>
        member.LogSurvival(x) is var logSurvival && logSurvival > -1e-20
            ? -member.LogCumulativeDistribution(x)
            : -Math.Log(-logSurvival);

    private Chart[] ChooseCharts()
    {
        double low = surface.Frame.FromData(sample.LowerEndpointLimit, ParameterKind.Location);
        double high = surface.Frame.FromData(sample.UpperEndpointLimit, ParameterKind.Location);
        return Quantity.Kind switch
        {
            QuantityKind.Reliability or QuantityKind.Hazard => [Chart.Identity, Chart.Asinh],
            QuantityKind.Quantile or QuantityKind.ReturnLevel => model.SupportMinimum >= 0 && surface.Frame.Origin == 0
                ? [Chart.Log]
                : [Chart.Identity, Chart.Asinh],
            _ when IsPositive => [Chart.Log, Chart.Positive, Chart.Reciprocal],
            _ when units == ParameterKind.Probability => [Chart.Logit],
            _ => units == ParameterKind.Location && low < high
                ? [Chart.Identity, Chart.Outside(low, high)]
                : [Chart.Identity],
        };
    }

    private Func<ReadOnlySpan<double>, double> OfMember(Func<Distribution, double> read) =>
        parameters => model.TryCreate(parameters) is { } member ? read(member) : double.NaN;

    // Continues a convention's positive parameter into the mirror image with a negative sign, which takes away its corner there.
    private Func<ReadOnlySpan<double>, double> ReadPositive(
        NamedParameter named,
        Convention convention,
        double[] estimate
    )
    {
        int direction = convention
            .Parameters.ToList()
            .FindIndex(parameter => parameter.Kind == ParameterKind.Direction);
        double sign = direction < 0 ? 1 : convention.Convert(estimate)?[direction] ?? 1;
        return parameters =>
            convention.Convert(parameters) is { } values
                ? (isExponentiated ? Math.Exp(values[named.Index]) : values[named.Index])
                    * (direction < 0 ? 1 : values[direction] * sign)
                : double.NaN;
    }

    private Func<Distribution, double> ReadFeature(double[] estimate)
    {
        double argument = Quantity.Argument,
            x = surface.Frame.FromData(argument, ParameterKind.Location);
        return Quantity.Kind switch
        {
            QuantityKind.Quantile => member => member.Quantile(argument),
            QuantityKind.ReturnLevel => member => member.InverseSurvival(1 / argument),
            QuantityKind.Reliability => member => Reliability(member, x),
            QuantityKind.Hazard => member => Math.Log(member.Hazard(x)),

            // A lone endpoint that runs off to infinity comes back from the other side.
            _ when model.CreateDistribution(estimate) is var fitted
                    && double.IsFinite(fitted.Minimum) != double.IsFinite(fitted.Maximum) => member =>
                double.IsFinite(member.Minimum) ? member.Minimum : member.Maximum,
            QuantityKind.LowerEndpoint => member => double.IsFinite(member.Minimum) ? member.Minimum : double.NaN,
            _ => member => double.IsFinite(member.Maximum) ? member.Maximum : double.NaN,
        };
    }
}
