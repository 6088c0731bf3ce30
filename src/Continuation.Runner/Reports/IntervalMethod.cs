namespace Continuation.Runner.Reports;

/// <summary>How confidence limits are found.</summary>
public enum IntervalMethod
{
    /// <summary>From the profile likelihood and χ².</summary>
    Profile,

    /// <summary>From the standard error.</summary>
    Wald,

    /// <summary>From the profile likelihood and simulated likelihood roots.</summary>
    Calibrated,

    /// <summary>From simulated estimates.</summary>
    Bootstrap,

    /// <summary>There are no limits.</summary>
    None,
}
