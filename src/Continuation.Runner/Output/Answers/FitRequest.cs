using Continuation.Likelihood;

namespace Continuation.Runner.Output;

/// <summary>What was asked of <c>fit</c>, as far as it shapes the output.</summary>
internal record FitRequest(IReadOnlyList<ILikelihoodModel> Models, IReadOnlyDictionary<string, double> Fixed)
{
    public bool SkipsUnsuited { get; init; }

    public Estimator Estimator { get; init; } = Estimator.MaximumLikelihood;

    public IntervalPlan? Intervals { get; init; }

    public bool Compares => Models.Count > 1;

    /// <summary>Every parameter that an estimate can have, on an edge too.</summary>
    public string[] ParameterNames =>
        field ??= [.. Words.Forms(Models).SelectMany(form => form.Parameters).Select(p => p.Name).Distinct()];
}
