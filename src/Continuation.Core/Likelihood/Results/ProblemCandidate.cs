namespace Continuation.Likelihood;

/// <summary>A local maximum of a <see cref="LikelihoodProblem"/>: interior, or in one of its limits.</summary>
public sealed class ProblemCandidate
{
    private readonly Maximum maximum;

    internal ProblemCandidate(Maximum maximum) => this.maximum = maximum;

    /// <summary>Where it lies.</summary>
    public Outcome Outcome => maximum.Outcome;

    /// <summary>The problem that it belongs to: the one fitted, or that of a limit.</summary>
    public LikelihoodProblem Form => maximum.Problem.Declared;

    /// <summary>The log-likelihood.</summary>
    public double LogLikelihood => maximum.Problem.LogLikelihoodAt(maximum);

    /// <summary>The parameters of <see cref="Form"/>.</summary>
    public ParameterValues Parameters => field ??= new(Form.Parameters, maximum.Parameters);

    /// <inheritdoc/>
    public override string ToString() =>
        FormattableString.Invariant($"{Outcome} {Form.Name}: {Parameters}; log L = {LogLikelihood:G9}");
}
