using Continuation.Likelihood;

namespace Continuation.Models;

/// <summary>The quartiles of the units that fail.</summary>
internal readonly record struct Quartiles(double Lower, double Median, double Upper)
{
    public double Range => Upper - Lower;

    public static Quartiles Of(Distribution member)
    {
        double failing = 1 - member.MassAtInfinity;
        return new(member.Quantile(failing / 4), member.Quantile(failing / 2), member.Quantile(3 * failing / 4));
    }
}
