namespace Continuation.Likelihood;

/// <summary>Which limits of a confidence interval to give.</summary>
public enum IntervalSide
{
    /// <summary>Both, each missing the truth half as often as the interval does.</summary>
    Both,

    /// <summary>Only a lower limit, which has the whole level.</summary>
    Lower,

    /// <summary>Only an upper limit, which has the whole level.</summary>
    Upper,
}
