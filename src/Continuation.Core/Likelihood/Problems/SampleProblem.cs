namespace Continuation.Likelihood;

/// <summary>The likelihood of one sample under one model.</summary>
internal sealed class SampleProblem : LikelihoodProblem
{
    // A plugin's limit models could lead back to it. No real chain of edges is this long.
    private const int DeepestCorner = 4;

    private const double Rounding = 2.2e-16;

    private readonly ILikelihoodModel model;
    private readonly Sample sample;

    // The sample itself, unless it is large.
    private readonly Sample thinned;
    private readonly int threads;

    // Of the intervals that the sample holds as exact values.
    private readonly double logWidths;

    public SampleProblem(ILikelihoodModel model, Sample sample, int threads)
    {
        this.model = model;
        this.threads = threads;
        (this.sample, logWidths) =
            model.IsSumOverSample && !model.IsDiscrete ? NegligibleIntervals.AsExact(sample) : (sample, 0);
        thinned = Thinning.Thin(this.sample, threads);
    }

    private SampleProblem(ILikelihoodModel model, SampleProblem other)
    {
        this.model = model;
        (sample, thinned, threads, logWidths) = (other.sample, other.thinned, other.threads, other.logWidths);
        Observed = other.Observed;
    }

    public override string Name => model.Name;

    public override IReadOnlyList<Parameter> Parameters => model.Parameters;

    /// <summary>The data, if the sample only stands for their spacings; otherwise null.</summary>
    public Sample? Observed { get; init; }

    internal override string Criterion => Observed is null ? base.Criterion : "product of spacings";

    internal override bool SuitsSpacings => Observed is null && sample.Exact.Length > 0 && HasMovingEndpoint;

    internal override IReadOnlyList<Convention> Conventions => model.Conventions;

    internal override double Observations => sample.Count;

    internal override DistributionFamily Family =>
        field ??= new(model, sample.LowerEndpointLimit, sample.UpperEndpointLimit)
        {
            IsLowCensored =
                sample.LeftCensored.Values.StartsWith(sample.LowerEndpointLimit)
                || sample.IntervalCensored.UpperValues.Contains(sample.LowerEndpointLimit),
            IsHighCensored =
                sample.RightCensored.Values.EndsWith(sample.UpperEndpointLimit)
                || sample.IntervalCensored.Values.EndsWith(sample.UpperEndpointLimit),
        };

    // A thinned copy's values are not whole numbers.
    private bool IsThinned => thinned != sample && model.IsSumOverSample && !model.IsDiscrete;

    /// <summary>The same sample under another model.</summary>
    public SampleProblem With(ILikelihoodModel other) => new(other, this);

    internal override double LogLikelihoodAt(Maximum maximum) =>
        Observed is null ? maximum.LogLikelihood : SampleLikelihood.Of(maximum.Distribution, Observed);

    internal override Objective CreateObjective(CancellationToken cancellation) =>
        Create(
            !IsThinned ? model.Bind(sample) : new SummedSurface(model, sample, thinned, threads),
            sample,
            cancellation
        );

    internal override Objective? CreateStandIn(CancellationToken cancellation) =>
        IsThinned ? Create(model.Bind(thinned), thinned, cancellation) : null;

    internal override IReadOnlyList<SimplerProblem> GetSimpler()
    {
        SimplerProblem[] simpler = model.GrowsFrom.Count == 0 ? [] : new SimplerProblem[model.GrowsFrom.Count];
        for (int i = 0; i < simpler.Length; i++)
            simpler[i] = new SimplerSampleProblem(With(model.GrowsFrom[i].Simpler), model.GrowsFrom[i]);
        for (int i = 0; i < simpler.Length; i++)
        {
            if (!IsInSupportOf(model.GrowsFrom[i].Simpler))
                return WithinSupport(simpler);
        }

        return simpler;
    }

    internal override IReadOnlyList<EdgeProblem> GetEdges(LikelihoodSurface surface) =>
        model.Boundaries.Count == 0 ? [] : GetEdges(surface, DeepestCorner);

    internal override bool IsSameAs(LikelihoodProblem other) =>
        other is SampleProblem same && model.IsSameAs(same.model);

    // A mixture of a normal and a Weibull can describe a sample that the Weibull alone cannot.
    private bool IsInSupportOf(ILikelihoodModel other) =>
        sample.LowerEndpointLimit >= other.SupportMinimum && sample.UpperEndpointLimit <= other.SupportMaximum;

    private SimplerProblem[] WithinSupport(SimplerProblem[] steps) =>
        [.. steps.Where((_, i) => IsInSupportOf(model.GrowsFrom[i].Simpler))];

    private List<EdgeProblem> GetEdges(LikelihoodSurface surface, int depth)
    {
        List<EdgeProblem> edges = new(model.Boundaries.Count);
        for (int i = 0; i < model.Boundaries.Count; i++)
        {
            if (surface.HasBoundary(model.Boundaries[i]) && IsInSupportOf(model.Boundaries[i].Model))
                edges.Add(new(With(model.Boundaries[i].Model), model.Boundaries[i]));
        }

        for (int i = 0, own = edges.Count; i < own; i++)
        {
            var edge = (SampleProblem)edges[i].Problem;
            if (edge.model.Boundaries.Count > 0 && depth > 1)
                edges.AddRange(
                    edge.GetEdges(edge.model.Bind(edge.IsThinned ? thinned : sample), depth - 1).Select(edges[i].Corner)
                );
        }

        return edges;
    }

    // An interval's probability is a difference, which loses the digits by which it is narrower than the sample.
    private static double IntervalNoise(Sample rows)
    {
        ObservationGroup intervals = rows.IntervalCensored;
        double ranges = 0;
        for (int i = 0; i < intervals.Length; i++)
            ranges +=
                intervals.Counts[i] * (rows.Maximum - rows.Minimum) / (intervals.UpperValues[i] - intervals.Values[i]);
        return Rounding * ranges;
    }

    private Objective Create(LikelihoodSurface surface, Sample rows, CancellationToken cancellation) =>
        new(surface, cancellation)
        {
            Observations = Observations,
            DataNoise = IntervalNoise(rows),
            Constant = logWidths,
            Kinks = rows.IsCensored ? CensoringKinks.Of(this, rows, surface) : [],
        };
}
