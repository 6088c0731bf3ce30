using Continuation.Differentiation;
using Continuation.Likelihood;

namespace Continuation.Models.Plugins;

/// <summary>
/// A family of distributions given by its log density. Override <see cref="Simpler"/>, <see cref="Start"/> or both, and
/// it is fitted like a built-in model. A subclass must be immutable, because its formulas are recorded once.
/// </summary>
public abstract class DistributionModel : ILikelihoodModel
{
    private readonly Lazy<CompiledModel> compiled;
    private readonly Lazy<Finding?> mistake;

    /// <summary>Names the model and its parameters.</summary>
    /// <param name="name">The name in results and on the command line.</param>
    /// <param name="description">What the model is, in a few words.</param>
    /// <param name="parameters">The parameters, in the order in which the formulas receive them.</param>
    /// <exception cref="PluginException">
    /// A name is malformed or repeated, or a parameter cannot be estimated.
    /// </exception>
    protected DistributionModel(string name, string description, params Parameter[] parameters)
    {
        ArgumentNullException.ThrowIfNull(description);
        ArgumentNullException.ThrowIfNull(parameters);
        Name = name;
        Description = description;
        Parameters = [.. parameters];
        Declarations.CheckNames(this);
        if (Array.Find(parameters, parameter => parameter.Kind == ParameterKind.Direction) is { } direction)
            throw Declarations.Fault(
                this,
                $"its parameter '{direction.Name}' is a Direction. Write the mirror image as a second model."
            );
        compiled = new(() => new CompiledModel(this));
        mistake = new(() => FirstFitCheck.FindMistake(Compiled));
    }

    /// <inheritdoc/>
    public string Name { get; }

    /// <inheritdoc/>
    public string Description { get; }

    /// <inheritdoc/>
    public IReadOnlyList<Parameter> Parameters { get; }

    /// <summary>The simpler model that this one grows from; null if it has only a <see cref="Start"/>.</summary>
    public virtual SimplerModel? Simpler => null;

    /// <summary>All the simpler models that this one grows from. By default just <see cref="Simpler"/>.</summary>
    public virtual IReadOnlyList<SimplerModel> SimplerModels => Simpler is { } simpler ? [simpler] : [];

    /// <summary>
    /// The models that hold at ends of the parameters' ranges. An estimate can lie there, and the model grows from
    /// each.
    /// </summary>
    public virtual IReadOnlyList<LimitModel> Limits => [];

    /// <inheritdoc/>
    public virtual IReadOnlyList<Convention> Conventions => [];

    /// <inheritdoc/>
    public IReadOnlyList<Augmentation> GrowsFrom => Compiled.RelatedModels.GrowsFrom;

    /// <inheritdoc/>
    public IReadOnlyList<Boundary> Boundaries => Compiled.RelatedModels.Boundaries;

    /// <inheritdoc/>
    public double SupportMinimum => Compiled.Properties.SupportMinimum;

    /// <inheritdoc/>
    public double SupportMaximum => Compiled.Properties.SupportMaximum;

    bool ILikelihoodModel.IsSumOverSample => true;

    /// <summary>
    /// Whether the values are whole numbers. <see cref="LogDensity"/> is then log P(X = x), and <see cref="Support"/>
    /// must give the least count and the greatest or +∞, whatever the parameters.
    /// </summary>
    public virtual bool IsDiscrete => false;

    string ILikelihoodModel.Recommend(FitResult fit) => Comparison.Recommendation.For(fit);

    internal CompiledModel Compiled => compiled.Value;

    /// <summary>The log of the density, with all its constants, at a point of the support.</summary>
    public abstract Real LogDensity(Real x, ReadOnlySpan<Real> p);

    /// <summary>
    /// log P(X &gt; x) at a point inside the support; null to have it found by quadrature, which is slower.
    /// </summary>
    public virtual Real? LogSurvival(Real x, ReadOnlySpan<Real> p) => null;

    /// <summary>
    /// The x with P(X ≤ x) = <paramref name="probability"/>, for a continuous model; null to have it found as a root,
    /// which is slower. It is asked only where that x is finite and inside the support.
    /// </summary>
    public virtual Real? QuantileFunction(Real probability, ReadOnlySpan<Real> p) => null;

    /// <summary>
    /// P(X = +∞), such as a cure fraction; by default 0. The density integrates to the rest. A model that has one must
    /// give <see cref="LogSurvival"/>, which includes it.
    /// </summary>
    public virtual Real MassAtInfinity(ReadOnlySpan<Real> p) => 0;

    /// <summary>
    /// The ends of the support, which may be infinite and may depend on the parameters. By default, the whole line.
    /// </summary>
    public virtual (Real Lower, Real Upper) Support(ReadOnlySpan<Real> p) =>
        (double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>
    /// Rough parameters to climb from, in the summary's units; null if the model only grows from <see cref="Simpler"/>.
    /// </summary>
    public virtual double[]? Start(SampleSummary sample) => null;

    /// <summary>
    /// Further parameters to climb from, in the data's units, for a likelihood with maxima that no profile joins. A
    /// large sample is given as its thinned copy, whose counts need not be whole.
    /// </summary>
    public virtual IEnumerable<double[]> FurtherStarts(Sample sample) => [];

    /// <summary>
    /// Where several sets of parameters are one distribution, as when a mixture's components change places, the set
    /// that results should name; null if that is this one.
    /// </summary>
    public virtual double[]? Relabel(ReadOnlySpan<double> p) => null;

    /// <summary>
    /// Why these parameters, in the data's units, owe their likelihood to a few observations, as a sentence; null if
    /// they are sound. Such a maximum is listed, but is never the estimate.
    /// </summary>
    public virtual string? WhySpike(ReadOnlySpan<double> p, Sample sample) => null;

    /// <inheritdoc/>
    /// <exception cref="PluginException">
    /// The density's mass is far from 1, or the survival function is not its integral.
    /// </exception>
    public LikelihoodSurface Bind(Sample sample)
    {
        ArgumentNullException.ThrowIfNull(sample);
        if (mistake.Value is { } finding)
            throw Declarations.Fault(this, $"{finding.Message} ({finding.Kind})");
        return new PluginSurface(Compiled, sample);
    }

    /// <inheritdoc/>
    public Distribution CreateDistribution(ReadOnlySpan<double> parameters) =>
        PluginMember.Create(Compiled, parameters);

    /// <inheritdoc/>
    public override string ToString() => Name;
}
