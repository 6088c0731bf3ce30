using Continuation.Likelihood;

namespace Continuation.Models.Plugins;

/// <summary>One member of a <see cref="DistributionModel"/>, with what the checks need of it.</summary>
internal abstract class PluginMember : Distribution
{
    /// <summary>A place and a width of the bulk. Both are whole numbers for counts.</summary>
    /// <exception cref="InvalidOperationException">The log density is nowhere finite.</exception>
    public abstract (double Center, double Spread) Bulk { get; }

    /// <summary>The mass that the density and <see cref="Distribution.MassAtInfinity"/> add up to.</summary>
    public double TotalMass => MassBelow(Bulk.Center) + MassBetween(Bulk.Center, Maximum) + MassAtInfinity;

    protected override (double Center, double Spread) Extent => Bulk;

    public static PluginMember Create(CompiledModel model, ReadOnlySpan<double> parameters) =>
        model.Properties.IsDiscrete ? new CountMember(model, parameters) : new ContinuousMember(model, parameters);

    /// <summary>P(X ≤ x) from the density alone.</summary>
    public abstract double MassBelow(double x);

    /// <summary>P(from &lt; X ≤ to) from the density alone.</summary>
    public abstract double MassBetween(double from, double to);

    protected static InvalidOperationException NowhereFinite(GuardedModel code, double[] parameters) =>
        new($"The LogDensity of '{code.Model.Name}' is nowhere finite at {code.Describe(parameters)}.");
}
