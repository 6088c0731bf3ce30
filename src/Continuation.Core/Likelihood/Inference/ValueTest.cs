namespace Continuation.Likelihood;

/// <summary>How far the data are from one value of a quantity, by the likelihood ratio.</summary>
public sealed class ValueTest
{
    internal ValueTest(double signedRoot, Distribution member) => (SignedRoot, Member) = (signedRoot, member);

    internal ValueTest(string? reason) => Reason = reason;

    /// <summary>
    /// √(2 × the drop of the profile at the value), positive if the estimate is above the value. It is 0 if a member
    /// with the value is as likely as the estimate, and is nearly a standard normal if the value is the true one.
    /// </summary>
    public double? SignedRoot { get; }

    /// <summary>The likeliest member of the model, its edges included, that has the value.</summary>
    public Distribution? Member { get; }

    /// <summary>Why those two are null, in plain words; null if they are not.</summary>
    public string? Reason { get; }
}
