using System.Runtime.CompilerServices;
using Continuation.Likelihood;

namespace Continuation.Models;

/// <summary>
/// A value is 0 with the probability zeroShare, and otherwise follows a model of positive values. That model keeps its
/// own surface, simpler models and edges.
/// </summary>
internal sealed class ZeroMassModel : ILikelihoodModel
{
    // A model with a direction is the same only as itself, so each has one combination.
    private static readonly ConditionalWeakTable<ILikelihoodModel, ZeroMassModel> Known = [];

    // Each list is made once, since the search knows its members by reference.
    private IReadOnlyList<Augmentation>? steps;
    private IReadOnlyList<Boundary>? edges;

    private ZeroMassModel(ILikelihoodModel positive)
    {
        Positive = positive;
        Parameters = [.. positive.Parameters, Share];
        NoZeros = new(positive, $"{Share.Name} is 0") { ParentParameters = p => [.. p, 0] };
    }

    public static Parameter Share { get; } = new("zeroShare", ParameterKind.Probability);

    public ILikelihoodModel Positive { get; }

    public Boundary NoZeros { get; }

    public string Name => Positive.Name;

    public string Description => $"{Positive.Description}, with a mass at zero";

    public IReadOnlyList<Parameter> Parameters { get; }

    /// <summary>The positive model's steps, in its order, and then the step from that model itself.</summary>
    public IReadOnlyList<Augmentation> GrowsFrom =>
        LazyInitializer.EnsureInitialized(ref steps, () =>
            [.. Positive.GrowsFrom.Select(Lift), new(Positive) { RouteOnly = true, OneSided = true }]
        );

    /// <summary>The positive model's edges, in its order, and then <see cref="NoZeros"/>.</summary>
    public IReadOnlyList<Boundary> Boundaries =>
        LazyInitializer.EnsureInitialized(ref edges, () => [.. Positive.Boundaries.Select(Lift), NoZeros]);

    public IReadOnlyList<Convention> Conventions => field ??= [.. Positive.Conventions.Select(Lift)];

    public double SupportMinimum => 0;

    public double SupportMaximum => Positive.SupportMaximum;

    public static ZeroMassModel Of(ILikelihoodModel positive) => Known.GetOrAdd(positive, model => new(model));

    public LikelihoodSurface Bind(Sample sample)
    {
        ArgumentNullException.ThrowIfNull(sample);
        return new ZeroMassSurface(this, ZeroSplit.Of(sample));
    }

    public Distribution CreateDistribution(ReadOnlySpan<double> parameters) =>
        new ZeroMassDistribution(parameters[^1], Positive.CreateDistribution(parameters[..^1]));

    /// <summary>The fit of the positive values alone, if the zeros hide an endpoint of theirs; or null.</summary>
    public FitResult? RefitEndpoints(FitResult fit)
    {
        Distribution positive = ((ZeroMassDistribution)fit.Estimate!.Distribution).Positive;
        if (positive.Minimum <= Positive.SupportMinimum && positive.Maximum >= Positive.SupportMaximum)
            return null;
        ILikelihoodModel model = ((ZeroMassModel)fit.Model).Positive;
        var options = new FitOptions { Fixed = fit.Fixed.Where(held => held.Key != Share.Name).ToDictionary() };
        Sample sample = ZeroSplit.Of(fit.Sample).Sample!;
        return model.WhyUnsuited(sample, options) is null ? model.Fit(sample, options) : null;
    }

    public override string ToString() => Name;

    private static Augmentation Lift(Augmentation step) =>
        step with
        {
            Simpler = Of(step.Simpler),
            Freed = step.Freed is { } freed ? p => freed(p[..^1]) : null,
        };

    private static Boundary Lift(Boundary edge) =>
        edge with
        {
            Model = Of(edge.Model),
            Entry = edge.Entry is { } entry ? point => entry(point[..^1]) : null,
            ParentParameters = edge.ParentParameters is { } parent ? p => [.. parent(p[..^1]), p[^1]] : null,
        };

    private static Convention Lift(Convention way) =>
        way with
        {
            Parameters = [.. way.Parameters, Share],
            Convert = p => way.Convert(p[..^1]) is { } values ? [.. values, p[^1]] : null,
        };
}
