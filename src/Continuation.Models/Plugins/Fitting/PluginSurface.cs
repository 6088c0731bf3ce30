using Continuation.Differentiation;
using Continuation.Likelihood;
using static System.FormattableString;

namespace Continuation.Models.Plugins;

/// <summary>
/// The log-likelihood of a <see cref="DistributionModel"/>, in the coordinates of its <see cref="WorkingCoordinates"/>.
/// </summary>
internal sealed class PluginSurface : LikelihoodSurface
{
    private readonly CompiledModel model;
    private readonly StandardSample data;
    private readonly EdgeDetector edges;
    private readonly double logJacobian;
    private TailQuadrature? quadrature;

    public PluginSurface(CompiledModel model, Sample sample)
    {
        (this.model, data) = (model, new StandardSample(sample, model.Properties));
        edges = new EdgeDetector(model, data);
        logJacobian = -sample.Exact.Units * Math.Log(data.Frame.Unit);
    }

    public override int Dimension => model.Dimension;

    public override Frame Frame => data.Frame;

    public override bool IsStiff => true;

    public override IReadOnlyList<int> ShapeCoordinates =>
        [
            .. Enumerable
                .Range(0, Dimension)
                .Where(i =>
                    model.Code.Kinds[i] is ParameterKind.Real or ParameterKind.Positive or ParameterKind.Probability
                    || (WorkingCoordinates.IsWidth(model.Code.Kinds[i]) && HasSpareWidth)
                ),
        ];

    public override TailFunction? Tail =>
        model.Properties.IsDiscrete ? null : field ??= new PluginTail(model, data).Evaluate;

    public override string? NoMaximumReason =>
        data.Sample.UpperEndpointLimit > model.Properties.SupportMaximum
            ? Invariant($"The sample has {data.Sample.UpperEndpointLimit}, which is not below the upper end of the ")
                + "model's support."
        : data.IsDegenerate && Dimension > 1 && !model.Properties.IsDiscrete
            ? "One value agrees with every observation, "
                + "so the likelihood keeps climbing as the distribution shrinks onto it."
        : null;

    // The ratio of two scales about one location is a shape, and either may be the one that leads to a maximum.
    private bool HasSpareWidth =>
        model.Code.Kinds.Count(WorkingCoordinates.IsWidth)
        > Math.Max(1, model.Code.Kinds.Count(kind => kind == ParameterKind.Location));

    private bool FitsFixedEnds =>
        data.Sample.LowerEndpointLimit >= model.Properties.SupportMinimum
        && data.Sample.UpperEndpointLimit <= model.Properties.SupportMaximum;

    public override bool TryEvaluate(
        ReadOnlySpan<double> point,
        out double value,
        Span<double> gradient,
        Span<double> hessian
    )
    {
        value = double.NegativeInfinity;
        Sample sample = data.Sample;
        if (!FitsFixedEnds)
            return false;

        // Quadrature also stands in for a survival function that has underflowed.
        if (
            !sample.IsCensored
            || model.Censored?.TryEvaluate(sample, point, data.Constants, out value, gradient, hessian) != true
        )
        {
            value = 0;
            gradient.Clear();
            hessian.Clear();
            model.Density.Accumulate(
                sample.Exact.Values,
                [],
                sample.Exact.Counts,
                point,
                data.Constants,
                ref value,
                gradient,
                hessian
            );
            if (sample.IsCensored && double.IsFinite(value))
                AddCensoredFromDensity(point, ref value, gradient, hessian);
        }

        value += logJacobian;
        return double.IsFinite(value);
    }

    public override void GetParameters(ReadOnlySpan<double> point, Frame frame, Span<double> parameters)
    {
        var within = new Frame(frame.FromData(Frame.Origin, ParameterKind.Location), Frame.Unit / frame.Unit);
        Real[] p = model.WorkingCoordinates.Parameters(point, data.EndpointLimits);
        for (int i = 0; i < p.Length; i++)
            parameters[i] = within.ToData(p[i].Value, model.Code.Kinds[i]);
    }

    public override void GetScales(ReadOnlySpan<double> point, Span<double> scales) => edges.GetScales(point, scales);

    public override bool TryGetStart(Span<double> point)
    {
        if (model.Code.Start(new SampleSummary(data.Sample, Frame)) is not { } start)
            return false;
        Place(start, point, "Start");
        ExtraPasses += 1 + StartChoice.Choose(this, edges, point);
        return true;
    }

    public override IReadOnlyList<double[]> GetFurtherStarts()
    {
        List<double[]> points = [];
        foreach (double[] start in model.Code.FurtherStarts(data.Sample))
        {
            points.Add(new double[Dimension]);
            Place(model.Code.InFrame(Frame, start), points[^1], nameof(DistributionModel.FurtherStarts));
        }

        return points;
    }

