using Continuation.Likelihood;
using Continuation.Models.Comparison;
using Continuation.Models.Plugins;

namespace Continuation.Models.Families;

/// <summary>A model assembled from its parts.</summary>
internal sealed class BuiltInModel(string name, string description, params Parameter[] parameters) : IFormulaModel
{
    public string Name => name;

    public string Description => description;

    public IReadOnlyList<Parameter> Parameters { get; } = [.. parameters];

    public IReadOnlyList<Augmentation> GrowsFrom { get; init; } = [];

    public IReadOnlyList<Boundary> Boundaries { get; init; } = [];

    public IReadOnlyList<Convention> Conventions => field ??= ConventionSource();

    public double SupportMinimum { get; init; } = double.NegativeInfinity;

    public bool IsSumOverSample => true;

    /// <summary>Gives the model that it becomes with its endpoint at 0, or null.</summary>
    public Func<ILikelihoodModel?>? WithoutThreshold { private get; init; }

    public required Func<Sample, LikelihoodSurface> Surface { private get; init; }

    public required Func<ReadOnlySpan<double>, Distribution> Member { private get; init; }

    /// <summary>Called on first use, so that a run pays only for the models that it reports.</summary>
    public required Func<IReadOnlyList<Convention>> ConventionSource { private get; init; }

    /// <summary>Writes the family over <c>Real</c>, to be a component; null if it cannot be one.</summary>
    public Func<ILikelihoodModel, DistributionModel>? FormulaSource { private get; init; }

    public DistributionModel? Formulas => field ??= FormulaSource?.Invoke(this);

    public LikelihoodSurface Bind(Sample sample) => Surface(sample);

    public Distribution CreateDistribution(ReadOnlySpan<double> parameters) => Member(parameters);

    public string Recommend(FitResult fit) => Recommendation.For(fit, WithoutThreshold?.Invoke());

    public override string ToString() => name;
}
