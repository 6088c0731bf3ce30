namespace Continuation.Models.Prediction;

/// <summary>Which of a lognormal's parameters was known beforehand, and so not estimated.</summary>
public enum KnownParameter
{
    /// <summary>Both were estimated.</summary>
    None,

    /// <summary>The mean of log x was known.</summary>
    Mu,

    /// <summary>The standard deviation of log x was known.</summary>
    Sigma,
}
