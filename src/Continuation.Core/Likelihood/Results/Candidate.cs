namespace Continuation.Likelihood;

/// <summary>A local maximum of the likelihood: interior, along a boundary, or in a corner.</summary>
public sealed class Candidate
{
    private ParameterValues? parameters;
    private Distribution? distribution;

    internal Candidate(Peak peak, Boundary? boundary)
    {
        (Peak, Boundary) = (peak, boundary);
        Outcome =
            boundary is null ? Outcome.Interior
            : boundary.IsCorner ? Outcome.Corner
            : Outcome.Boundary;
    }

    /// <summary>Where it lies.</summary>
    public Outcome Outcome { get; }

    /// <summary>The model that it belongs to: the one fitted, or that of an edge.</summary>
    public ILikelihoodModel Form => Peak.Model;

    /// <summary>The log-likelihood in the data's units.</summary>
    public double LogLikelihood => Peak.LogLikelihood;

    /// <summary>The parameters of <see cref="Form"/>, in the data's units.</summary>
    public ParameterValues Parameters => parameters ??= new(Form.Parameters, Peak.Parameters);

    /// <summary>The fitted distribution.</summary>
    public Distribution Distribution => distribution ??= Form.CreateDistribution(Peak.Parameters);

    /// <summary>The same parameters as others write them, for each convention that has such a member.</summary>
    public IReadOnlyList<(Convention Convention, ParameterValues Values)> Conventions
    {
        get
        {
            List<(Convention, ParameterValues)> all = [];
            foreach (Convention convention in Form.Conventions)
            {
                if (convention.Convert(Peak.Parameters) is { } values && Array.TrueForAll(values, double.IsFinite))
                    all.Add((convention, new(convention.Parameters, values)));
            }

            return all;
        }
    }

    internal Peak Peak { get; }

    internal Boundary? Boundary { get; }

    /// <summary>The parameters in one convention, or null if it has no such member.</summary>
    /// <param name="convention">The convention's name, such as "hirose" or "scipy", or an R package, such as "evd".</param>
    public ParameterValues? In(string convention) =>
        Conventions
            .FirstOrDefault(entry => entry.Convention.Name == convention || entry.Convention.Package == convention)
            .Values;

    /// <inheritdoc/>
    public override string ToString() =>
        FormattableString.Invariant($"{Outcome} {Form.Name}: {Parameters}; log L = {LogLikelihood:G9}");
}