    public override bool Relabel(Span<double> point)
    {
        if (ParametersToJudge(Frame, point) is not { } parameters || model.Code.Relabel(parameters) is not { } other)
            return false;
        model.WorkingCoordinates.Place(other, data.EndpointLimits, point);
        return true;
    }

    public override string? WhySpike(ReadOnlySpan<double> point) =>
        ParametersToJudge(Frame.Identity, point) is { } parameters
            ? model.Code.WhySpike(parameters, data.Sample)
            : null;

    public override int Embed(
        Augmentation augmentation,
        LikelihoodSurface simpler,
        ReadOnlySpan<double> simplerPoint,
        Span<double> point
    )
    {
        // The simpler family need not keep its form under this one's change of origin.
        Origin origin = model.RelatedModels.Origins.First(candidate => candidate.Augmentation == augmentation);
        double[] parameters = new double[augmentation.Simpler.Parameters.Count];
        simpler.GetParameters(simplerPoint, Frame with { Origin = 0 }, parameters);
        double[] embedded = model.Code.InFrame(new(Frame.Origin / Frame.Unit, 1), origin.Map(parameters));
        if (origin.Heading == 0)
            Place(embedded, point, "map from the simpler model");
        else
            PlaceJustInside(origin, embedded, point);
        return origin.Freed;
    }

    public override Edge Locate(ReadOnlySpan<double> point) => edges.Locate(point);

    public override bool HasBoundary(Boundary boundary) =>
        ((int[])[-1, 1]).All(side =>
            !ReferenceEquals(boundary, model.RelatedModels.EdgeAt(side)) || edges.IsSharp(side)
        );

    public override string? GetIrregularity(ReadOnlySpan<double> point) =>
        edges.PressesOnEnd(point)
            ? "The density is steep at an estimated end of the support, so the usual large-sample theory does not hold."
            : null;

    // Null if the author has no use for them, or one has overflowed or rounded to an end of its range.
    private double[]? ParametersToJudge(Frame frame, ReadOnlySpan<double> point)
    {
        if (!model.Code.JudgesPoints)
            return null;
        double[] parameters = new double[Dimension];
        GetParameters(point, frame, parameters);
        for (int i = 0; i < parameters.Length; i++)
        {
            if (!model.Code.Model.Parameters[i].Allows(parameters[i]))
                return null;
        }

        return parameters;
    }

    // What the map leaves unknown is taken from the start. A match of names can be far off, so the start alone is tried
    // too.
    private void PlaceJustInside(Origin origin, double[] mapped, Span<double> point)
    {
        double[] start = edges.Ordinary();
        TryGetStart(start);
        start[origin.Freed] = edges.JustInside(origin.Freed, origin.Heading);
        Real[] rough = model.WorkingCoordinates.Parameters(start, data.EndpointLimits);
        bool IsKnown(int i) => i != origin.Freed && model.Code.Model.Parameters[i].Allows(mapped[i]);
        model.WorkingCoordinates.Place(
            [.. mapped.Select((value, i) => IsKnown(i) ? value : rough[i].Value)],
            data.EndpointLimits,
            point
        );
        ExtraPasses += 2;
        if (!(this.ValueAt(point) >= this.ValueAt(start)))
            start.CopyTo(point);
    }

    // The density says nothing of a mass at infinity.
    private void AddCensoredFromDensity(
        ReadOnlySpan<double> point,
        ref double value,
        Span<double> gradient,
        Span<double> hessian
    )
    {
        if (model.Properties.HasMassAtInfinity)
            value = double.NegativeInfinity;
        else if (model.Properties.IsDiscrete)
            CountSum.At(model, data, point).Accumulate(data.Sample, ref value, gradient, hessian);
        else
            (quadrature ??= new(model, data)).Accumulate(point, ref value, gradient, hessian);
    }

    private void Place(double[] parameters, Span<double> point, string source)
    {
        GuardedModel code = model.Code;
        string Shown() => code.Describe(parameters.Select((value, i) => Frame.ToData(value, code.Kinds[i])));
        if (parameters.Where((value, i) => !code.Model.Parameters[i].Allows(value)).Any())
            throw code.Fault($"its {source} gives {Shown()} for this sample, which is outside the parameters' ranges.");
        model.WorkingCoordinates.Place(parameters, data.EndpointLimits, point);
        Real[] p = model.WorkingCoordinates.Parameters(point, data.EndpointLimits);
        (double lower, double upper) = code.SupportAt(p);
        if (!FitsFixedEnds || lower >= data.EndpointLimits.Low || upper <= data.EndpointLimits.High)
            return;
        foreach (
            double x in (ReadOnlySpan<double>)
                [.. data.Sketch, data.Sample.LowerEndpointLimit, data.Sample.UpperEndpointLimit]
        )
        {
            if (!data.IsDegenerate && double.IsNaN(code.LogDensity(data.Standardize(x), p).Value))
                throw code.Fault(
                    Invariant($"its LogDensity is NaN at x = {x:G6}, {Shown()}. If x is impossible, override Support.")
                );
        }
    }
}
