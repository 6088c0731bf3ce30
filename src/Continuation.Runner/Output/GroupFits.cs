using Continuation.Likelihood;

namespace Continuation.Runner.Output;

/// <summary>What <c>fit</c> found for one group. The sample is null if the group's rows could not be read.</summary>
internal sealed record GroupFits(string? Name, Sample? Sample, IReadOnlyList<ModelFit> Fits);

/// <summary>One model's result, or the error in its place. The model is null if the error concerns every model of a comparison.</summary>
internal sealed record ModelFit(ILikelihoodModel? Model)
{
    public FitResult? Result { get; init; }

    public string? Error { get; init; }
}
