using Continuation.Likelihood;

namespace Continuation.Runner.Output;

/// <summary>Which confidence intervals to give.</summary>
internal sealed record IntervalPlan(bool IsWald, double Level, IntervalSide Side)
{
    public string Name => IsWald ? "wald" : "profile";

    /// <summary>The level of the two-sided interval that has the same limits, which a report's bands show.</summary>
    public double TwoSidedLevel => Side == IntervalSide.Both || Level == 0.5 ? Level : (2 * Level) - 1;

    public ConfidenceInterval Find(FitResult fit, Quantity quantity, CancellationToken cancellation) =>
        IsWald ? fit.WaldInterval(quantity, Level, Side) : fit.ProfileInterval(quantity, Level, Side, cancellation);

    /// <summary>Such as "95% profile-likelihood limits".</summary>
    public string Describe(FitResult fit)
    {
        string method =
            IsWald ? "Wald"
            : fit.HasNoFailure() ? "exact"
            : "profile-likelihood";
        string side = Side == IntervalSide.Both ? "" : $"one-sided {Words.Kebab(Side)} ";
        return $"{NumberText.Percent(Level)} {side}{method} limits";
    }
}
