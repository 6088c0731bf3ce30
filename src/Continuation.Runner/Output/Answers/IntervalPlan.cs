using Continuation.Likelihood;

namespace Continuation.Runner.Output;

/// <summary>Which confidence intervals to give.</summary>
internal sealed record IntervalPlan(bool IsWald, double Level)
{
    public string Name => IsWald ? "wald" : "profile";

    public ConfidenceInterval Find(FitResult fit, Quantity quantity, CancellationToken cancellation) =>
        IsWald ? fit.WaldInterval(quantity, Level) : fit.ProfileInterval(quantity, Level, cancellation);

    public override string ToString() =>
        $"{NumberText.Percent(Level)} {(IsWald ? "Wald" : "profile-likelihood")} limits";
}
