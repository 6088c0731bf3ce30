namespace Continuation.Likelihood;

/// <summary>A local maximum of the likelihood: interior, along a boundary, or in a corner.</summary>
public sealed class Candidate
{
    private readonly Maximum maximum;
    private double logLikelihood = double.NaN;

    internal Candidate(Maximum maximum) => this.maximum = maximum;

    /// <summary>Where it lies.</summary>
    public Outcome Outcome => maximum.Outcome;

    /// <summary>The model that it belongs to: the one fitted, or that of an edge.</summary>
    public ILikelihoodModel Form => maximum.Problem.Family!.Model;

    /// <summary>
    /// The log-likelihood in the data's units, whatever the estimator. It is −∞ if an estimate that did not maximise it
    /// makes an observation impossible.
    /// </summary>
    public double LogLikelihood =>
        double.IsNaN(logLikelihood) ? logLikelihood = maximum.Problem.LogLikelihoodAt(maximum) : logLikelihood;

    /// <summary>The parameters of <see cref="Form"/>, in the data's units.</summary>
    public ParameterValues Parameters => field ??= new(Form.Parameters, maximum.Parameters);

    /// <summary>
    /// Why it cannot be the estimate however high it is, as for a spike on a few observations; null if it is sound.
    /// </summary>
    public string? Flaw => maximum.Flaw;

    /// <summary>The fitted distribution.</summary>
    public Distribution Distribution => maximum.Distribution;

    /// <summary>The same parameters as others write them, for each convention that has such a member.</summary>
    public IReadOnlyList<(Convention Convention, ParameterValues Values)> Conventions
    {
        get
        {
            List<(Convention, ParameterValues)> all = [];
            foreach (Convention convention in Form.Conventions)
            {
                if (convention.Convert(maximum.Parameters) is { } values && Array.TrueForAll(values, double.IsFinite))
                    all.Add((convention, new(convention.Parameters, values)));
            }

            return all;
        }
    }

    /// <summary>The parameters in one convention, or null if it has no such member.</summary>
    /// <param name="convention">
    /// The convention's name, such as "hirose" or "scipy", or an R package, such as "evd".
    /// </param>
    public ParameterValues? In(string convention) =>
        Conventions
            .FirstOrDefault(entry => entry.Convention.Name == convention || entry.Convention.Package == convention)
            .Values;

    /// <inheritdoc/>
    public override string ToString() =>
        FormattableString.Invariant($"{Outcome} {Form.Name}: {Parameters}; log L = {LogLikelihood:G9}");
}
